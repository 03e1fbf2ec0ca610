package dev.latticegen.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latticegen.api.GeneratedSolver;
import dev.latticegen.api.Language;
import dev.latticegen.api.Lattice;
import dev.latticegen.internal.dsl.LatticeFile;
import dev.latticegen.internal.fixtures.Fixtures;
import dev.latticegen.internal.source.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Solvers in C and Python, called as their users call them. */
class ForeignSolverTest {
    /** C11 of the hexagonal lattice, from the paper. */
    private static final String PAPER = "(2 * (b + h + t) + 9 * b * h * t / (b * h + b * t + h * t)) / (4 * sqrt(3))";

    @TempDir
    Path folder;

    /** It has passed the whole check as printed, or the test is skipped. */
    private void write(Source source, Language language) {
        GeneratedSolver solver = Lattice.parse(source.text()).generate(language, true);
        Assumptions.assumeTrue(
                solver.warnings().stream().noneMatch(each -> each.message().contains("was not run")),
                "nothing here runs " + language);
        assertThat(solver.warnings()).noneMatch(each -> each.message().contains("rejected"));
        solver.writeTo(folder);
    }

    private void assertCleanC(String name) throws Exception {
        for (String dialect : List.of("gcc -std=c99 -pedantic", "g++ -x c++", "gcc -march=native")) {
            assertThat(Fixtures.output(folder, (dialect + " -Wall -Wextra -Werror -c " + name + ".c").split(" ", -1)))
                    .isEmpty();
        }
    }

    private String python(String program) throws Exception {
        return Fixtures.output(folder, "python3", "-W", "error", "-X", "utf8", "-c", program)
                .strip();
    }

    @ParameterizedTest
    @CsvSource({
        "welded-honeycomb,welded_honeycomb",
        "disordered-diamond,disordered_diamond",
        "kagome,kagome",
        "printed-octet,printed_octet"
    })
    void smallLargeAndDegenerateCellsPassTheCheck(String sample, String name) throws Exception {
        write(Fixtures.sample(sample), Language.C);
        assertCleanC(name);
        write(Fixtures.sample(sample), Language.PYTHON);
        assertThat(python("import " + name + " as m; print(m.stiffness().ndim)"))
                .isEqualTo("2");
    }

    @Test
    void cGivesThePapersValueAndExplainsABadDesign() throws Exception {
        write(Fixtures.sample("hexagonal"), Language.C);
        Files.writeString(folder.resolve("user.c"), """
                #include <math.h>
                #include <stdio.h>
                #include "hexagonal.h"
                int main(void) {
                    double in[40][HEXAGONAL_PARAMETERS], out[40][HEXAGONAL_CONDENSED_SIZE];
                    int wrong = 0;
                    for (int i = 0; i < 40; i++) {
                        hexagonal_defaults(in[i]);
                        in[i][2] = i == 13 ? -1 : 1 + i;
                    }
                    puts(hexagonal_message(hexagonal_condensed_many(in[0], out[0], 40)));
                    for (int i = 0; i < 40; i++) {
                        double b = 1, h = 1 + i, t = 3;
                        wrong += i == 13 ? !isnan(out[i][0]) : !(fabs(out[i][0] - PAPER) < 1e-12);
                    }
                    in[0][1] = 1e15;
                    out[0][0] = 7;
                    puts(hexagonal_message(hexagonal_condensed(in[0], out[0])));
                    printf("%d wrong, %g kept", wrong, out[0][0]);
                    return 0;
                }
                """.replace("PAPER", PAPER));
        Fixtures.output(folder, "gcc", "-O2", "-march=native", "-o", "user", "user.c", "hexagonal.c", "-lm");
        assertThat(Fixtures.output(folder, folder.resolve("user").toString()))
                .startsWith("kHat must be positive")
                .contains("is all but free to move")
                .endsWith("0 wrong, 7 kept");
    }

    @Test
    void pythonBroadcastsAndNamesTheFirstBadDesign() throws Exception {
        write(Fixtures.sample("hexagonal"), Language.PYTHON);
        assertThat(python("""
                import hexagonal, numpy as np
                from numpy import sqrt
                b, h, t = np.array([[1], [2]]), np.linspace(1, 9, 5000), 3
                c = hexagonal.stiffness(kBar=b, kHat=h)
                print(c.shape, np.allclose(c[..., 0, 0], PAPER, rtol=1e-13, atol=0), hexagonal.stiffness(l=[]).shape)
                solid = hexagonal.long_wave(kBar=[1, 2])
                print(solid.Apositive.shape, solid.length.shape)
                h[4500], h[4700] = 1e15, -1
                try:
                    hexagonal.condensed(kBar=b, kHat=h)
                except hexagonal.DesignError as error:
                    print(error.index, error)
                """.replace("PAPER", PAPER)))
                .startsWith("(2, 5000, 3, 3) True (0, 3, 3)\n(2, 6, 6) (2,)\n(0, 4500) design 0, 4500: node");
    }

    @Test
    void keywordsOfEitherLanguageWorkAsNames() throws Exception {
        String names =
                "double class lambda None np range abs out room status lanes parameters NAN I sqrt_lanes weights _x θ y1 EOF faults p self";
        Source source = new Source(
                "odd",
                "lattice Math { param " + names.replace(" ", " = 1, ") + " = 1 stiffness int = 1 periods ("
                        + names.replace(' ', '+')
                        + ", 0), (0, 20) node a = (0, 0) node ü = (9, 7) bars int: a-ü, ü-a[1,0], ü-a[0,1], a-a[1,0] }");
        write(source, Language.C);
        assertCleanC("math_lattice");
        write(source, Language.PYTHON);
        assertThat(python("import math_lattice as m; print((m.stiffness(lambda_=2) == m.stiffness(θ=2)).all())"))
                .isEqualTo("True");
    }

    @Test
    void aLatticeNeedsNoParameters() throws Exception {
        Source source = Fixtures.inline(
                "beam b = wall(t = 0.1, E = 2) periods (1, 0), (0, 1) node a = (0, 0) bars b: a-a[1,0], a-a[0,1]");
        write(source, Language.C);
        assertCleanC("test2");
        write(source, Language.PYTHON);
        assertThat(python("import test2; print(round(test2.stiffness()[0, 0], 12))"))
                .isEqualTo("0.2");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void damagedCodeIsRejected(boolean python) {
        write(Fixtures.sample("triangular"), python ? Language.PYTHON : Language.C);
        assertThatThrownBy(() -> ForeignSolver.generate(
                        LatticeFile.parse(Fixtures.sample("triangular")),
                        python,
                        true,
                        text -> text.replace("out[1] = ", "out[1] = 1.001 * ")))
                .hasMessageContaining("verification failed");
    }
}
