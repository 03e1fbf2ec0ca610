package dev.latticegen.internal.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundingTest {
    @ParameterizedTest
    @CsvSource({
        "0 0.87 1.73, 0.01, true", "0 0.25 1, 0.01, false", "0 0.870000005 17.319999, 0.01, true",
                "1e-17 0.30000000000000004 1.733, 0.001, true",
        "0.012345 12.346 10, 0.001, true", "0.125 12.5, 0.001, false", "1000.001 1001.5, 0.001, true",
                "0 87 173, 1, true"
    })
    void theStepIsReadFromTheValues(String numbers, double step, boolean evident) {
        Rounding found = Rounding.of(Stream.of(numbers.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray());
        assertThat(found.step()).isCloseTo(step, withinPercentage(1e-9));
        assertThat(found.evident()).isEqualTo(evident);
    }
}
