package dev.latticegen.internal.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latticegen.internal.dsl.LatticeFile;
import dev.latticegen.internal.fixtures.Fixtures;
import dev.latticegen.internal.model.LatticeModel;
import dev.latticegen.internal.results.PeriodicResults;
import dev.latticegen.internal.source.Source;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConstantsTest {
    private static Sheet sheet(Source source, boolean slender, String... constants) {
        return ClosedForms.find(
                Fixtures.design(source),
                new ClosedForms.Request(
                        Set.of(PeriodicResults.RELATIVE_DENSITY),
                        List.of(constants),
                        false,
                        false,
                        slender,
                        Duration.ofMinutes(1)));
    }

    /** A form's text, read as an expression of the language at these values. */
    private static double value(Sheet sheet, String name, String values) {
        Notation notation = new TextNotation(sheet, 1000);
        String form = notation.write(sheet.matrices().stream()
                .filter(each -> each.symbol().equals(name))
                .findFirst()
                .orElseThrow()
                .entries()
                .get(0)
                .get(0));
        LatticeModel reader = LatticeFile.parse(Fixtures.inline("let " + values + " stiffness any = 1 periods (1, 0), ("
                        + form + ", 1) node a = (0, 0) bars any: a-a[1,0], a-a[0,1]"))
                .lattice();
        return reader.at(reader.defaults()).periods().get(1).get(0).toDouble();
    }

    /** Gibson and Ashby, Cellular Solids, chapter 4. */
    @ParameterizedTest
    @ValueSource(doubles = {0.7, -0.3})
    void aSlenderHoneycombIsGibsonAndAshbys(double theta) {
        Sheet sheet = sheet(Fixtures.sample("welded-honeycomb"), true, "E1", "E2", "nu12", "nu21", "G12");
        double h = 1.7 / 2;
        double bending = 3 * Math.pow(0.1 / 2, 3);
        double cos = Math.cos(theta);
        double sin = Math.sin(theta);
        Map.of(
                        "E1",
                        bending * cos / ((h + sin) * sin * sin),
                        "E2",
                        bending * (h + sin) / (cos * cos * cos),
                        "nu12",
                        cos * cos / ((h + sin) * sin),
                        "nu21",
                        (h + sin) * sin / (cos * cos),
                        "G12",
                        bending * (h + sin) / (h * h * (1 + 2 * h) * cos),
                        "relativeDensity",
                        0.1 / 2 * (h + 2) / (2 * cos * (h + sin)))
                .forEach((name, expected) -> assertThat(
                                value(sheet, name, "l = 2, h = 1.7, t = 0.1, E = 3, theta = " + theta) / expected)
                        .as(name)
                        .isCloseTo(1, within(1e-13)));
        // The cosine is positive all over the declared range, but the cell can still fold flat.
        assertThat(sheet.assumed()).map(new TextNotation(sheet)::write).containsExactly("l*sin(theta) + h");
        assertThat(sheet.nonzero()).isEmpty();
    }

    /** Zhu, Knott and Mills's 6 sqrt(2) EI / l^4 / (1 + 12 I / (A l^2)), and the bulk modulus of stretching alone. */
    @Test
    void kelvinsModuliNeedNoConditions() {
        String values = "l = 2, r = 0.1, E = 3, nu = 0.2";
        double thin = 6 * Math.sqrt(2) * 3 * Math.PI * 1e-4 / 4 / 16;
        Sheet whole = sheet(Fixtures.sample("kelvin"), false, "E1", "K");
        assertThat(value(whole, "E1", values)).isCloseTo(thin / (1 + 3 * 0.01 / 4), within(1e-18));
        assertThat(value(whole, "K", values)).isCloseTo(3 * value(whole, "relativeDensity", values) / 9, within(1e-17));
        assertThat(value(sheet(Fixtures.sample("kelvin"), true, "E1"), "E1", values))
                .isCloseTo(thin, within(1e-18));
        assertThat(new TextNotation(whole).document()).doesNotContain("Valid where");
    }

    @Test
    void aSingularCGivesOnlyTheConstantsThatItHas() {
        Sheet sheet = ClosedForms.find(
                Fixtures.design(Fixtures.sample("square"), "l=1"),
                new ClosedForms.Request(Set.of(), List.of("E1", "G12"), false, false, false, Duration.ofMinutes(1)));
        assertThat(sheet.matrices()).map(matrix -> matrix.entries().size()).containsExactly(1, 0);
    }

    @Test
    void aFixedThicknessCannotGrowThin() {
        assertThatThrownBy(() -> sheet(Fixtures.edited(Fixtures.sample("kelvin"), "r = r,", "r = 0.05,"), true, "E1"))
                .hasMessageContaining("thickness of every beam");
    }

    private static final String SQUARE = "periods (1, 0), (0, 1) node a = (0, 0) bars x: a-a[1,0] bars y: a-a[0,1]";

    @Test
    void aRatioOfThicknessesDoesNotGoToZero() {
        Sheet walls = sheet(
                Fixtures.inline(
                        "param k = 2, t = 0.05 beam x = wall(t = t, E = 1) beam y = wall(t = k*t, E = 1) " + SQUARE),
                true,
                "G12");
        assertThat(value(walls, "G12", "k = 3, t = 0.1")).isCloseTo(1e-3 * 27 / 28, within(1e-17));
        Sheet tubes = sheet(
                Fixtures.inline(
                        "param R = 0.05 param f = 0.2 in (0, 1) beam x = tube(r = R, t = f*R, E = 1, nu = 0.3) periods (1, 0, 0), (0, 1, 0), (0, 0, 1) node a = (0, 0, 0) bars x: a-a[1,0,0], a-a[0,1,0], a-a[0,0,1]"),
                true,
                "E1");
        assertThat(value(tubes, "E1", "R = 0.1, f = 0.5")).isCloseTo(Math.PI * 0.0075, within(1e-16));
    }

    @Test
    void aTubeMustHaveABore() {
        Sheet sheet = sheet(
                Fixtures.inline(
                        "param R = 0.05, t = 0.01 beam x = tube(r = R, t = t, E = 1) beam y = round(r = R, E = 1) "
                                + SQUARE),
                false,
                "E1");
        assertThat(sheet.assumed()).map(new TextNotation(sheet)::write).containsExactly("R - t");
    }

    @Test
    void theDensityNeedsNoSolution() {
        Sheet sheet = sheet(
                Fixtures.inline(
                        "param s = 0.2, t = 0.05 beam w = wall(t = t, E = 1) periods (1, 0), (0, 1) node o = (0, 0), p = (1/3, s), q = (2/3, -s) bars w: o-p, p-q, q-o[1,0], o-o[0,1]"),
                false);
        assertThat(value(sheet, "relativeDensity", "s = 0.25, t = 0.1"))
                .isCloseTo(0.1 * (1 + 2 * Math.hypot(1 / 3.0, 0.25) + Math.hypot(1 / 3.0, 0.5)), within(1e-15));
    }

    /** Its triangles turn against each other, so it shrinks at no cost. */
    @Test
    void aTwistedKagomeHasNoBulkModulus() {
        assertThat(value(sheet(Fixtures.sample("twisted-kagome"), false, "K"), "K", "up = 1, down = 3"))
                .isZero();
    }
}
