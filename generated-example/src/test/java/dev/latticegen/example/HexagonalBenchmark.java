package dev.latticegen.example;

import java.util.function.BiConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** One hexagonal design: 37 outputs. */
public class HexagonalBenchmark extends Designs {
    private final BiConsumer<double[], double[]> dense = Baselines.hexagonal(false);
    private final BiConsumer<double[], double[]> sparse = Baselines.hexagonal(true);

    private final double[][] outColumns = new double[HexagonalEnergyMatching.CONDENSED_SIZE][COUNT];
    private final double[][] stiffnessColumns = new double[HexagonalEnergyMatching.STIFFNESS_SIZE][COUNT];

    private final double[] longWave = new double[HexagonalLongWave.TENSORS_SIZE];

    public HexagonalBenchmark() {
        super(Hexagonal.defaults().toArray(), HexagonalEnergyMatching.CONDENSED_SIZE);
    }

    @Benchmark
    public void generated() {
        HexagonalEnergyMatching.condensed(next(), out);
    }

    @Benchmark
    public void byHand() {
        PrintedFormulas.condensed(next(), out);
    }

    @Benchmark
    public void byHandRegrouped() {
        PaperFormulas.condensed(next(), out);
    }

    @Benchmark
    public void byHandStiffness() {
        PaperFormulas.stiffness(next(), out);
    }

    @Benchmark
    public void stiffness() {
        HexagonalEnergyMatching.stiffness(next(), out);
    }

    @Benchmark
    @OperationsPerInvocation(COUNT)
    public void columns() {
        HexagonalEnergyMatching.condensed(columns, outColumns, COUNT);
    }

    @Benchmark
    @OperationsPerInvocation(COUNT)
    public void byHandColumns() {
        PaperFormulas.condensed(columns, outColumns, COUNT);
    }

    @Benchmark
    @OperationsPerInvocation(COUNT)
    public void columnsStiffness() {
        HexagonalEnergyMatching.stiffness(columns, stiffnessColumns, COUNT);
    }

    @Benchmark
    public void longWave() {
        HexagonalLongWave.tensors(next(), longWave);
    }

    @Benchmark
    public void gradient() {
        HexagonalEnergyMatching.condensedGradient(next(), weights, out);
    }

    @Benchmark
    public void ejmlDense() {
        dense.accept(next(), out);
    }

    @Benchmark
    public void ejmlSparse() {
        sparse.accept(next(), out);
    }
}
