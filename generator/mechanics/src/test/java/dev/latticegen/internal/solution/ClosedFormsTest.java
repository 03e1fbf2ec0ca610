package dev.latticegen.internal.solution;

import static java.lang.Math.PI;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.latticegen.internal.fixtures.Fixtures;
import dev.latticegen.internal.longwave.LongWaveResults;
import dev.latticegen.internal.number.Doubles;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.periodic.Voigt;
import dev.latticegen.internal.source.Source;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The samples against formulas from beam theory. Every sample has E = 1. */
class ClosedFormsTest {
    private static final double R = 0.02;
    private static final double EA = PI * R * R;
    private static final double EI = EA * R * R / 4;
    private static final double GJ = 2 * EI / 2.6;

    private static PreciseSolution solve(String sample, String... settings) {
        return Solve.solve(Fixtures.sample(sample), settings);
    }

    private static double[][] struts(String sample) {
        return solve(sample, "r=" + R).c();
    }

    private static void exactly(double found, double expected) {
        assertThat(found).isCloseTo(expected, withinPercentage(1e-9));
    }

    /** The stress along one axis alone gives these strains. */
    private static double[] strains(double[][] c, int axis) {
        int d = c.length == 3 ? 2 : 3;
        List<List<Real>> normal = Vectors.of(d, i -> Vectors.toReals(Arrays.copyOf(c[i], d)));
        return Vectors.toDoubles(Vectors.components(Voigt.of(d).axis(axis, Real.NUMBERS), normal));
    }

    @Test
    void hingedOctet() {
        double[][] c = solve("octet").c();
        double rho = 12 * sqrt(2);
        exactly(c[0][0], rho / 6);
        exactly(2 * c[0][1], rho / 6);
        exactly(2 * c[3][3], rho / 6);
    }

    /** Where all struts are alike and pressure bends none, K = rho E / 9. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "simple-cubic",
                "bcc",
                "fcc",
                "welded-octet",
                "kelvin",
                "welded-diamond",
                "rhombic-dodecahedron",
                "srs"
            })
    void bulkModulusFollowsDensity(String sample) {
        PreciseSolution solution = solve(sample);
        exactly(
                (solution.c()[0][0] + 2 * solution.c()[0][1]) / 3,
                solution.relativeDensity().orElseThrow() / 9);
    }

    @Test
    void relativeDensity() {
        exactly(solve("welded-octet", "r=" + R).relativeDensity().orElseThrow(), 12 * sqrt(2) * EA);
        exactly(solve("regular-honeycomb").relativeDensity().orElseThrow(), 2 / sqrt(3) * 0.05);
        assertThat(solve("octet").relativeDensity()).isEmpty();
    }

    @Test
    void simpleCubic() {
        double[][] c = struts("simple-cubic");
        exactly(c[0][0], EA);
        exactly(c[3][3], 6 * EI);
        assertThat(c[0][1]).isZero();
    }

    @Test
    void bodyCentredCubic() {
        double[][] c = struts("bcc");
        exactly(c[0][0] - c[0][1], 32 * EI / (sqrt(3) / 2));
    }

    @Test
    void faceCentredAndOctetStretchAndSway() {
        // Under the strain diag(e, -e, 0) no node turns. Per face diagonal, a quarter of e^2 is stretch on average.
        double length = sqrt(0.5);
        double perStrut = length * (EA / 6 + 12 * EI / (length * length) / 2) / 2;
        exactly(struts("fcc")[0][0] - struts("fcc")[0][1], 12 * perStrut);
        exactly(struts("welded-octet")[0][0] - struts("welded-octet")[0][1], 24 * perStrut);
    }

    @Test
    void kelvinFoam() {
        double[][] c = struts("kelvin");
        double[] strain = strains(c, 0);
        double slender = 12 * EI / EA;
        exactly(1 / strain[0], 6 * sqrt(2) * EI / (1 + slender));
        exactly(-strain[1] / strain[0], (1 - slender) / (1 + slender) / 2);
        exactly(1 / c[3][3], 2 * sqrt(2) / EA + sqrt(2) / (6 * EI) * (8 * EI + GJ) / (5 * EI + GJ));
    }

    @Test
    void pentamode() {
        // Four bars of length sqrt(3) / 4 in a quarter of a unit cube.
        for (double[] row : Arrays.copyOf(solve("pentamode").c(), 3)) {
            assertThat(row).containsExactly(new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3, 0, 0, 0}, within(1e-15));
        }
    }

    @Test
    void regularHoneycomb() {
        double t = 0.05;
        exactly(1 / strains(solve("regular-honeycomb").c(), 0)[0], 4 / sqrt(3) * t * t * t / (1 + 3 * t * t));
        assertThat(1 / strains(solve("regular-honeycomb", "t=1e-3").c(), 1)[1])
                .isCloseTo(4 / sqrt(3) * 1e-9, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"reentrant-honeycomb,-0.5,2", "welded-honeycomb,0.4,1.5"})
    void thinHoneycombs(String sample, double theta, double h) {
        double[] strain =
                strains(solve(sample, "t=1e-3", "theta=" + theta, "h=" + h).c(), 0);
        double sin = Math.sin(theta);
        double cos = Math.cos(theta);
        assertThat(1 / strain[0]).isCloseTo(1e-9 * cos / ((h + sin) * sin * sin), withinPercentage(1e-2));
        assertThat(-strain[1] / strain[0]).isCloseTo(cos * cos / ((h + sin) * sin), withinPercentage(1e-2));
    }

    @Test
    void thinReentrantInSpace() {
        double[] strain = strains(solve("reentrant-3d", "r=1e-4").c(), 2);
        double sway = 12 * PI * 1e-16 / 4;
        assertThat(1 / strain[2]).isCloseTo(2 * sway * 1.5 / (0.75 * 0.75), withinPercentage(1e-3));
        assertThat(-strain[0] / strain[2]).isCloseTo(1.5 * -0.5 / 0.75, withinPercentage(1e-3));
    }

    @Test
    void weldedPlanarGrids() {
        double t = 0.05;
        double[][] square = solve("welded-square").c();
        exactly(square[0][0], t);
        exactly(square[2][2], t * t * t / 2);
        double[][] triangular = solve("welded-triangular").c();
        exactly(triangular[0][0] + triangular[0][1], sqrt(3) * t);
        exactly(triangular[2][2], sqrt(3) / 4 * (t + t * t * t));
        double[][] kagome = solve("welded-kagome").c();
        exactly(kagome[0][0] + kagome[0][1], sqrt(3) / 2 * t);
        exactly(kagome[2][2], sqrt(3) / 8 * (t + t * t * t / 2));
    }

    @Test
    void pantographicSheetResistsShearOnlyByItsGradient() {
        PreciseSolution sheet = solve("pantographic", "pitch=2", "t=0.1");
        exactly(sheet.c()[0][0], 0.1 / 2);
        assertThat(sheet.c()[2][2]).isZero();
        double[][] a = sheet.tensor(LongWaveResults.A).orElseThrow();
        // Curvatures 1 and 2 are u1,22 and u2,11, each of which bends one family.
        exactly(a[1][1], 1e-3 / 12 / 2);
        exactly(a[2][2], 1e-3 / 12 / 2);
    }

    /** With rigid hubs, the pull of two ligaments turns a hub against the pure bending of four. */
    @Test
    void antiTetrachiral() {
        double[] strain = strains(solve("anti-tetrachiral", "rigid=1e13").c(), 0);
        double turning = 0.2 * 0.2 / (2 * Math.pow(0.02, 3) / 12);
        exactly(strain[0], turning + 1 / 0.02);
        exactly(strain[1], turning);
    }

    /** With rigid hubs it is a triangular lattice. Under pressure each ligament's force passes through both centres. */
    @Test
    void hexachiral() {
        double[][] c = solve("hexachiral", "rigid=1e15").c();
        double stretching = 0.02;
        double swaying = Math.pow(0.02, 3);
        exactly((c[0][0] + c[0][1]) / 2, sqrt(3) / 2 / (0.8 / stretching + 0.2 / swaying));
        exactly(c[2][2], sqrt(3) / 4 * (stretching + swaying));
        exactly(c[0][0] - c[0][1], 2 * c[2][2]);
    }

    @Test
    void thinDoubleArrowhead() {
        double[] strain =
                strains(solve("double-arrowhead", "t=1e-4", "outer=20 deg").c(), 1);
        assertThat(-strain[0] / strain[1]).isCloseTo(-1 / Math.tan(PI / 9) / Math.tan(PI / 3), withinPercentage(1e-3));
    }

    /** Under diag(e, -e, 0) its 32 struts only sway. */
    @Test
    void rhombicDodecahedron() {
        double[][] c = struts("rhombic-dodecahedron");
        exactly(c[0][0] - c[0][1], 2 * 12 * EI / Math.pow(sqrt(3) / 4, 3));
    }

    @Test
    void cubicOctetIsIsotropic() {
        double[][] c = struts("cubic-octet");
        double rho = 15 * sqrt(2) * EA;
        exactly(c[0][0], rho / 5);
        exactly(c[0][1], rho / 15);
        exactly(c[3][3], rho / 15);
    }

    @Test
    void theMirrorImageOfSrsHasTheOppositeCoupling() {
        Source mirrored = Fixtures.edited(
                Fixtures.sample("srs"),
                "frac(1/8, 1/8, 1/8)-frac(1/8, -1/8, 3/8)",
                "frac(-1/8, -1/8, -1/8)-frac(-1/8, 1/8, -3/8)");
        double[] m = Fixtures.flat(solve("srs").tensor(LongWaveResults.M).orElseThrow());
        assertThat(Fixtures.size(m)).isGreaterThan(1e-3 * EI);
        Fixtures.assertClose(
                "M",
                Fixtures.flat(Solve.solve(mirrored).tensor(LongWaveResults.M).orElseThrow()),
                Doubles.times(-1, m),
                0);
    }
}
