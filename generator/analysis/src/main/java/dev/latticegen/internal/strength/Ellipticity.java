package dev.latticegen.internal.strength;

import dev.latticegen.internal.number.Doubles;
import dev.latticegen.internal.periodic.Undefined;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The prestressed lattice as a continuum, at one factor. An endlessly long wave buckles it where its acoustic tensor is singular. */
final class Ellipticity {
    private static final int STARTS = 4;

    private final int d;

    /** The second derivatives of the cell's energy by the du_i/dx_j, once its nodes have relaxed. */
    private final double[][] moduli;

    /** What each of those gradients makes the nodes do. */
    final double[][] shifts;

    /** Empty if the cell has already buckled with no wave. */
    static Optional<Ellipticity> of(Tangent tangent, WaveMatrix matrix, double factor) {
        double[][] matrices = tangent.at(factor);
        return matrix.factor(matrices, new double[tangent.loaded.numbering.dimension()])
                .map(factors -> new Ellipticity(tangent, matrix, matrices, factors));
    }

    private Ellipticity(Tangent tangent, WaveMatrix matrix, double[][] matrices, double[] factors) {
        d = tangent.loaded.numbering.dimension();
        int width = tangent.width;
        moduli = new double[d * d][d * d];
        double[][] loads = new double[d * d][2 * matrix.size()];
        for (int member = 0; member < matrices.length; member++) {
            double[] chord = tangent.loaded.chord(member);
            for (int p = 0; p < d * d; p++) {
                int row = (width / 2 + p / d) * width;
                double[] forces = Doubles.times(-chord[p % d], Arrays.copyOfRange(matrices[member], row, row + width));
                matrix.addLoads(loads[p], member, forces);
                for (int q = 0; q < d * d; q++) {
                    moduli[p][q] -= forces[width / 2 + q / d] * chord[q % d];
                }
            }
        }
        shifts = Arrays.stream(loads).map(load -> matrix.solve(factors, load)).toArray(double[][]::new);
        IntStream.range(0, d * d * d * d)
                .forEach(pq ->
                        moduli[pq / (d * d)][pq % (d * d)] -= Doubles.dot(loads[pq / (d * d)], shifts[pq % (d * d)]));
    }

    /** A least eigenvalue, and its unit vector. */
    record Least(double value, double[] vector) {}

    /** Of the acoustic tensor along a unit direction. The vector is the polarisation. */
    Least along(double[] direction) {
        return least(direction, d, 1);
    }

    /** The strides say which index of a gradient stays free, and which takes the given vector. */
    private Least least(double[] given, int free, int taken) {
        DMatrixRMaj tensor = new DMatrixRMaj(d, d);
        for (int ik = 0; ik < d * d; ik++) {
            for (int jl = 0; jl < d * d; jl++) {
                double term = moduli[ik / d * free + jl / d * taken][ik % d * free + jl % d * taken]
                        * given[jl / d]
                        * given[jl % d];
                tensor.add(ik / d, ik % d, term / 2);
                tensor.add(ik % d, ik / d, term / 2);
            }
        }
        // EJML's iteration can stall on a cluster of eigenvalues at zero, so they are moved away from it.
        double shift = 2 * CommonOps_DDRM.elementMaxAbs(tensor) + Double.MIN_NORMAL;
        IntStream.range(0, d).forEach(i -> tensor.add(i, i, shift));
        var eigen = DecompositionFactory_DDRM.eig(d, true, true);
        if (!eigen.decompose(tensor)) {
            throw new Undefined("the eigenvalues did not converge");
        }
        int lowest = IntStream.range(0, d)
                .boxed()
                .min(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
                .orElseThrow();
        return new Least(eigen.getEigenvalue(lowest).real - shift, eigen.getEigenVector(lowest).data);
    }

    /** The direction in which the lattice is softest. */
    double[] softest() {
        int count = d == 2 ? 180 : 400;
        Stream<double[]> spread = IntStream.range(0, count).mapToObj(i -> {
            // Fibonacci's points are even over half a sphere.
            double angle = d == 2 ? Math.PI * i / count : Math.PI * (3 - Math.sqrt(5)) * i;
            double height = d == 2 ? 0 : (i + 0.5) / count;
            double across = Math.sqrt(1 - height * height);
            return Arrays.copyOf(new double[] {across * Math.cos(angle), across * Math.sin(angle), height}, d);
        });
        List<Least> starts = new ArrayList<>();
        spread.map(this::rated)
                .sorted(Comparator.comparingDouble(Least::value))
                .filter(each ->
                        starts.stream().allMatch(start -> Math.abs(Doubles.dot(start.vector, each.vector)) < 0.95))
                .limit(STARTS)
                .forEach(starts::add);
        return starts.stream()
                .map(this::descend)
                .min(Comparator.comparingDouble(Least::value))
                .orElseThrow()
                .vector;
    }

    private Least rated(double[] direction) {
        double[] unit = Doubles.unit(direction);
        return new Least(along(unit).value, unit);
    }

    /** Steps go along the axes, and to the best direction for the present polarisation, which follows a narrow valley. */
    private Least descend(Least start) {
        Least best = start;
        double step = 0.05;
        for (int moves = 0; step > 1e-7 && moves < 120; moves++) {
            List<double[]> near = new ArrayList<>(List.of(least(along(best.vector).vector, 1, d).vector));
            for (int i = 0; i < 2 * d; i++) {
                near.add(best.vector.clone());
                near.get(i + 1)[i / 2] += i % 2 == 0 ? step : -step;
            }
            Least next = near.stream()
                    .map(this::rated)
                    .min(Comparator.comparingDouble(Least::value))
                    .orElseThrow();
            boolean better = next.value < best.value - 1e-9 * Math.abs(best.value);
            step /= (better && Doubles.norm(Doubles.plus(next.vector, -1, best.vector)) > step / 10) ? 1 : 4;
            best = better ? next : best;
        }
        return best;
    }
}
