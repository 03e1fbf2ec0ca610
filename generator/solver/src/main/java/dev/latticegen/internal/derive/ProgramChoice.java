package dev.latticegen.internal.derive;

import dev.latticegen.internal.matching.MatchingResults;
import dev.latticegen.internal.periodic.Memo;
import dev.latticegen.internal.periodic.Ranks;
import dev.latticegen.internal.program.Program;
import dev.latticegen.internal.results.Bundle;
import dev.latticegen.internal.results.Evaluation;
import dev.latticegen.internal.results.Premise;
import dev.latticegen.internal.solution.Results;
import dev.latticegen.internal.trace.Input;
import dev.latticegen.internal.trace.Looped;
import dev.latticegen.internal.trace.Recorder;
import dev.latticegen.internal.trace.Recording;
import dev.latticegen.internal.trace.Unrolled;
import dev.latticegen.internal.trace.Value;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Picks for each bundle the fastest program that is accurate. Straight-line code that uses every identity is shortest,
 * but some identities amplify rounding error; cautious straight-line code is next; loops serve the rest.
 */
final class ProgramChoice {
    /** Past this, straight-line code gains little for its length; docs/performance.md has the measurement. */
    private static final int MOST_UNROLLED_OPERATIONS = 10_000;

    /** A folded lattice may have this many times more, since loops cannot use all the zeros of its symmetry. */
    private static final int FOLDED_ALLOWANCE = 2;

    /** Code that runs once a design is not worth printing at length. */
    private static final int MOST_COLD_OPERATIONS = 1_000;

    private static final int MOST_GATES = 40_000;

    /** A problem with more multiplications than this is not even tried as straight-line code. */
    private static final long MOST_WORK_TO_TRY = 600_000;

    private static final long SMALL_WORK = 200_000;

    /** How much less accurate than the plain method a program may be, where that method misses the allowance too. */
    private static final double LEEWAY = 4;

    /** Bundles that share their steps: those of one method, and whether they use the lattice's symmetry. */
    private record Family(String group, boolean folded) {
        int allowance() {
            return folded ? FOLDED_ALLOWANCE : 1;
        }
    }

    /** A cell with no more freedoms than this is as short unfolded, since the recorder finds its symmetry. */
    private static final int MOST_UNFOLDED = 12;

    /** The mechanics as one recording has it. */
    private record Recorded<R extends Recording>(R recording, Evaluation<Value> at) {
        Program program(Bundle bundle) {
            return recording.program(bundle.qualified(), at.of(bundle), at.conditions(bundle.premise()));
        }
    }

    private final Ranks ranks;
    private final Derivation.Style style;
    private final List<Input> inputs;

    private final Memo memo = new Memo();

    ProgramChoice(Ranks ranks, Derivation.Style style) {
        this.ranks = ranks;
        this.style = style;
        inputs = Inputs.of(ranks.problem());
    }

    Map<Bundle, Program> programs() {

        Map<Bundle, Program> programs = new LinkedHashMap<>();
        for (Bundle bundle : Results.bundlesIn(ranks)) {
            Optional<Program> straight = straightLine(bundle, family(bundle));
            // In a short program the recorder may find more symmetry than folding leaves it.
            Optional<Program> whole = straight.filter(found -> bundle.hot()
                            && family(bundle).folded
                            && found.operations() < MOST_COLD_OPERATIONS
                            && work(false) < SMALL_WORK)
                    .flatMap(found -> straightLine(bundle, new Family(bundle.group(), false))
                            .filter(other -> other.operations() < found.operations()));
            programs.put(bundle, whole.or(() -> straight).orElseGet(() -> looped(bundle)));
        }
        return programs;
    }

    /** As straight-line code. Only a hot path gains enough from folding to be tried in a large cell. */
    private boolean isWorthTrying(Bundle bundle) {
        return bundle.source().isEmpty()
                && (style == Derivation.Style.UNROLLED
                        || (style == Derivation.Style.FASTEST
                                && work(bundle.hot() && family(bundle).folded) <= MOST_WORK_TO_TRY));
    }

    private Family family(Bundle bundle) {
        return new Family(
                bundle.group(),
                MatchingResults.FOLDABLE.contains(bundle)
                        && ranks.numbering().rows() > MOST_UNFOLDED
                        && ranks.folding().isPresent());
    }

    private Optional<Program> straightLine(Bundle bundle, Family family) {
        if (!isWorthTrying(bundle) || unrolled(false, family).isEmpty()) {
            return Optional.empty();
        }
        Accuracy accuracy = memo.once(
                Accuracy.class,
                () -> new Accuracy(
                        ranks,
                        work(false) < 30_000 ? 24 : 10,
                        Results.bundlesIn(ranks).stream()
                                .filter(this::isWorthTrying)
                                .toList()));
        Supplier<Program> reference = () -> memo.once(bundle, () -> looped(bundle));
        Predicate<Program> accurate = program -> {
            double error = accuracy.error(bundle, program, reference);
            return error <= 1 || error <= LEEWAY * accuracy.error(bundle, reference.get(), reference);
        };
        // A field must leave small forces, and its tensors match its energy, so only hot paths take short cuts.
        for (boolean cautious : bundle.hot() ? List.of(false, true) : List.of(true)) {
            Recorded<Unrolled> recorded = unrolled(cautious, family).orElse(null);
            if (recorded == null) {
                break;
            }
            Program plain = recorded.program(bundle);
            if (style == Derivation.Style.FASTEST
                    && plain.operations()
                            > (bundle.hot() ? MOST_UNROLLED_OPERATIONS * family.allowance() : MOST_COLD_OPERATIONS)) {
                break;
            }
            if (bundle.hot()) {
                Program tuned = recorded.recording.program(
                        bundle.qualified(),
                        recorded.at.of(bundle),
                        recorded.at.conditions(bundle.premise()),
                        accuracy.probes(bundle));
                if (accurate.test(tuned) && (tuned.operations() <= plain.operations() || !accurate.test(plain))) {
                    return Optional.of(tuned);
                }
            }
            if (Collections.disjoint(bundle.results(), Results.PUBLISHED)
                    || (cautious && style == Derivation.Style.UNROLLED)
                    || accurate.test(plain)) {
                return Optional.of(plain);
            }
        }
        return Optional.empty();
    }

    /** Each method has its own, so that a long one does not use up the others' budget. */
    private Optional<Recorded<Unrolled>> unrolled(boolean cautious, Family family) {
        return memo.once(List.of(cautious, family), () -> {
            int budget = style == Derivation.Style.FASTEST ? MOST_GATES * family.allowance() : Integer.MAX_VALUE;
            try {
                return Optional.of(record(
                        Unrolled.of(inputs, Inputs.lengthScale(ranks.lattice()), cautious, budget),
                        family.folded,
                        each -> isWorthTrying(each) && family(each).equals(family)));
            } catch (Recorder.OverBudget tooLong) {
                return Optional.empty();
            }
        });
    }

    private Program looped(Bundle bundle) {
        if (bundle.source().isEmpty()) {
            boolean folded = family(bundle).folded;
            return memo.once(folded, () -> record(new Looped(inputs), folded, each -> family(each).folded == folded))
                    .program(bundle);
        }
        Looped own = new Looped(inputs);
        Evaluation<Value> at = Evaluation.following(ranks, own, own.parameters());
        at.assume(
                bundle.source().get(),
                own.argument("results", bundle.source().get().size(ranks)));
        return new Recorded<>(own, at).program(bundle);
    }

    private <R extends Recording> Recorded<R> record(R recording, boolean folded, Predicate<Bundle> wanted) {
        Evaluation<Value> at = folded
                ? Evaluation.folded(ranks, recording, recording.parameters())
                : Evaluation.following(ranks, recording, recording.parameters());
        at.conditions(Premise.SOLVABLE);
        for (Bundle bundle : Results.bundlesIn(ranks)) {
            if (wanted.test(bundle) && bundle.source().isEmpty()) {
                at.of(bundle);
                at.conditions(bundle.premise());
            }
        }
        return new Recorded<>(recording, at);
    }

    /** Folding saves at least in proportion to the springs. */
    private long work(boolean folded) {
        long curvatures = ranks.numbering().voigt().curvatures();
        int springs = ranks.numbering().springs();
        long whole = ranks.elimination().work()
                + 3 * curvatures * ranks.elimination().fill()
                + 4 * curvatures * curvatures * springs;
        return folded ? whole * ranks.folding().orElseThrow().numbering().springs() / springs : whole;
    }
}
