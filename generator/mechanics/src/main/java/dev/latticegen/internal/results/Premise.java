package dev.latticegen.internal.results;

import dev.latticegen.internal.algebra.Condition;
import dev.latticegen.internal.periodic.Mechanisms;
import dev.latticegen.internal.periodic.Ranks;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What must hold for a result to exist.
 *
 * @param prior what must hold first
 * @param obstacle why the ranks rule it out, if they do
 * @param conditions what the arithmetic must then find, whenever it runs
 */
public record Premise(
        List<Premise> prior,
        Function<Ranks, Optional<String>> obstacle,
        Function<Evaluation<?>, List<? extends Condition<?>>> conditions) {
    /** The geometry and the sections make sense. */
    public static final Premise DEFINED =
            new Premise(List.of(), ranks -> Optional.empty(), at -> at.springs().conditions());

    /** K can be factorised. */
    public static final Premise SOLVABLE =
            DEFINED.and(ranks -> Optional.empty(), at -> at.firstOrder().conditions());

    /** There is no periodic mechanism. */
    public static final Premise RIGID = SOLVABLE.and(
            ranks -> Optional.of(ranks.mechanisms())
                    .filter(found -> found.count() > 0)
                    .map(Mechanisms::describe),
            at -> at.firstOrder().furtherConditions());

    public Premise and(
            Function<Ranks, Optional<String>> further, Function<Evaluation<?>, List<? extends Condition<?>>> more) {
        return new Premise(chain(), further, more);
    }

    /** What must hold first, and then this. */
    public List<Premise> chain() {
        return Stream.concat(prior.stream(), Stream.of(this)).toList();
    }

    /** The first reason why it cannot hold with these ranks. */
    public Optional<String> obstacleIn(Ranks ranks) {
        return ranks.once(
                this,
                () -> chain().stream()
                        .flatMap(link -> link.obstacle.apply(ranks).stream())
                        .findFirst());
    }
}
