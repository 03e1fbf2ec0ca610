package dev.latticegen.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the node that is at a point, or whole periods from it, in each of some layouts. */
public final class Places {
    /** In periods: a gap that only the last digits of a double could leave. */
    private static final double SAME = 1e-12;

    /** Boxes in a period. It is prime, and they are offset, so that simple fractions lie well inside them. */
    private static final int BOXES = 100_003;

    private record Entry(int node, double[][] fractions) {}

    private final Map<Shift, List<Entry>> boxes = new HashMap<>();

    /** The fractions of the periods have a row for each layout. */
    public void add(int node, double[][] fractions) {
        boxes.computeIfAbsent(box(fractions[0], Shift.NONE), key -> new ArrayList<>(1))
                .add(new Entry(node, fractions));
    }

    public Optional<Site> find(double[][] fractions) {
        int d = fractions[0].length;
        return Shift.between(Shift.NONE, Shift.of(d, i -> 1)).stream()
                .map(side -> box(fractions[0], Shift.of(d, i -> 2 * side.along(i) - 1)))
                .distinct()
                .flatMap(box -> boxes.getOrDefault(box, List.of()).stream())
                .flatMap(entry -> {
                    Shift shift = Shift.of(d, i -> (int) Math.round(fractions[0][i] - entry.fractions[0][i]));
                    boolean same = IntStream.range(0, fractions.length * d)
                            .allMatch(at -> Math.abs(fractions[at / d][at % d]
                                            - entry.fractions[at / d][at % d]
                                            - shift.along(at % d))
                                    <= SAME);
                    return same ? Stream.of(new Site(entry.node, shift)) : Stream.empty();
                })
                .findFirst();
    }

    private static Shift box(double[] at, Shift nudge) {
        return Shift.of(
                at.length,
                i -> Math.floorMod((long) Math.floor((at[i] + SAME * nudge.along(i)) * BOXES + 0.37), BOXES));
    }
}
