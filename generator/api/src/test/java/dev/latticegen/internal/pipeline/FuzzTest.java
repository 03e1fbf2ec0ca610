package dev.latticegen.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latticegen.internal.check.Residuals;
import dev.latticegen.internal.fixtures.Fixtures;
import dev.latticegen.internal.source.InputException;
import dev.latticegen.internal.source.Source;
import dev.latticegen.internal.verify.CheckedSolution;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** A damaged sample gives a verified result or a located error, and never any other exception. */
class FuzzTest {
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}_]\\w*|[\\d.]+|\\S");
    private static final List<String> ODD = List.of(
            "0",
            "1",
            "2",
            "-1",
            "1e-9",
            "1e9",
            "1e99",
            "0.5",
            "pi",
            "deg",
            "(",
            ")",
            "[",
            "]",
            ",",
            "^",
            "/",
            "-",
            "=",
            "{",
            "}",
            "/*",
            "\0",
            "\uD83D\uDE00",
            "frac",
            "cell",
            "in",
            "sqrt(");

    @Provide
    Arbitrary<String> samples() throws IOException {
        return Arbitraries.of(Fixtures.sampleNames().stream()
                .filter(name -> !name.startsWith("disordered"))
                .toList());
    }

    private static Source mutated(String sample, long seed) {
        Random random = new Random(seed);
        List<String> tokens =
                new ArrayList<>(TOKEN.matcher(Fixtures.sample(sample).text().replaceAll("//.*", ""))
                        .results()
                        .map(found -> found.group())
                        .toList());
        boolean gentle = random.nextBoolean();
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(tokens.size());
            while (gentle && !Character.isDigit(tokens.get(at).charAt(0))) {
                at = random.nextInt(tokens.size());
            }
            switch (gentle ? 0 : random.nextInt(4)) {
                case 0 -> tokens.set(at, ODD.get(random.nextInt(gentle ? 8 : ODD.size())));
                case 1 -> tokens.remove(at);
                case 2 -> tokens.add(at, ODD.get(random.nextInt(ODD.size())));
                default -> tokens.set(at, tokens.get(random.nextInt(tokens.size())));
            }
        }
        return new Source("mutant", String.join(" ", tokens));
    }

    private static void assertResultOrLocatedError(Source source, Supplier<Residuals> job) {
        Residuals residuals;
        try {
            residuals = job.get();
        } catch (InputException e) {
            assertThat(e.getMessage())
                    .as(source.text())
                    .containsPattern("(?m)^mutant:\\d+:\\d+: error: ")
                    .contains("^");
            return;
        } catch (RuntimeException e) {
            throw new AssertionError(source.text(), e);
        }
        assertThat(residuals.byCheck()).isNotEmpty();
        assertThat(residuals.failures()).as(source.text()).isEmpty();
    }

    @Property(seed = "1", tries = 1500, shrinking = ShrinkingMode.OFF)
    void solving(@ForAll("samples") String sample, @ForAll long seed) {
        Source source = mutated(sample, seed);
        assertResultOrLocatedError(
                source, () -> CheckedSolution.of(Fixtures.design(source)).residuals());
    }

    @Property(seed = "2", tries = 30, shrinking = ShrinkingMode.OFF)
    void generating(@ForAll("samples") String sample, @ForAll long seed) {
        Source source = mutated(sample, seed);
        assertResultOrLocatedError(
                source, () -> Solvers.of(source).verification().residuals());
    }
}
