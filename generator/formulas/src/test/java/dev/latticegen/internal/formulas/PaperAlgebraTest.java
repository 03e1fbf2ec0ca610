package dev.latticegen.internal.formulas;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latticegen.internal.dsl.Design;
import dev.latticegen.internal.dsl.LatticeFile;
import dev.latticegen.internal.results.PeriodicResults;
import dev.latticegen.internal.results.Result;
import dev.latticegen.internal.solution.Results;
import dev.latticegen.internal.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The printed closed forms equal published ones, by exact algebra. */
class PaperAlgebraTest {
    private static final String[] PARAMETERS = {"l", "kBar", "kHat", "kTilde"};
    private static final Equations OURS = new Equations(
            print(
                    "hexagonal",
                    Results.publishedIn("").stream()
                            .filter(Results.TENSORS::contains)
                            .collect(toSet()),
                    true),
            PARAMETERS);

    private static String print(String sample, Set<Result> tensors, boolean all) {
        return ClosedForms.print(
                        new Design(LatticeFile.parse(Source.read(Path.of("../../samples", sample + ".lattice")))),
                        new ClosedForms.Request(tensors, List.of(), all, all, false, Duration.ofMinutes(5)),
                        ClosedForms.Format.TEXT)
                .text();
    }

    private static Equations paper() throws IOException {
        return new Equations(Files.readString(Path.of("src/test/resources/paper.txt")), PARAMETERS);
    }

    @Test
    void tensorsAreThePapers() throws IOException {
        Equations paper = paper();
        String tensors = "C|T|M\\*|A\\*";
        assertThat(OURS.entries(tensors)).hasSize(22).isEqualTo(paper.entries(tensors));
        paper.entries(tensors).forEach(entry -> OURS.assertEqual(entry, paper.expanded(entry)));
        assertThat(OURS.areEqual("A*[1,1]", paper.expanded("A*[1,1] + a*I3*b^5*s^3")))
                .isFalse();
    }

    @Test
    void slopesAreThePapersZVAndW() throws IOException {
        Equations paper = paper();
        // The paper's sums of beta, per unit of each curvature, times four.
        int[][] pattern = {{0, 0, 2, 0, 1, 0}, {0, 2, 0, 0, 0, 1}, {2, 0, 0, 0, 0, -1}, {0, 0, 0, -2, 1, 0}};
        for (int node = 0; node < 3; node++) {
            for (int at = 0; at < 24; at++) {
                OURS.assertEqual(
                        "V_n" + node + "[" + (at / 6 + 1) + "," + (at % 6 + 1) + "]",
                        paper.expanded("(" + pattern[at / 6][at % 6] + ")*(K" + node + " - (K1 + K2)/2)*l/4"));
            }
        }
    }

    @Test
    void shiftsUnderStrainAreThePapers() throws IOException {
        Equations paper = paper();
        for (int node = 1; node < 3; node++) {
            String half = paper.expanded("K" + node + "*l/2");
            assertThat(OURS.entries("N_n" + node)).hasSize(3);
            OURS.assertEqual("N_n" + node + "[1,3]", half);
            OURS.assertEqual("N_n" + node + "[2,1]", half);
            OURS.assertEqual("-N_n" + node + "[2,2]", half);
        }
    }

    @Test
    void theLatticeAndTheContinuumStoreTheSameEnergy() {
        for (int r = 1; r <= 10; r++) {
            List<String> entries = OURS.entries("H" + r);
            assertThat(entries).isNotEmpty().hasSameSizeAs(OURS.entries("G" + r));
            entries.forEach(entry -> OURS.assertEqual(entry, entry.replace('H', 'G')));
        }
        // Half of C, times the hexagon's area over l^2.
        OURS.assertEqual("H1[1,2]", "3*sqrt(3)*C[1,2]/4");
    }

    /** Young's modulus across the upright walls, from the bending and stretching of one slanting wall. */
    @Test
    void anglesStaySymbolic() {
        Equations honeycomb =
                new Equations(print("welded-honeycomb", Set.of(PeriodicResults.C), false), "l", "h", "t", "E");
        honeycomb.assertEqual(
                "C[1,1] - C[1,2]^2/C[2,2]", "E*(t/l)^3*cosine/((h/l + sine)*sine^2)/(1 + cosine^2/sine^2*(t/l)^2)");
    }
}
