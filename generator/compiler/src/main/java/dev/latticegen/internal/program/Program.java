package dev.latticegen.internal.program;

import dev.latticegen.internal.algebra.Algebra;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Steps from arguments to a result, which is valid only if the checks hold and it is finite. */
public record Program(List<Check> checks, Step result) {

    /**
     * The values at the offsets must all exceed the bound's one value.
     *
     * @param cause a sentence in which {@code %s} stands for the subject of the value that fails
     */
    public record Check(Step values, int[] offsets, Step bound, String cause, List<String> subjects) {}

    /** Straight-line code that does its own checking. */
    public static Program of(String name, List<Step> arguments, Routine routine) {
        return new Program(List.of(), new Step(name, routine.outputs().length, arguments, new Step.Formula(routine)));
    }

    /** The one routine of a program that has no loops. */
    public Optional<Routine> straightLine() {
        return checks.isEmpty()
                        && result.action() instanceof Step.Formula formula
                        && result.inputs().stream().allMatch(input -> input.action() instanceof Step.Argument)
                ? Optional.of(formula.routine())
                : Optional.empty();
    }

    /** Every step once, each after its inputs. */
    public List<Step> steps() {
        Set<Step> ordered = new LinkedHashSet<>();
        for (Check check : checks) {
            visit(check.values(), ordered);
            visit(check.bound(), ordered);
        }
        visit(result, ordered);
        return List.copyOf(ordered);
    }

    private static void visit(Step step, Set<Step> ordered) {
        if (!ordered.contains(step)) {
            step.inputs().forEach(input -> visit(input, ordered));
            ordered.add(step);
        }
    }

    /** The loops whose one use is in a sum, which can therefore add to it in place. */
    public Set<Step> addends() {
        Map<Step, Integer> uses = new HashMap<>();
        steps().forEach(step -> step.inputs()
                .forEach(input -> uses.merge(input, step.action() instanceof Step.Sum ? 1 : 2, Integer::sum)));
        checks.forEach(check -> uses.keySet().removeAll(List.of(check.values(), check.bound())));
        uses.entrySet().removeIf(use -> use.getValue() > 1 || !(use.getKey().action() instanceof Step.Loop));
        return uses.keySet();
    }

    /** The arithmetic operations of one run. */
    public long operations() {
        return steps().stream().mapToLong(Program::operations).sum();
    }

    private static long operations(Step step) {
        Step.Action action = step.action();
        if (action instanceof Step.Formula formula) {
            return formula.routine().operations();
        } else if (action instanceof Step.Loop loop) {
            return (long) loop.targets().length
                    * (loop.routine().operations() + loop.routine().outputs().length);
        } else if (action instanceof Step.Bisection bisection) {
            return (Algebra.BISECTIONS + 1L) * bisection.size() * bisection.size() * (bisection.size() + 6) / 3;
        } else if (action instanceof Step.Multiply dense) {
            return (long) dense.rows() * dense.inner() * (dense.upper() ? dense.columns() + 1 : 2 * dense.columns());
        } else if (action instanceof Step.Product product) {
            return 2L * product.pattern().entry().length * product.width();
        } else if (action instanceof Step.Factor factor) {
            int[] start = factor.elimination().reduced().start();
            return 2 * factor.elimination().work()
                    + IntStream.range(1, start.length)
                            .mapToLong(i -> start[i] - start[i - 1])
                            .map(n -> n * (n + 2))
                            .sum();
        } else if (action instanceof Step.Solve solve) {
            return (4L * solve.elimination().fill() + solve.elimination().size()) * solve.width();
        }
        return action instanceof Step.Sum
                ? (long) step.size()
                        * step.inputs().stream()
                                .filter(part -> !(part.action() instanceof Step.Loop))
                                .count()
                : 0;
    }
}
