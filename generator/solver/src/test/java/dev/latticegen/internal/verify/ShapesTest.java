package dev.latticegen.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.latticegen.internal.dsl.LatticeFile;
import dev.latticegen.internal.fixtures.Fixtures;
import dev.latticegen.internal.model.BarClass;
import dev.latticegen.internal.model.LatticeModel;
import dev.latticegen.internal.solution.PreciseSolution;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShapesTest {
    private static PreciseSolution solve(String statements) {
        return CheckedSolution.of(Fixtures.design(Fixtures.inline(statements))).solution();
    }

    private static final String CUBE = """
            periods (1, 0, 0), (0, 1, 0), (0, 0, 1) node a = (0, 0, 0)
            """;

    @Test
    void aTubeIsARodLessItsBore() {
        double[][] c = solve(
                        CUBE
                                + "beam s = tube(r = 0.05, t = 0.02, E = 2, nu = 0.3) bars s: a-a[1,0,0], a-a[0,1,0], a-a[0,0,1]")
                .c();
        assertThat(c[0][0]).isCloseTo(2 * Math.PI * (0.0025 - 0.0009), withinPercentage(1e-10));
        assertThat(c[3][3]).isCloseTo(6 * 2 * Math.PI * (625e-8 - 81e-8) / 4, withinPercentage(1e-10));
    }

    /** A shear sways two struts in series, each of stiffness 12 EI. */
    @Test
    void aRectangleIsStifferAlongItsHeight() {
        double[][] c = solve(CUBE + """
                beam flat = rectangle(width = 0.02, height = 0.06, E = 1, nu = 0.3)
                beam post = rectangle(width = 0.03, height = 0.05, up = (2, 0, 1), E = 1, nu = 0.3)
                bars flat: a-a[1,0,0], a-a[0,1,0] bars post: a-a[0,0,1]""").c();
        double tall = 0.02 * Math.pow(0.06, 3);
        assertThat(c[5][5]).isCloseTo(0.06 * Math.pow(0.02, 3) / 2, withinPercentage(1e-10));
        assertThat(1 / c[4][4]).isCloseTo(1 / tall + 1 / (0.03 * Math.pow(0.05, 3)), withinPercentage(1e-10));
        assertThat(1 / c[3][3]).isCloseTo(1 / tall + 1 / (0.05 * Math.pow(0.03, 3)), withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5, 3, 10, 0.2})
    void itsTorsionConstantIsSaintVenants(double ratio) {
        double series = IntStream.iterate(1, n -> n < 999, n -> n + 2)
                .mapToDouble(n -> Math.tanh(n * Math.PI * ratio / 2) / Math.pow(n, 5))
                .sum();
        LatticeModel lattice = LatticeFile.parse(Fixtures.inline(CUBE + "beam s = rectangle(width = " + ratio
                        + ", height = 1, E = 2, nu = 0) bars s: a-a[1,0,0]"))
                .lattice();
        assertThat(lattice.at(List.of()).section(0).get(BarClass.Property.GJ).toDouble())
                .isCloseTo(ratio / 3 * (1 - 192 / Math.pow(Math.PI, 5) / ratio * series), withinPercentage(0.03));
    }

    @Test
    void theSymmetryTurnsARectanglesUp() {
        double[][] c = solve(
                        CUBE
                                + "symmetry \"Pm-3\" beam s = rectangle(width = 0.02, height = 0.06, E = 1, nu = 0.3) bars s: a-a[1,0,0]")
                .c();
        for (int shear = 3; shear < 6; shear++) {
            assertThat(1 / c[shear][shear])
                    .isCloseTo(
                            1 / (0.02 * Math.pow(0.06, 3)) + 1 / (0.06 * Math.pow(0.02, 3)), withinPercentage(1e-10));
        }
    }

    /** Opposite struts share nothing, so each end meets two others at right angles. */
    @Test
    void solidJointsOfASquareGrid() {
        PreciseSolution grid = solve(
                "beam s = wall(t = 0.1, E = 1) joints solid periods (1, 0), (0, 1) node a = (0, 0) bars s: a-a[1,0], a-a[0,1]");
        DoubleUnaryOperator left = x -> 1 / (1 + x + x * x + x * x * x);
        double zones = 0.1 * (Math.pow(23, 0.25) - 1);
        assertThat(grid.c()[0][0]).isCloseTo(0.1 / left.applyAsDouble(0.126 * zones), withinPercentage(1e-10));
        assertThat(grid.c()[2][2])
                .isCloseTo(5e-4 / Math.pow(left.applyAsDouble(0.421 * zones), 3), withinPercentage(1e-10));
        assertThat(grid.relativeDensity().orElseThrow()).isCloseTo(1 - 0.9 * 0.9, withinPercentage(1));
    }
}
