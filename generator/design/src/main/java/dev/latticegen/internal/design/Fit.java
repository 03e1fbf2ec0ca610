package dev.latticegen.internal.design;

import dev.latticegen.internal.analysis.Measure;
import dev.latticegen.internal.check.Inconclusive;
import dev.latticegen.internal.dsl.Design;
import dev.latticegen.internal.number.Decimals;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.results.PeriodicResults;
import dev.latticegen.internal.solution.PreciseSolution;
import dev.latticegen.internal.source.InputException;
import dev.latticegen.internal.verify.CheckedSolution;
import dev.latticegen.internal.verify.Engine;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ddogleg.optimization.FactoryOptimization;
import org.ddogleg.optimization.OptimizationException;
import org.ddogleg.optimization.UnconstrainedLeastSquares;
import org.ddogleg.optimization.lm.ConfigLevenbergMarquardt;
import org.ejml.data.DMatrixRMaj;

/** Finds parameters that meet targets, by Levenberg-Marquardt from several starts. */
public final class Fit {
    /** A target is met if its residual is at most this. */
    public static final double MET = 1e-7;

    private static final int MOST_ITERATIONS = 300;

    /**
     * A value to reach.
     *
     * @param scale what a miss is measured against: the value, or for zero the size of its tensor at the start
     */
    public record Target(Measure measure, double value, double scale) {
        public double residual(double reached) {
            return (reached - value) / scale;
        }
    }

    /**
     * The best design found.
     *
     * @param reached each target's measure there, from a verified 32-digit solution
     */
    public record Outcome(PreciseSolution solution, List<Target> targets, double[] reached, int[] varied) {
        public boolean meets(int target) {
            return Math.abs(targets.get(target).residual(reached[target])) <= MET;
        }

        /** The root of the sum of the squared residuals. */
        public double residual() {
            return Math.sqrt(IntStream.range(0, reached.length)
                    .mapToDouble(t -> Math.pow(targets.get(t).residual(reached[t]), 2))
                    .sum());
        }
    }

    private Fit() {}

    /**
     * Of the designs that meet every target, or else miss least, gives the nearest to the defaults. The first start is
     * the defaults, and the rest are seeded at random.
     *
     * @param varied the parameters that may change, ascending
     */
    public static Outcome run(Engine engine, Design start, int[] varied, List<Target> targets, int starts) {
        double[] base = Vectors.toDoubles(start.values());
        Misfit misfit = new Misfit(engine, targets, base, varied);

        Random random = new Random(15);
        double[] centre = misfit.free(base);
        double[] best = centre;
        double bestMiss = miss(misfit, best);
        for (int trial = 0; trial < starts; trial++) {
            double spread = trial == 0 ? 0 : 0.5 + 2.5 * trial / starts;
            double[] found = search(
                    misfit,
                    Arrays.stream(centre)
                            .map(x -> x + spread * random.nextGaussian())
                            .toArray());
            double foundMiss = miss(misfit, found);
            double gain = bestMiss / foundMiss;
            boolean nearer = distance(found, centre) < distance(best, centre);
            if (gain > 1 + 1e-6 || (gain >= 1 && nearer)) {
                best = found;
                bestMiss = foundMiss;
            }
        }
        PreciseSolution solution = nearestVerified(start, misfit, best, centre);
        double[] reached = targets.stream()
                .map(Target::measure)
                .mapToDouble(measure -> measure.of(solution))
                .toArray();
        return new Outcome(solution, targets, reached, varied);
    }

    /** A target out of reach can draw a stiffness to nothing, where no result is verified. The design then steps back. */
    private static PreciseSolution nearestVerified(Design start, Misfit misfit, double[] found, double[] centre) {
        for (double share = 1; ; share *= 0.9) {
            double kept = share;
            // The digits that will be printed are the design that is checked.
            List<Real> design = Arrays.stream(misfit.design(IntStream.range(0, found.length)
                            .mapToDouble(i -> kept * found[i] + (1 - kept) * centre[i])
                            .toArray()))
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

    private static double distance(double[] a, double[] b) {
        return Vectors.norm(Vectors.minus(Vectors.toReals(a), Vectors.toReals(b)));
    }

    public static Target target(Measure measure, double value, Engine engine, Design design) {
        if (value != 0 || measure.name().matches("nu.*|anisotropy")) {
            return new Target(measure, value, value != 0 ? Math.abs(value) : 1);
        }
        PreciseSolution start =
                new PreciseSolution(design.lattice(), engine.ranks().parameters());
        double stiffness = engine.attempt(PeriodicResults.STIFFNESS, Vectors.toDoubles(design.values()))
                .map(c -> Arrays.stream(c).max().orElse(0))
                .filter(largest -> largest > 0)
                .orElse(start.ranks().stiffnessScale());
        return new Target(
                measure,
                0,
                measure.tensor().units().scale(stiffness, start.ranks().density(), start.length()));
    }

    /** Designs that meet the targets well all count as equally good. */
    private static double miss(Misfit misfit, double[] free) {
        double[] residuals = new double[misfit.getNumOfOutputsM()];
        misfit.process(free, residuals);
        return Math.max(MET / 10, Vectors.norm(Vectors.toReals(residuals)));
    }

    private static double[] search(Misfit misfit, double[] start) {
        // Damping by the identity alone takes the shortest step, so parameters that are not needed barely move.
        ConfigLevenbergMarquardt config = new ConfigLevenbergMarquardt();
        config.mixture = 1;
        config.dampeningInitial = 1;
        UnconstrainedLeastSquares<DMatrixRMaj> optimiser = FactoryOptimization.levenbergMarquardt(config, true);
        optimiser.setFunction(misfit, misfit);
        optimiser.initialize(start, 1e-12, 1e-14);
        try {
            int iterations = 0;
            while (iterations < MOST_ITERATIONS && optimiser.getFunctionValue() > 1e-26 && !optimiser.iterate()) {
                iterations++;
            }
            return optimiser.getParameters().clone();
        } catch (OptimizationException | ArithmeticException stuck) {
            // The search has met a singular design, and the last one that it accepted is its answer.
            return optimiser.getParameters().clone();
        }
    }
}
