package dev.latticegen.internal.report;

import dev.latticegen.internal.analysis.Loading;
import dev.latticegen.internal.matching.BarCopy;
import dev.latticegen.internal.model.Bar;
import dev.latticegen.internal.model.Shift;
import dev.latticegen.internal.model.Site;
import dev.latticegen.internal.number.Doubles;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.periodic.Numbering;
import dev.latticegen.internal.solution.PreciseSolution;
import dev.latticegen.internal.verify.CheckedSolution;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The bars that some cells hold, to be drawn. */
final class Piece {
    /** One bar in one place. */
    record Strut(int bar, int barClass, Site from, Site to) {}

    /** More would be a blur, and would make the page heavy. */
    private static final int MOST_STRUTS = 900;

    /** Along a curved beam. */
    static final int STEPS = 10;

    final CheckedSolution solved;
    final List<Strut> struts;
    private final Loading atRest;

    Piece(CheckedSolution solved, List<Shift> cells) {
        this.solved = solved;
        atRest = new Loading(solved, new double[0], new double[0]);
        List<Bar> bars = solved.solution().lattice().bars();
        struts = cells.stream()
                .flatMap(cell -> BarCopy.heldIn(solved.solution().ranks()).stream()
                        .filter(copy -> copy.bar() < bars.size())
                        .map(copy -> {
                            Bar bar = bars.get(copy.bar());
                            Shift shift = cell.plus(copy.shift());
                            return new Strut(
                                    copy.bar(),
                                    bar.barClass(),
                                    bar.from().moved(shift),
                                    bar.to().moved(shift));
                        }))
                .distinct()
                .toList();
    }

    /** The cells around cell zero out to so many cell sizes, or fewer if they have many bars. */
    static Piece around(CheckedSolution solved, double radius) {
        PreciseSolution solution = solved.solution();
        int d = solution.lattice().dimension();
        List<List<Real>> periods = solution.geometry().periods();
        ToDoubleFunction<Shift> distance = cell -> Vectors.norm(cell.move(Collections.nCopies(d, Real.ZERO), periods));
        double longest = periods.stream().mapToDouble(Vectors::norm).max().orElseThrow();
        int most = Math.max(
                1, MOST_STRUTS / (d == 2 ? 1 : 6) / solution.lattice().bars().size());
        List<Shift> near = Shift.between(Shift.of(d, i -> -6), Shift.of(d, i -> 6)).stream()
                .sorted(Comparator.comparingDouble(distance))
                .toList();
        // Whole shells only, so that the piece keeps the lattice's symmetry.
        double reach = Math.min(
                radius * longest * (1 + 1e-9),
                most < near.size() ? distance.applyAsDouble(near.get(most)) * (1 - 1e-9) : longest * 6);
        return new Piece(
                solved,
                near.stream()
                        .filter(cell -> distance.applyAsDouble(cell) <= reach)
                        .toList());
    }

    List<Site> sites() {
        return struts.stream()
                .flatMap(strut -> Stream.of(strut.from, strut.to))
                .distinct()
                .toList();
    }

    double[] position(Site site) {
        return atRest.position(site);
    }

    /** Where the nodes are after a motion, whose rotations are ignored. */
    Function<Site, double[]> moved(Function<Site, double[]> motion, double factor) {
        Map<Site, double[]> known = new HashMap<>();
        return site -> known.computeIfAbsent(site, key -> plus(position(site), factor, motion.apply(site)));
    }

    static double[] plus(double[] a, double factor, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> a[i] + factor * b[i])
                .toArray();
    }

    static double norm(double[] a) {
        return Math.sqrt(Arrays.stream(a).map(x -> x * x).sum());
    }

    double meanLength() {
        return struts.stream()
                .mapToDouble(strut -> norm(plus(position(strut.to), -1, position(strut.from))))
                .average()
                .orElseThrow();
    }

    /** The longest displacement of a motion. */
    double largest(Function<Site, double[]> motion) {
        int d = solved.specimen().dimension();
        return sites().stream()
                .mapToDouble(site -> norm(Arrays.copyOf(motion.apply(site), d)))
                .max()
                .orElse(0);
    }

    void drawFaint(Svg svg, View view) {
        svg.lines(
                struts.stream()
                        .map(strut -> view.place(List.of(position(strut.from), position(strut.to))))
                        .toList(),
                Svg.FAINT,
                1,
                false);
    }

    /** In the colours of their classes. */
    void draw(Svg svg, View view, Function<Site, double[]> at, double thickness) {
        draw(
                svg,
                view,
                strut -> List.of(at.apply(strut.from), at.apply(strut.to)),
                strut -> Svg.colour(strut.barClass),
                thickness);
    }

    /** In space, nearer bars are thicker and cut gaps in those behind. */
    void draw(
            Svg svg,
            View view,
            Function<Strut, List<double[]>> curve,
            Function<Strut, String> colour,
            double thickness) {
        if (solved.specimen().dimension() == 2 || struts.size() > MOST_STRUTS) {
            struts.stream()
                    .sorted(Comparator.comparingInt(Strut::barClass))
                    .collect(Collectors.groupingBy(
                            colour,
                            LinkedHashMap::new,
                            Collectors.mapping(strut -> view.place(curve.apply(strut)), Collectors.toList())))
                    .forEach((shade, lines) -> svg.lines(lines, shade, thickness, false));
            return;
        }
        List<Strut> sorted = struts.stream()
                .sorted(Comparator.comparingDouble(
                        strut -> View.flat(position(strut.from))[2] + View.flat(position(strut.to))[2]))
                .toList();
        for (int i = 0; i < sorted.size(); i++) {
            List<double[]> line = view.place(curve.apply(sorted.get(i)));
            double[] along = plus(line.get(line.size() - 1), -1, line.get(0));
            double width = thickness * (0.55 + 0.8 * i / sorted.size());
            List<double[]> middle = line.size() == 2
                    ? List.of(plus(line.get(0), 0.2, along), plus(line.get(0), 0.8, along))
                    : line.subList(2, line.size() - 2);
            svg.lines(List.of(middle), "#fff", 2.2 * width, false);
            svg.lines(List.of(line), colour.apply(sorted.get(i)), width, false);
        }
    }

    /** How points along a strut move. A beam follows the cubic that its ends' rotations give. */
    List<double[]> deflection(Strut strut, Function<Site, double[]> motion) {
        Numbering numbering = solved.solution().ranks().numbering();
        int d = numbering.dimension();
        Bar bar = numbering.members().get(strut.bar);
        List<double[]> ends = List.of(motion.apply(strut.from), motion.apply(strut.to));
        double[] apart = plus(Arrays.copyOf(ends.get(1), d), -1, ends.get(0));
        double[] chord = Arrays.copyOf(plus(position(strut.to), -1, position(strut.from)), 3);
        double[] across = plus(apart, -Doubles.dot(apart, chord) / Doubles.dot(chord, chord), chord);
        List<double[]> slopes = Vectors.of(2, end -> {
            double[] turn = new double[3];
            IntStream.range(d, numbering.endFreedoms())
                    .forEach(i -> turn[3 - numbering.endFreedoms() + i] =
                            ends.get(end)[numbering.row(bar, end, i) % numbering.freedoms()]);
            return numbering.lattice().classOf(bar).isBeam()
                    ? plus(Arrays.copyOf(Doubles.cross(turn, chord), d), -1, across)
                    : new double[d];
        });
        return Vectors.of(STEPS + 1, step -> {
            double x = (double) step / STEPS;
            double[] straight = plus(Arrays.copyOf(ends.get(0), d), x, apart);
            return plus(plus(straight, x * (1 - x) * (1 - x), slopes.get(0)), -x * x * (1 - x), slopes.get(1));
        });
    }

    /** A strut whose points have moved by a multiple of a deflection. */
    List<double[]> bent(Strut strut, List<double[]> deflection, double factor) {
        double[] start = position(strut.from);
        double[] chord = plus(position(strut.to), -1, start);
        return Vectors.of(
                STEPS + 1, step -> plus(plus(start, (double) step / STEPS, chord), factor, deflection.get(step)));
    }
}
