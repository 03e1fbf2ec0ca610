package dev.latticegen.internal.model;

import java.util.List;

/**
 * The springs that tie the rotors of pivots.
 *
 * @param classes one for each stiffness, numbered after those of the bars
 */
public record Pivots(List<BarClass> classes, List<Bar> springs) {
    public Pivots {
        classes = List.copyOf(classes);
        springs = List.copyOf(springs);
    }
}
