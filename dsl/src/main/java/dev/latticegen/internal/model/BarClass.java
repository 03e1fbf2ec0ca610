package dev.latticegen.internal.model;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** What a group of bars is made of. */
public record BarClass(String name, Map<Property, Expression> properties) {
    /**
     * A hinged bar has K or EA; a beam has EA, EI and perhaps GJ and GA. Each has a MASS per unit length. A known shape has
     * a RADIUS, which for a wall is half its thickness, and as a Timoshenko beam a GYRATION, the square of its radius of gyration. A pivot's spring has only TURN.
     */
    public enum Property {
        K,
        EA,
        EI,
        GJ,
        GA,
        AREA,
        RADIUS,
        MASS,
        GYRATION,
        TURN
    }

    public BarClass {
        properties = Collections.unmodifiableMap(new EnumMap<>(properties));
    }

    public boolean has(Property property) {
        return properties.containsKey(property);
    }

    public boolean isBeam() {
        return has(Property.EI);
    }
}
