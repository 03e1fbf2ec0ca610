package dev.latticegen.internal.design;

import dev.latticegen.internal.check.Inconclusive;
import dev.latticegen.internal.dsl.Design;
import dev.latticegen.internal.number.Decimals;
import dev.latticegen.internal.number.Doubles;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.solution.PreciseSolution;
import dev.latticegen.internal.source.InputException;
import dev.latticegen.internal.verify.CheckedSolution;
import dev.latticegen.internal.verify.Engine;
import dev.latticegen.internal.verify.Findings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds parameters that meet targets, and among those the best for an objective, from several starts. */
public final class Fit {
    /**
     * The best design found.
     *
     * @param reached each target's measure there, from a verified 32-digit solution
     * @param runaway the parameters that the objective has driven to an end of their ranges
     */
    public record Outcome(
            PreciseSolution solution, List<Target> targets, double[] reached, int[] varied, List<String> runaway) {
        public boolean meets(int target) {
            return targets.get(target).isMetBy(reached[target]);
        }

        /** The root of the sum of the squared residuals. */
        public double residual() {
            return Doubles.norm(IntStream.range(0, reached.length)
                    .mapToDouble(t -> targets.get(t).residual(reached[t]))
                    .toArray());
        }
    }

    /** A start's result. Of two, the one that misses less is better, then the cheaper, then the nearer to the defaults. */
    private record Found(double[] free, double miss, double cost, double distance) {
        boolean beats(Found other) {
            double gain = other.miss / miss;
            boolean alike = gain <= 1 + 1e-6 && (gain >= 1 || miss <= Target.MET / 2);
            return !alike
                    ? gain > 1
                    : Math.abs(cost - other.cost) > 1e-5 ? cost < other.cost : distance < other.distance;
        }
    }

    private static final int DRAWS = 30;

    private Fit() {}

    /**
     * The first start is the defaults, and the rest are seeded at random.
     *
     * @param varied the parameters that may change, ascending
     * @param objective whose sense is the way to go, and whose value is a typical one
     * @param progress hears how many starts are done
     */
    public static Outcome run(
            Engine engine,
            Design start,
            int[] varied,
            List<Target> targets,
            Optional<Target> objective,
            int starts,
            IntConsumer progress) {
        double[] base = Vectors.toDoubles(start.values());
        Outputs outputs = new Outputs(engine, base, varied);
        Misfit misfit = new Misfit(outputs, targets);
        Random random = new Random(15);
        double[] centre = outputs.free(base);
        Optional<Descent> descent = objective.map(goal -> new Descent(outputs, targets, goal, centre));
        Function<double[], Found> rated = free -> new Found(
                free,
                misfit.miss(free),
                descent.map(each -> each.cost(free)).orElse(0.0),
                Doubles.norm(Doubles.plus(free, -1, centre)));
        boolean quick = objective.isPresent()
                && Stream.concat(targets.stream(), objective.stream())
                        .noneMatch(each -> each.measure().isStrength());
        Found best = rated.apply(centre);
        for (int trial = 0; trial < starts; trial++) {
            double spread = trial == 0 ? 0 : 0.5 + 2.5 * trial / starts;
            // The way to meet the targets can lead out of the best valley, so every other start is the best of many.
            double[] first = Stream.generate(() -> Arrays.stream(centre)
                            .map(x -> x + spread * random.nextGaussian())
                            .toArray())
                    .limit((quick && trial % 2 == 1) ? DRAWS : 1)
                    .min(Comparator.comparingDouble(
                            free -> descent.map(each -> each.merit(free)).orElse(0.0)))
                    .orElseThrow();
            Found found = rated.apply(
                    misfit.search(descent.map(each -> each.from(first)).orElse(first)));
            best = found.beats(best) ? found : best;
            progress.accept(trial + 1);
        }
        double[] free = best.free;
        PreciseSolution solution = nearestVerified(start, outputs, free, centre);
        return new Outcome(
                solution,
                targets,
                Findings.about(
                        start.file(),
                        () -> targets.stream()
                                .mapToDouble(target -> target.measure().of(solution))
                                .toArray()),
                varied,
                IntStream.range(0, varied.length)
                        .filter(i -> objective.isPresent() && Math.abs(free[i] - centre[i]) > Descent.FARTHEST / 2)
                        .mapToObj(i -> start.lattice().parameterNames().get(varied[i]))
                        .toList());
    }

    /** A target out of reach can draw a stiffness to nothing, where no result is verified. The design then steps back. */
    private static PreciseSolution nearestVerified(Design start, Outputs outputs, double[] found, double[] centre) {
        for (double share = 1; ; share *= 0.9) {
            // The digits that will be printed are the design that is checked.
            List<Real> design = Arrays.stream(
                            outputs.design(Doubles.plus(Doubles.times(share, found), 1 - share, centre)))
                    .mapToObj(x -> Real.of(Double.parseDouble(Decimals.rounded(x, 12))))
                    .toList();
            try {
                return CheckedSolution.at(start.file(), design).solution();
            } catch (InputException e) {
                if (share < 0.1 || !(e.getCause() instanceof Inconclusive)) {
                    throw e;
                }
            }
        }
    }
}
