package dev.latticegen.internal.importers;

import static java.util.stream.Collectors.joining;

import dev.latticegen.internal.dsl.Settings;
import dev.latticegen.internal.number.Decimals;
import dev.latticegen.internal.number.Doubles;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.source.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    /** From the lengths and then the angles in degrees, with a along the first axis and b in the plane of the first two. */
    static Periods ofCell(double[] cell, String place) {
        int d = cell.length == 3 ? 2 : 3;
        if (Arrays.stream(cell).anyMatch(x -> !(x > 0 && x < 1e100))
                || Arrays.stream(cell).skip(d).anyMatch(angle -> angle >= 180)) {
            throw InputException.in(
                    place,
                    "a cell needs "
                            + (d == 2
                                    ? "two positive lengths, and an angle"
                                    : "three positive lengths, and three angles")
                            + " between 0 and 180 degrees");
        }
        List<String> x = Arrays.stream(cell).mapToObj(Decimals::shortest).toList();
        IntFunction<String> cos = i -> "cos(" + x.get(i) + " deg)";
        int gamma = cell.length - 1;
        String sinGamma = "sin(" + x.get(gamma) + " deg)";
        String second = cell[gamma] == 90
                ? "0, " + x.get(1)
                : x.get(1) + "*" + cos.apply(gamma) + ", " + x.get(1) + "*" + sinGamma;
        if (d == 2) {
            return parse(place, "(" + x.get(0) + ", 0), (" + second + ")", "the file", true);
        }
        String lean = "(" + cos.apply(3) + " - " + cos.apply(4) + "*" + cos.apply(5) + ")/" + sinGamma;
        String third = (cell[3] == 90 && cell[4] == 90)
                ? "0, 0, " + x.get(2)
                : Stream.of(cos.apply(4), lean, "sqrt(1 - " + cos.apply(4) + "^2 - (" + lean + ")^2)")
                        .map(part -> x.get(2) + "*" + part)
                        .collect(joining(", "));
        return parse(place, "(" + x.get(0) + ", 0, 0), (" + second + ", 0), (" + third + ")", "the file", true);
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
