package dev.latticegen.internal.formulas;

import static java.util.stream.Collectors.groupingBy;

import dev.latticegen.internal.model.BarClass;
import dev.latticegen.internal.model.Geometry;
import dev.latticegen.internal.model.LatticeModel;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.periodic.Undefined;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The leading term of a closed form as the struts grow thin. */
final class Slender {
    private final Symbols symbols;
    private final List<String> thin;

    Slender(Symbols symbols, List<String> thin) {
        this.symbols = symbols;
        this.thin = thin;
    }

    /** The free parameters that set only the struts' thickness. Throws {@link Undefined} unless they thin all beams alike. */
    static List<String> thicknesses(LatticeModel lattice, List<Real> values, Set<Integer> fixed) {
        Geometry<Real> base = lattice.at(values);
        Function<Set<Integer>, Geometry<Real>> halving = chosen ->
                lattice.at(Vectors.of(values.size(), p -> values.get(p).scaled(1, chosen.contains(p) ? 2 : 1)));
        // An area alone may be a parameter too, which must then stay as it is.
        for (boolean areas : List.of(true, false)) {
            Set<Integer> chosen = IntStream.range(0, values.size())
                    .filter(p -> !fixed.contains(p))
                    .filter(p -> {
                        Geometry<Real> changed = halving.apply(Set.of(p));
                        return Vectors.norm(Vectors.minus(places(changed), places(base))) == 0
                                && DoubleStream.concat(
                                                changes(base, changed, false),
                                                changes(base, changed, true).filter(each -> areas))
                                        .anyMatch(change -> change < 1 - 1e-9);
                    })
                    .boxed()
                    .collect(Collectors.toCollection(TreeSet::new));
            var changes = changes(base, halving.apply(chosen), false).summaryStatistics();
            if (!lattice.solidJoints()
                    && !chosen.isEmpty()
                    && changes.getMax() < 0.9
                    && changes.getMax() < changes.getMin() + 1e-9) {
                return chosen.stream().map(lattice.parameterNames()::get).toList();
            }
        }
        throw new Undefined(
                lattice.solidJoints()
                        ? "thin struts have no solid joints, so leave that statement out for the leading term"
                        : "the leading term for thin struts needs free parameters that set the thickness of every beam, and move no node");
    }

    private static List<Real> places(Geometry<Real> geometry) {
        return Vectors.flatten(Vectors.flatten(List.of(geometry.periods(), geometry.positions())));
    }

    /** The factors by which each class's area changes, or each beam's EI over its EA. */
    private static DoubleStream changes(Geometry<Real> before, Geometry<Real> after, boolean area) {
        BarClass.Property property = area ? BarClass.Property.AREA : BarClass.Property.EI;
        return before.lattice().bars().stream()
                .filter(bar -> before.lattice().classOf(bar).has(property))
                .mapToDouble(bar -> after.property(bar, property)
                                .over(before.property(bar, property))
                                .toDouble()
                        * (area
                                ? 1
                                : before.property(bar, BarClass.Property.EA)
                                        .over(after.property(bar, BarClass.Property.EA))
                                        .toDouble()));
    }

    Product leading(Product form) {
        Product product = new Product(form.coefficient(), Map.of());
        for (Map.Entry<Polynomial, Integer> factor : form.factors().entrySet()) {
            product = product.times(leading(factor.getKey()), factor.getValue());
        }
        return symbols.relations().closedForm(symbols.of(product));
    }

    /** Its terms of the lowest degree in the thicknesses that do not cancel. */
    private Product leading(Polynomial polynomial) {
        if (IntStream.range(0, symbols.all().size())
                .anyMatch(i ->
                        polynomial.degree(i) > 0 && hidesThickness(symbols.all().get(i)))) {
            throw new Undefined("a thickness stands inside a root or a power, so the form has no plain leading term");
        }
        return polynomial.terms().stream()
                .collect(groupingBy(
                        term -> IntStream.range(0, symbols.all().size())
                                .filter(i -> thin.contains(symbols.all().get(i).name()))
                                .map(i -> term.powers()[i])
                                .sum(),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(terms -> symbols.relations().closedForm(symbols.of(Polynomial.of(polynomial.variables(), terms))))
                .filter(part -> !part.coefficient().isZero())
                .findFirst()
                .orElseThrow();
    }

    private boolean hidesThickness(Symbol symbol) {
        return symbol.arguments().stream()
                .flatMap(argument -> argument.factors().keySet().stream())
                .anyMatch(factor -> IntStream.range(0, symbols.all().size())
                        .anyMatch(i -> factor.degree(i) > 0
                                && (thin.contains(symbols.all().get(i).name())
                                        || hidesThickness(symbols.all().get(i)))));
    }
}
