package dev.latticegen.internal.report;

import static java.util.stream.Collectors.joining;

import dev.latticegen.internal.analysis.Loading;
import dev.latticegen.internal.matching.MatchingResults;
import dev.latticegen.internal.model.Site;
import dev.latticegen.internal.number.Decimals;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.periodic.Mechanisms;
import dev.latticegen.internal.periodic.Voigt;
import dev.latticegen.internal.solution.Notes;
import dev.latticegen.internal.verify.CheckedSolution;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Deformed shapes: under imposed fields, and in mechanisms. */
final class FieldFigures {
    private static final int PANEL = 290;
    private static final int MOST_MECHANISMS = 6;

    private final CheckedSolution solved;
    private final Piece piece;
    private final int dimension;

    FieldFigures(CheckedSolution solved) {
        this.solved = solved;
        dimension = solved.specimen().dimension();
        piece = Piece.around(solved, dimension == 2 ? 2 : 1);
    }

    /** Scales a field of no given size so that it is plain to see and does not fold the lattice over. */
    Loading legible(Loading loading) {
        Function<Site, double[]> imposed = site -> loading.imposed(piece.position(site));
        double strain = piece.largest(imposed) / piece.largest(piece::position);
        double shifted =
                piece.largest(site -> Piece.plus(loading.full(site), -1, imposed.apply(site))) / piece.meanLength();
        return loading.times(Double.parseDouble(Decimals.rounded(Math.min(0.2 / strain, 0.5 / shifted), 1)));
    }

    Figure field(String name, Loading loading) {
        Function<Site, double[]> imposed = site -> loading.imposed(piece.position(site));
        Function<Site, double[]> additional = site -> Piece.plus(loading.full(site), -1, imposed.apply(site));
        double size = piece.largest(additional) / piece.meanLength();
        boolean vanishes = size < 1e-9;
        double magnified = vanishes || size > 0.05 ? 1 : Double.parseDouble(Decimals.rounded(0.2 / size, 1));
        List<Function<Site, double[]>> shapes =
                List.of(piece.moved(imposed, 1), piece.moved(additional, magnified), piece.moved(loading::full, 1));
        List<String> titles = List.of(
                "imposed field",
                "additional field" + (vanishes ? ": zero" : magnified == 1 ? "" : " × " + Markup.number(magnified, 2)),
                "their sum");
        Svg svg = panels("Deformed shapes under a " + name + " field", shapes, titles);
        Voigt voigt = Voigt.of(dimension);
        String load = Stream.concat(
                        amplitudes(voigt.strainLabels(), loading.p()), amplitudes(voigt.curvatureLabels(), loading.q()))
                .collect(joining(", "));
        return new Figure(
                name,
                svg.toString(),
                "A " + name + " field: " + (load.isEmpty() ? "zero" : load) + ". The lattice at rest is grey."
                        + (solved.solution().lattice().hasBeams()
                                ? " Beams are drawn straight between their nodes."
                                : "")
                        + (solved.solution().has(MatchingResults.A)
                                ? ""
                                : " Any amount of a mechanism could be added to this additional field."));
    }

    private static Stream<String> amplitudes(List<String> labels, double[] values) {
        return IntStream.range(0, values.length)
                .filter(i -> values[i] != 0)
                .mapToObj(i ->
                        labels.get(i).replace("eps", "ε").replace("chi", "χ") + " = " + Markup.number(values[i], 3));
    }

    Figure mechanisms() {
        Mechanisms mechanisms = solved.solution().ranks().mechanisms();
        int freedoms = solved.solution().ranks().numbering().freedoms();
        int nodes = solved.solution().lattice().nodes().size();
        int count = Math.min(MOST_MECHANISMS, mechanisms.count());
        List<Function<Site, double[]>> shapes = Vectors.of(count, index -> {
            double[] mode = mechanisms.mode(index);
            double[] mean = IntStream.range(0, dimension)
                    .mapToDouble(i -> IntStream.range(0, nodes)
                                    .mapToDouble(node -> mode[node * freedoms + i])
                                    .sum()
                            / nodes)
                    .toArray();
            Function<Site, double[]> motion = site -> Piece.plus(
                    Arrays.copyOfRange(mode, site.node() * freedoms, site.node() * freedoms + dimension), -1, mean);
            double largest = piece.largest(motion);
            return piece.moved(motion, largest > 0 ? 0.2 * piece.meanLength() / largest : 0);
        });
        return new Figure(
                "mechanisms",
                panels("Periodic mechanisms", shapes, Vectors.of(count, i -> "mechanism " + (i + 1)))
                        .toString(),
                "Motions that are the same in every cell and stretch no bar, to first order. The lattice at rest is grey."
                        + (count < mechanisms.count()
                                ? " These are " + count + " of the " + mechanisms.count() + "."
                                : ""));
    }

    Figure freeStrains() {
        double[] straight = new double[Voigt.of(dimension).curvatures()];
        List<Function<Site, double[]>> shapes = solved.solution().ranks().freeStrains().stream()
                .map(strain -> legible(new Loading(solved, Vectors.toDoubles(strain), straight)))
                .map(loading -> piece.moved(loading::full, 0.6))
                .toList();
        List<String> titles = Notes.freeStrains(solved.solution().ranks()).stream()
                .map(strain -> strain.replace("eps", "ε"))
                .toList();
        return new Figure(
                "free-strains",
                panels("Strains that cost no energy", shapes, titles).toString(),
                "Strains that stretch no bar, to first order, and so cost no energy. The lattice at rest is grey.");
    }

    private Svg panels(String title, List<Function<Site, double[]>> shapes, List<String> titles) {
        List<double[]> all = shapes.stream()
                .flatMap(shape -> piece.sites().stream().map(shape))
                .toList();
        int across = Math.min(3, shapes.size());
        int side = shapes.size() == 1 ? 420 : PANEL;
        Svg svg = new Svg(across * side, (shapes.size() + 2) / 3 * side, title);
        for (int i = 0; i < shapes.size(); i++) {
            int top = i / 3 * side;
            View view = View.fitting(all, 10, top + 28, side - 20, side - 38).moved(i % 3 * side);
            piece.drawFaint(svg, view);
            piece.draw(svg, view, shapes.get(i), piece.struts.size() > 600 ? 0.8 : 1.6);
            svg.text((i % 3 + 0.5) * side, top + 16, "middle", titles.get(i));
        }
        return svg;
    }
}
