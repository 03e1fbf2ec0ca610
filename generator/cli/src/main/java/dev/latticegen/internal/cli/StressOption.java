package dev.latticegen.internal.cli;

import dev.latticegen.internal.dsl.Settings;
import dev.latticegen.internal.measure.Measure;
import dev.latticegen.internal.model.LatticeModel;
import dev.latticegen.internal.source.InputException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads --stress. */
final class StressOption {
    static final String HELP =
            "The stress, as 11,22,12 in the plane and 11,22,33,23,13,12 in space; compression is negative.";

    private StressOption() {}

    /** Empty if the option is not given. */
    static List<Double> parse(@Nullable String text) {
        if (text == null) {
            return List.of();
        }
        List<Double> stress = Arrays.stream(text.split(",", -1))
                .map(part -> Settings.number("--stress", part))
                .toList();
        if (stress.stream().allMatch(x -> x == 0)) {
            throw InputException.in("--stress", "the stress is zero, so no multiple of it does anything");
        }
        return stress;
    }

    static double[] parse(@Nullable String text, LatticeModel lattice) {
        List<Double> stress = parse(text);
        if (!stress.isEmpty()) {
            Measure.requireStress(stress, lattice.dimension(), "--stress");
        }
        return stress.stream().mapToDouble(x -> x).toArray();
    }
}
