package dev.latticegen.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latticegen.internal.dsl.Design;
import dev.latticegen.internal.dsl.LatticeFile;
import dev.latticegen.internal.longwave.LongWaveResults;
import dev.latticegen.internal.solution.PreciseSolution;
import dev.latticegen.internal.source.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrussTest {
    private static final String CUBE =
            " periods (1, 0, 0), (0, 1, 0), (0, 0, 1) node truss = (0, 0, 0) bars s: truss-truss[1,0,0], truss-truss[0,1,0], truss-truss[0,0,1] }";

    private static PreciseSolution solve(String classes) {
        return CheckedSolution.of(new Design(LatticeFile.parse(new Source("cell", "lattice Cell { " + classes + CUBE))))
                .solution();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "param truss = 0.1 truss s = round(r = truss, E = 2, rho = 5)",
                "truss s = round(r = 0.1, E = 2, nu = 0.3, kappa = 1, rho = 5)",
                "truss s = section(EA = pi/50, area = pi/100, rho = 5)"
            })
    void aTrussIsHingedAndHasAnAreaAndAMass(String classes) {
        PreciseSolution solution = solve(classes);
        double area = Math.PI / 100;
        assertThat(new double[] {
                    solution.c()[0][0],
                    solution.c()[5][5],
                    solution.relativeDensity().orElseThrow(),
                    solution.tensor(LongWaveResults.DENSITY).orElseThrow()[0][0]
                })
                .containsExactly(new double[] {2 * area, 0, 3 * area, 15 * area}, within(1e-15));
    }

    @Test
    void whatItLacksIsNamed() {
        assertThatThrownBy(() -> solve("truss s = round(r = 1)")).hasMessageContaining("the truss class 's' needs E");
        assertThatThrownBy(() -> solve("truss s = round(r = 1,)"))
                .hasMessageContaining("truss s = round(r = 0.05, E = 1)")
                .hasMessageNotContaining("no bar class");
    }
}
