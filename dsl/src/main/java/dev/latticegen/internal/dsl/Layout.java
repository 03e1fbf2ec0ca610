package dev.latticegen.internal.dsl;

import dev.latticegen.internal.model.Evaluator;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Vectors;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a draft's periods and nodes are at one choice of the parameters. Whatever has an error is undefined.
 *
 * @param positions of every declared node, then of every pending end
 * @param fractions the same, in periods
 */
record Layout(
        List<Real> parameters,
        Evaluator<Real> evaluator,
        List<List<Real>> periods,
        List<List<Real>> positions,
        List<List<Real>> fractions) {
    /** Periods whose cell is flatter than this count as dependent. */
    private static final double FLAT = 1e-9;

    static Layout of(Draft draft, List<Real> parameters) {
        int dimension = draft.periods.size();
        Evaluator<Real> evaluator = new Evaluator<>(Real.NUMBERS, draft.lets, parameters);
        List<List<Real>> periods = evaluator.vectors(Draft.values(draft.periods));
        List<List<Real>> positions = Stream.concat(draft.nodes.stream(), draft.pending.stream())
                .map(node -> node.value().position())
                .map(point -> point.coordinates().size() == dimension
                        ? evaluator.position(point, periods)
                        : Collections.nCopies(dimension, Real.UNDEFINED))
                .toList();

        return new Layout(
                parameters, evaluator, periods, positions, Vectors.product(positions, Vectors.inverse(periods)));
    }

    static boolean isDefined(List<Real> vector) {
        return vector.stream().allMatch(Real::isFinite);
    }

    boolean hasIndependentPeriods() {
        return areIndependent(periods);
    }

    static boolean areIndependent(List<List<Real>> periods) {
        double box = periods.stream().mapToDouble(Vectors::norm).reduce(1, (a, b) -> a * b);
        return Vectors.determinant(periods).magnitude() > FLAT * box;
    }

    /** Whether everything that is defined in the other layout is defined here too. */
    boolean isAsDefinedAs(Layout other) {
        return hasIndependentPeriods()
                && IntStream.range(0, positions.size())
                        .allMatch(node -> isDefined(positions.get(node)) || !isDefined(other.positions.get(node)));
    }

    List<Real> position(Draft.Reference reference) {
        return reference.shift().move(positions.get(reference.node()), periods);
    }

    double length(Draft.Edge edge) {
        return Vectors.norm(Vectors.minus(position(edge.to()), position(edge.from())));
    }

    double size() {
        return periods.stream().mapToDouble(Vectors::norm).min().orElseThrow();
    }
}
