package dev.latticegen.internal.results;

import dev.latticegen.internal.algebra.Algebra;
import dev.latticegen.internal.algebra.Block;
import dev.latticegen.internal.algebra.Condition;
import dev.latticegen.internal.algebra.Operand;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Scalar;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.periodic.FirstOrder;
import dev.latticegen.internal.periodic.Memo;
import dev.latticegen.internal.periodic.Ranks;
import dev.latticegen.internal.periodic.Springs;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** A lattice's results in one arithmetic, each computed when it is first needed. */
public final class Evaluation<S extends Scalar<S>> {
    private final Ranks ranks;
    private final FirstOrder<S> first;
    private final Memo memo = new Memo();

    /** At the values where the ranks were found. */
    public static Evaluation<Real> at(Ranks ranks) {
        return new Evaluation<>(ranks, ranks.firstOrder());
    }

    /** At other values, or in another arithmetic. */
    public static <S extends Scalar<S>> Evaluation<S> following(Ranks ranks, Algebra<S> algebra, List<S> parameters) {
        return new Evaluation<>(ranks, ranks.firstOrder(algebra, parameters));
    }

    /** The same by the lattice's symmetry. Only C and the tensors of the energy matching may be asked of it. */
    public static <S extends Scalar<S>> Evaluation<S> folded(Ranks ranks, Algebra<S> algebra, List<S> parameters) {
        return new Evaluation<>(ranks, ranks.folded(algebra, parameters));
    }

    private Evaluation(Ranks ranks, FirstOrder<S> first) {
        this.ranks = ranks;
        this.first = first;
    }

    public Ranks ranks() {
        return ranks;
    }

    public FirstOrder<S> firstOrder() {
        return first;
    }

    public Springs<S> springs() {
        return first.springs();
    }

    /** For the steps that a method's results share. */
    public <T> T once(Object key, Supplier<T> source) {
        return memo.once(key, source);
    }

    /** Zeros, if the ranks rule it out. */
    @SuppressWarnings("unchecked") // A formula has no scalars but those of its argument.
    public Block<S> of(Result result) {
        Algebra<S> algebra = springs().algebra();
        return once(
                result,
                () -> result.premise().obstacleIn(ranks).isEmpty()
                        ? (Block<S>) result.formula().apply(this)
                        : algebra.block("zeros", Collections.nCopies(result.size(ranks), algebra.of(0))));
    }

    public Block<S> of(Bundle bundle) {
        return once(
                bundle,
                () -> springs()
                        .algebra()
                        .join(
                                bundle.qualified(),
                                bundle.results().stream().map(this::of).toList()));
    }

    /** Takes a bundle's results from a block, in place of computing them. Its premise then counts as met. */
    public void assume(Bundle bundle, Block<S> values) {
        bundle.premise().chain().forEach(link -> once(link, List::of));
        for (Result result : bundle.results()) {
            int from = bundle.offset(result, ranks);
            once(
                    result,
                    () -> springs()
                            .algebra()
                            .gather(result.qualified(), Operand.at(values, 1, result.size(ranks), i -> from + i)));
        }
    }

    public List<List<S>> matrix(Result result) {
        return Vectors.rows(of(result).values(), result.width(ranks));
    }

    /** For a premise that the ranks allow. */
    @SuppressWarnings("unchecked")
    public List<Condition<S>> conditions(Premise premise) {
        return premise.chain().stream()
                .flatMap(link ->
                        once(link, () -> (List<Condition<S>>) link.conditions().apply(this)).stream())
                .toList();
    }
}
