package dev.latticegen.internal.importers;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latticegen.internal.dsl.Design;
import dev.latticegen.internal.dsl.LatticeFile;
import dev.latticegen.internal.source.InputException;
import dev.latticegen.internal.source.Source;
import dev.latticegen.internal.verify.CheckedSolution;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImporterTest {

    static final String LTCX = """
            <?xml version="1.0"?>
            <graph name="Cross"><nodegroup>
            <node id="0" x="0" y="1" z="1" rad="0.1"/><node id="1" x="2" y="1" z="1" rad="0.1"/><node id="2" x="1" y="0" z="1" rad="0.1"/>
            <node id="3" x="1" y="2" z="1" rad="0.1"/><node id="4" x="1" y="1" z="0" rad="0.1"/><node id="5" x="1" y="1" z="2" rad="0.1"/>
            <node id="6" x="1" y="1" z="1" rad="0.1"/></nodegroup><beamgroup>
            <beam n1="6" n2="0"/><beam n1="6" n2="1"/><beam n1="6" n2="2"/><beam n1="6" n2="3"/><beam n1="6" n2="4"/><beam n1="6" n2="5"/>
            </beamgroup></graph>""";

    static final String JSON = """
            {"name": "Cross", "beams": [[0, 0.5, 0.5, 0.5, 0.5, 0.5], [0.5, 0.5, 0.5, 1, 0.5, 0.5], [0.5, 0, 0.5, 0.5, 0.5, 0.5],
            [0.5, 0.5, 0.5, 0.5, 1, 0.5], [0.5, 0.5, 0, 0.5, 0.5, 0.5], [0.5, 0.5, 0.5, 0.5, 0.5, 1]]}""";

    private static final Charset LEGACY = Charset.forName("windows-1252");

    @TempDir
    Path folder;

    static String sample(String name) throws IOException {
        return Files.readString(Path.of("../../samples/import", name));
    }

    static String convert(Path file, String... flags) {
        return Imports.read(file, flags).text();
    }

    private String convert(String text, String... flags) throws IOException {
        return Imports.of(folder, text, flags).text();
    }

    private static double[][] c(String lattice) {
        return CheckedSolution.of(new Design(LatticeFile.parse(new Source("imported", lattice))))
                .solution()
                .c();
    }

    private void assertRefused(String text, String... parts) {
        assertThatThrownBy(() -> convert(text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(parts);
    }

    @Test
    void boundaryCopiesMergeAndPiecesRejoin() throws IOException {
        String lattice = convert(sample("triangular.csv"));
        assertThat(lattice).contains("the periods come from the bounding box");
        double mu = Math.sqrt(3) / 4;
        assertThat(c(lattice)[0]).containsExactly(new double[] {3 * mu, mu, 0}, within(1e-5));
    }

    @Test
    void aGridTableKeepsItsUnits() throws IOException {
        // Eight half diagonals, each with n1^4 = 1/9.
        assertThat(c(convert(sample("bcc.txt")))[0][0]).isCloseTo(4 * Math.sqrt(3) / 9 / (2.5 * 2.5), within(1e-14));
    }

    @Test
    void radiiComeFromTheOptionElseFromTheFile() throws IOException {
        assertThat(c(convert(LTCX))[0][0]).isCloseTo(Math.PI * 0.01 / 4, within(1e-15));
        assertThat(c(convert(LTCX, "radius=0.2"))[0][0]).isCloseTo(Math.PI * 0.04 / 4, within(1e-15));
    }

    @Test
    void rigidJointsGiveRoundTimoshenkoBeams() throws IOException {
        double area = Math.PI * 0.01;
        double sway = 1 / (1 / (12 * area * 0.01 / 4) + 1 / (0.89 * area / 2.6));
        for (String text : List.of(sample("cubic.lat"), JSON)) {
            double[][] c = c(convert(text, "rigid", "radius=0.1"));
            assertThat(new double[] {c[0][0], c[5][5]}).containsExactly(new double[] {area, sway / 2}, within(1e-15));
        }
    }

    @Test
    void periodsMayBeGiven() throws IOException {
        String lattice = convert("0,0,1,0\n0,0,0.5,0.86603\n1,0,0.5,0.86603\n", "periods=(1, 0), (1/2, sqrt(3)/2)");
        assertThat(lattice).contains("the periods come from --periods");
        assertThat(c(lattice)[2][2]).isCloseTo(Math.sqrt(3) / 4, within(1e-14));
    }

    @Test
    void aCellThatIsNotPeriodicIsRefusedByItsNodes() throws IOException {
        String moved = sample("bcc.txt").replace("GRID 8 2.5 2.5 2.5", "GRID 8 2.5 2.5 2.493");
        assertRefused(moved, "free end, node 8", "--tolerance 0.0034");
        assertThat(c(convert(moved, "tolerance=0.0034"))).isDeepEqualTo(c(convert(sample("bcc.txt"))));
        assertRefused(moved.replace("2.493", "2"), "not periodic", "node 8", "--tolerance");
    }

    @Test
    void tablesReadTheSameHoweverTheyAreSaved() throws IOException {
        List<UnaryOperator<String>> forms = List.of(
                text -> text.replace("\n", "\r"),
                text -> text.replace("\n", "\r\n\r\n"),
                text -> "Zelle für Probe\n\n" + text.toUpperCase(Locale.ROOT),
                text -> text.replace(',', '\t').replace(' ', '\u00A0'),
                text -> text.replaceAll("[, ]", ";").replace('.', ','));
        for (String name : List.of("triangular.csv", "bcc.txt")) {
            String expected = convert(sample(name));
            for (UnaryOperator<String> form : forms) {
                String text = form.apply(sample(name));
                for (byte[] bytes : List.of(
                        ("\uFEFF" + text).getBytes(UTF_8),
                        ("\uFEFF" + text).getBytes(UTF_16LE),
                        text.replace('\u00A0', ' ').getBytes(LEGACY))) {
                    assertThat(convert(Files.write(folder.resolve("cell"), bytes)))
                            .as(text)
                            .isEqualTo(expected);
                }
            }
        }
    }

    @Test
    void aRowInAnotherCodePageIsNeverPassedOver() throws IOException {
        for (String text : List.of(
                sample("bcc.txt").replace("STRUT 8 8 9", "STRUT\u00A08\u00A08\u00A09"),
                "0\u00A00\u00A01\u00A00\n0 0 0 1\n")) {
            Path file = Files.write(folder.resolve("cell"), text.getBytes(LEGACY));
            assertThatThrownBy(() -> convert(file)).hasMessageContaining("save the file as UTF-8");
        }
    }

    @Test
    void unitsAreNamedAndMustAgree() throws IOException {
        assertThat(convert(sample("triangular.csv").replace("y2\n", "y2\nmm,mm,mm,mm\n")))
                .contains("the file's unit, mm")
                .endsWith(convert(sample("triangular.csv")).replaceAll("//.*\n", ""));
        assertThat(convert(LTCX.replace("name=", "units=\"in\" name=")))
                .contains("// Note: lengths are in the file's unit, in (inches)");
        assertRefused(
                "x1 (mm),y1 (mm),x2 (mm),y2 (mm),r [um]\n0,0,1,1,50\n", "cell:1: error", "different units, mm and um");
    }

    @Test
    void beamsThatCrossWithNoJointAreWarnedOf() throws IOException {
        String[] rigid = {"rigid", "radius=0.05"};
        String diagonals = "0,0,0,1,1,1\n1,0,0,0,1,1\n0,1,0,1,0,1\n0,0,1,1,1,0\n";
        assertThat(LatticeFile.parse(new Source("cell", convert(diagonals, rigid)))
                        .warnings())
                .anyMatch(warning -> warning.message().contains("crosses the beam")
                        && warning.hint().contains("--split"));
        assertThat(LatticeFile.parse(new Source("cell", convert(sample("bcc.txt"), rigid)))
                        .warnings())
                .isEmpty();
    }

    @Test
    void faultsAreLocated() throws IOException {
        assertRefused(sample("triangular.csv").replace("0.5,0,1,0", "0.5,0,one,0"), "cell:3: error", "'one'");
        assertRefused(sample("triangular.csv").replace("0.5,0,1,0", "0,5,0,1,0"), "cell:3: error", "decimal commas");
        assertRefused(sample("bcc.txt") + "STRUT 9 1 77\n", "cell:19: error", "77");
        assertRefused(JSON.replace("]]}", "]"), "cell:2: error", "JSON");
    }

    @Test
    void xmlEntitiesAreNeverRead() throws IOException {
        Path other = Files.writeString(folder.resolve("other"), "Other");
        assertRefused(
                LTCX.replace(
                        "<graph name=\"Cross\">",
                        "<!DOCTYPE graph [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]><graph>&e;"),
                "cell:2: error",
                "DOCTYPE");
    }

    @Test
    void aNameFromTheFileStaysText() throws IOException {
        assertThat(c(convert(JSON.replace("Cross", "9 } */ \\n class")))[0][0]).isEqualTo(1);
    }
}
