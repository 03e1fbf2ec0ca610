package dev.latticegen.example;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A benchmark is fair only if both sides compute the same thing. This is also a second, independent computation. */
class BaselinesTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void genericSolverAgreesWithTheGeneratedOnes(boolean sparse) {
        agree(Baselines.hexagonal(sparse), HexagonalEnergyMatching::condensed, 37, 1.7, 7, 0.3, 2);
        agree(Baselines.octet(sparse), OctetEnergyMatching::condensed, 351, 2, 1, 3);
        agree(Baselines.beamCell(sparse), DisorderedDiamondEnergyMatching::condensed, 351, 1.2, 0.05, 3, 0.25);
    }

    @Test
    void theHandTypedFormulasAgreeWithEachOther() {
        agree(PrintedFormulas::condensed, PaperFormulas::condensed, 37, 1.7, 7, 0.3, 2);
        agree(
                (design, out) -> {
                    double[][] columns = new double[out.length][1];
                    PaperFormulas.condensed(
                            Arrays.stream(design)
                                    .mapToObj(x -> new double[] {x})
                                    .toArray(double[][]::new),
                            columns,
                            1);
                    Arrays.setAll(out, i -> columns[i][0]);
                },
                PrintedFormulas::condensed,
                37,
                1.7,
                7,
                0.3,
                2);
        agree(PaperFormulas::stiffness, HexagonalEnergyMatching::stiffness, 9, 1.7, 7, 0.3, 2);
    }

    private static void agree(
            BiConsumer<double[], double[]> generic,
            BiConsumer<double[], double[]> generated,
            int size,
            double... parameters) {
        double[] expected = new double[size];
        double[] found = new double[size];
        generic.accept(Arrays.stream(parameters).map(x -> 0.9 * x).toArray(), expected);
        generic.accept(parameters, expected);
        generated.accept(parameters, found);
        Close.assertClose("C, M* and A*", found, expected, Close.size(expected));
    }
}
