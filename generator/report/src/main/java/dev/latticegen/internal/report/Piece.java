package dev.latticegen.internal.report;

import dev.latticegen.internal.analysis.Loading;
import dev.latticegen.internal.matching.BarCopy;
import dev.latticegen.internal.model.Bar;
import dev.latticegen.internal.model.Shift;
import dev.latticegen.internal.model.Site;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.solution.PreciseSolution;
import dev.latticegen.internal.verify.CheckedSolution;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The bars that some cells hold, to be drawn. */
final class Piece {
    /** One bar in one place. */
    record Strut(int barClass, Site from, Site to) {}

    /** More would be a blur, and would make the page heavy. */
    private static final int MOST_STRUTS = 900;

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

    /** In the colours of their classes. In space, nearer bars are thicker and cut gaps in those behind. */
    void draw(Svg svg, View view, Function<Site, double[]> at, double thickness) {
        Function<Strut, List<double[]>> line = strut -> view.place(List.of(at.apply(strut.from), at.apply(strut.to)));
        if (solved.specimen().dimension() == 2 || struts.size() > MOST_STRUTS) {
            struts.stream()
                    .collect(Collectors.groupingBy(
                            Strut::barClass, TreeMap::new, Collectors.mapping(line, Collectors.toList())))
                    .forEach((barClass, lines) -> svg.lines(lines, Svg.colour(barClass), thickness, false));
            return;
        }
        ToDoubleFunction<Strut> depth = strut -> View.flat(at.apply(strut.from))[2] + View.flat(at.apply(strut.to))[2];
        List<Strut> sorted =
                struts.stream().sorted(Comparator.comparingDouble(depth)).toList();
        for (int i = 0; i < sorted.size(); i++) {
            List<double[]> ends = line.apply(sorted.get(i));
            double[] along = plus(ends.get(1), -1, ends.get(0));
            double width = thickness * (0.55 + 0.8 * i / sorted.size());
            svg.lines(
                    List.of(List.of(plus(ends.get(0), 0.2, along), plus(ends.get(0), 0.8, along))),
                    "#fff",
                    2.2 * width,
                    false);
            svg.lines(List.of(ends), Svg.colour(sorted.get(i).barClass), width, false);
        }
    }
}
