package dev.latticegen.internal.solution;

import static java.util.Objects.requireNonNull;

import dev.latticegen.internal.algebra.Condition;
import dev.latticegen.internal.matching.CurvatureChoice;
import dev.latticegen.internal.model.Geometry;
import dev.latticegen.internal.model.LatticeModel;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.periodic.PeriodicProblem;
import dev.latticegen.internal.periodic.Ranks;
import dev.latticegen.internal.periodic.Undefined;
import dev.latticegen.internal.results.Bundle;
import dev.latticegen.internal.results.Evaluation;
import dev.latticegen.internal.results.PeriodicResults;
import dev.latticegen.internal.results.Result;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** A lattice solved at one choice of its parameters, to 32 digits and with its ranks found at those very values. */
public final class PreciseSolution {
    private final Ranks ranks;
    private final List<Bundle> bundles;
    private Optional<String> withheld = Optional.empty();
    private final Map<Bundle, double[]> values = new HashMap<>();

    /** Throws {@link Undefined} if the lattice makes no sense at these values. */
    public PreciseSolution(LatticeModel lattice, List<Real> parameters) {
        this(lattice, parameters, Results.BUNDLES);
    }

    /** With only some of the results. */
    public PreciseSolution(LatticeModel lattice, List<Real> parameters, Collection<Bundle> wanted) {
        ranks = new Ranks(new PeriodicProblem(lattice), parameters);
        Evaluation<Real> at = Evaluation.at(ranks);
        bundles = Results.bundlesIn(ranks).stream()
                .filter(wanted::contains)
                .filter(bundle ->
                        Condition.firstFailure(at.conditions(bundle.premise())).isEmpty())
                .toList();
        bundles.forEach(
                bundle -> values.put(bundle, Vectors.toDoubles(at.of(bundle).values())));
        if (!values.values().stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw new Undefined(Condition.NOT_FINITE);
        }
    }

    private PreciseSolution(PreciseSolution whole, String group, String reason) {
        ranks = whole.ranks;
        bundles = whole.bundles.stream()
                .filter(bundle -> !bundle.group().equals(group))
                .toList();
        bundles.forEach(bundle -> values.put(bundle, whole.values(bundle)));
        withheld = Optional.of(reason);
    }

    /** The same but for one method's results, which cannot be vouched for. */
    public PreciseSolution without(String group, String reason) {
        return new PreciseSolution(this, group, reason);
    }

    public LatticeModel lattice() {
        return ranks.lattice();
    }

    public List<Real> parameters() {
        return ranks.parameters();
    }

    public Ranks ranks() {
        return ranks;
    }

    public Geometry<Real> geometry() {
        return ranks.firstOrder().springs().geometry();
    }

    public CurvatureChoice choice() {
        return CurvatureChoice.of(ranks);
    }

    /** Those that exist at this design. */
    public List<Bundle> bundles() {
        return bundles;
    }

    public double[] values(Bundle bundle) {
        return requireNonNull(values.get(bundle)).clone();
    }

    public boolean has(Result result) {
        return bundles.contains(Results.bundleOf(result));
    }

    /** For a result that it does not have. */
    public String whyNot(Result result) {
        return result.premise()
                .obstacleIn(ranks)
                .or(() -> Condition.firstFailure(Evaluation.at(ranks).conditions(result.premise())))
                .or(() -> withheld)
                .orElseThrow();
    }

    /** The edge of a square or cube with the cell's volume. */
    public double length() {
        return StrictMath.pow(
                ranks.firstOrder().springs().volume().toDouble(),
                1.0 / lattice().dimension());
    }

    /** Empty where it is undefined. What is only rounding error is given as zero. */
    public Optional<double[][]> tensor(Result result) {
        Bundle bundle = Results.bundleOf(result);
        double rounding = 1e-26 * result.units().scale(ranks.stiffnessScale(), ranks.density(), length());
        return Optional.ofNullable(values.get(bundle)).map(all -> {
            double[] entries = Arrays.stream(bundle.cut(result, ranks, all))
                    .map(x -> Math.abs(x) <= rounding ? 0 : x)
                    .toArray();
            return Vectors.toMatrix(Vectors.rows(Vectors.toReals(entries), result.width(ranks)));
        });
    }

    public double[][] c() {
        return tensor(PeriodicResults.C).orElseThrow();
    }

    /** Empty unless every bar has an area. */
    public OptionalDouble relativeDensity() {
        return tensor(PeriodicResults.RELATIVE_DENSITY).stream()
                .mapToDouble(value -> value[0][0])
                .findAny();
    }
}
