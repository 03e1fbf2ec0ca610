package dev.latticegen.internal.dsl;

import static java.util.Objects.requireNonNull;

import dev.latticegen.internal.model.BarClass;
import dev.latticegen.internal.model.BarClass.Property;
import dev.latticegen.internal.model.Expression;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A bar class as written. What it needs depends on the dimension, which may not be known yet.
 *
 * @param shape section, round or wall; or the keyword of a hinged class, whose one argument has no name
 * @param rigid whether its bars are beams
 */
record Section(String name, String shape, Map<String, Term> arguments, boolean rigid) {
    /** Each shape, and the names of its arguments. */
    static final Map<String, List<String>> SHAPES = Map.of(
            "section", List.of("EA", "EI", "GJ", "GA", "area", "rho"),
            "round", List.of("r", "E", "nu", "kappa", "rho"),
            "wall", List.of("t", "E", "nu", "kappa", "rho"));

    /** The arguments that it must have and lacks. */
    List<String> missing(int dimension) {
        List<String> needed =
                new ArrayList<>(SHAPES.getOrDefault(shape, List.of("", "")).subList(0, 2));
        if (!rigid) {
            needed.remove("EI");
        } else if (shape.equals("section") && dimension == 3) {
            needed.add("GJ");
        } else if (arguments.containsKey("kappa") || (shape.equals("round") && dimension == 3)) {
            needed.add("nu");
        }
        if (shape.equals("section") && arguments.containsKey("rho")) {
            needed.add("area");
        }
        needed.removeAll(arguments.keySet());
        return needed;
    }

    /** Of its cross-section, if that is known. */
    Optional<Expression> area() {
        String key = shape.equals("round") ? "r" : shape.equals("wall") ? "t" : "area";
        return Optional.ofNullable(arguments.get(key))
                .map(Term::expression)
                .map(size -> key.equals("r") ? new Expression.Pi().times(size.times(size)) : size);
    }

    /** For a section with nothing missing. The mass is per unit length. */
    BarClass toClass(int dimension, Expression mass) {
        Map<Property, Expression> properties = new EnumMap<>(Property.class);
        switch (shape) {
            case "stiffness" -> properties.put(Property.K, argument(""));
            case "rigidity" -> properties.put(Property.EA, argument(""));
            case "section" ->
                arguments.keySet().stream()
                        .filter(key -> !key.equals("rho"))
                        .forEach(key -> properties.put(Property.valueOf(key.toUpperCase(Locale.ROOT)), argument(key)));
            case "wall" -> {
                Expression t = argument("t");
                putSolid(properties, t, t.times(t).times(t).over(12));
                properties.put(Property.AREA, t);
                properties.put(Property.RADIUS, t.over(2));
            }
            default -> {
                Expression r2 = argument("r").times(argument("r"));
                Expression area = new Expression.Pi().times(r2);
                putSolid(properties, area, area.times(r2).over(4));
                properties.put(Property.RADIUS, argument("r"));
                if (dimension == 3) {
                    properties.put(Property.AREA, area);
                }
                if (dimension == 3 && rigid) {
                    properties.put(
                            Property.GJ, shearModulus().times(area.times(r2).over(2)));
                }
            }
        }
        if (dimension == 2) {
            properties.remove(Property.GJ);
        }
        if (!rigid) {
            properties.keySet().removeAll(Set.of(Property.EI, Property.GJ, Property.GA));
        }
        properties.put(Property.MASS, mass);
        return new BarClass(name, properties);
    }

    private void putSolid(Map<Property, Expression> properties, Expression area, Expression secondMoment) {
        properties.put(Property.EA, argument("E").times(area));
        properties.put(Property.EI, argument("E").times(secondMoment));
        if (rigid && arguments.containsKey("kappa")) {
            properties.put(Property.GA, argument("kappa").times(shearModulus()).times(area));
            properties.put(Property.GYRATION, new Expression.Binary('/', secondMoment, area));
        }
    }

    private Expression shearModulus() {
        return new Expression.Binary('/', argument("E"), new Expression.Binary('+', Expression.of(1), argument("nu")))
                .over(2);
    }

    private Expression argument(String key) {
        return requireNonNull(arguments.get(key)).expression();
    }
}
