package dev.latticegen.internal.strength;

import dev.latticegen.internal.periodic.Ranks;
import dev.latticegen.internal.periodic.Undefined;
import java.util.Locale;

/** A way to fail, as an output of sweep and fit. */
public enum Limit {
    YIELD,
    BUCKLING;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Its factor on the stress; infinite if it never happens. Throws {@link Undefined} with the reason if it has none. */
    public double of(Ranks ranks, double[] stress) {
        if (this == BUCKLING) {
            return Failure.buckling(ranks, stress, false).map(Buckling::factor).orElse(Double.POSITIVE_INFINITY);
        }
        FirstYield.obstacleIn(ranks.lattice()).ifPresent(reason -> {
            throw new Undefined(reason);
        });
        return FirstYield.of(new Prestress(ranks, stress)).factor();
    }
}
