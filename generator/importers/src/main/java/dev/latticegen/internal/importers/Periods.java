package dev.latticegen.internal.importers;

import static java.util.stream.Collectors.joining;

import dev.latticegen.internal.dsl.Settings;
import dev.latticegen.internal.number.Decimals;
import dev.latticegen.internal.number.Doubles;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.source.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The translations of a drawing, and the corner that its cell starts from.
 *
 * @param text the vectors in the language, exactly
 * @param origin where they came from, to complete "the periods come from ..."
 * @param bounding whether the drawing is meant to fill just this cell
 */
record Periods(
        List<List<Real>> vectors,
        List<List<Real>> inverse,
        List<Real> corner,
        String text,
        String origin,
        boolean bounding) {
    /** From text such as "(1, 0), (1/2, sqrt(3)/2)". */
    static Periods parse(String place, String text, String origin, boolean bounding) {
        List<List<Real>> vectors = Settings.periods(place, text);
        return new Periods(
                vectors,
                Vectors.inverse(vectors),
                Collections.nCopies(vectors.size(), Real.ZERO),
                text.strip().replaceAll("\\s+", " "),
                origin,
                bounding);
    }

    static Periods boundingBox(Drawing drawing) {
        int d = drawing.dimension();
        List<Real> corner = new ArrayList<>();
        List<String> vectors = new ArrayList<>();
        for (int axis = 0; axis < d; axis++) {
            int i = axis;
            var reach = drawing.reach(i);
            if (reach.getMin() == reach.getMax()) {
                throw InputException.in(
                        drawing.place(),
                        "the struts have no extent along axis " + (i + 1) + "; give the periods with --periods");
            }
            corner.add(Real.of(reach.getMin()));
            String side = Decimals.rounded(reach.getMax() - reach.getMin(), 12);
            vectors.add(IntStream.range(0, d).mapToObj(j -> j == i ? side : "0").collect(joining(", ", "(", ")")));
        }
        Periods box = parse(drawing.place(), String.join(", ", vectors), "the bounding box", true);
        return new Periods(box.vectors, box.inverse, corner, box.text, box.origin, true);
    }

    double[] fractions(double[] position) {
        return Vectors.toDoubles(Vectors.combine(Vectors.minus(Vectors.toReals(position), corner), inverse));
    }

    double[] position(double[] fractions) {
        return Doubles.plus(vector(fractions), 1, Vectors.toDoubles(corner));
    }

    double shortest() {
        return vectors.stream().mapToDouble(Vectors::norm).min().orElseThrow();
    }

    double[] vector(double[] fractions) {
        return Vectors.toDoubles(Vectors.combine(Vectors.toReals(fractions), vectors));
    }
}
