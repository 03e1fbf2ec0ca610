package dev.latticegen.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.latticegen.internal.fixtures.Fixtures;
import dev.latticegen.internal.heat.HeatResults;
import dev.latticegen.internal.results.PeriodicResults;
import dev.latticegen.internal.results.Result;
import dev.latticegen.internal.solution.Notes;
import dev.latticegen.internal.source.Source;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeatTest {
    private static double[][] solve(Result result, Source source, String... settings) {
        return CheckedSolution.of(Fixtures.design(source, settings), List.of())
                .solution()
                .tensor(result)
                .orElseThrow();
    }

    @Test
    void oneMaterialGivesItsOwnExpansion() {
        Source bending = Fixtures.edited(Fixtures.sample("disordered-diamond"), "E = E", "E = E, alpha = 3e-6");
        for (Source source : List.of(bending, Fixtures.edited(bending, "periods", "joints solid periods"))) {
            Fixtures.assertClose(
                    "expansion",
                    Fixtures.flat(solve(HeatResults.EXPANSION, source)),
                    new double[] {3e-6, 3e-6, 3e-6, 0, 0, 0},
                    0);
        }
    }

    /** It is statically determinate, so each bar takes its free length. */
    @ParameterizedTest
    @ValueSource(doubles = {10, 25, 27})
    void twoMaterialsCanShrink(double degrees) {
        double t = Math.tan(Math.toRadians(degrees));
        double expected = (1e-5 * (1 + t * t) - 2.5e-5 * t * (t + 1 / Math.sqrt(3))) / (1 - t / Math.sqrt(3));
        double[] found = Fixtures.flat(
                solve(HeatResults.EXPANSION, Fixtures.sample("negative-expansion"), "skew=" + degrees + " deg"));
        Fixtures.assertClose("expansion", found, new double[] {expected, expected, 0}, 0);
        assertThat(found[0] < 0).isEqualTo(degrees > 26);
    }

    /** Where straight struts run evenly in all directions, it is the density over the dimension. */
    @ParameterizedTest
    @ValueSource(strings = {"welded-octet", "welded-triangular", "kelvin"})
    void conductivityFollowsDensity(String sample) {
        Source source = Fixtures.edited(Fixtures.sample(sample), "E = E", "E = E, conductivity = 5");
        double[][] found = solve(HeatResults.CONDUCTIVITY, source);
        double each = 5 * solve(PeriodicResults.RELATIVE_DENSITY, source)[0][0] / found.length;
        Fixtures.assertClose(
                "conductivity",
                Fixtures.flat(found),
                IntStream.range(0, found.length * found.length)
                        .mapToDouble(i -> i % (found.length + 1) == 0 ? each : 0)
                        .toArray(),
                0);
    }

    @Test
    void barsInSeriesAddTheirResistances() {
        double[][] found = solve(HeatResults.CONDUCTIVITY, Fixtures.inline("""
                beam good = wall(t = 0.1, E = 1, conductivity = 9) beam poor = wall(t = 0.1, E = 1, conductivity = 1)
                periods (1, 0), (0, 2) node a = (0, 0), b = (0.3, 0.4)
                bars good: a-b, a-a[0,1] bars poor: b-a[1,0]"""));
        assertThat(found[0][0]).isCloseTo(0.1 / (0.5 / 9 + Math.sqrt(0.65)) / 2, withinPercentage(1e-10));
        assertThat(found[1][1]).isCloseTo(0.9, withinPercentage(1e-10));
    }

    @Test
    void aMissingPropertyIsNamed() {
        assertThat(Notes.on(CheckedSolution.of(Fixtures.design(
                                Fixtures.edited(Fixtures.sample("negative-expansion"), ", alpha = high", "")))
                        .solution()))
                .contains("the class brace has no alpha, so there is no expansion");
    }
}
