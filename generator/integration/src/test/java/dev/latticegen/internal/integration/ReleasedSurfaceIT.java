package dev.latticegen.internal.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latticegen.internal.cli.Main;
import dev.latticegen.internal.processor.SolverProcessor;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Whatever a release offered must still be there, and mean the same. More may be added. */
class ReleasedSurfaceIT {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    private static List<Path> released(String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(RELEASED)) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }

    static List<Path> lattices() throws IOException {
        return released(".lattice");
    }

    static List<Path> surfaces() throws IOException {
        return released("surface.txt");
    }

    private static String run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), arguments))
                .as(err::toString)
                .isZero();
        return out.toString();
    }

    @ParameterizedTest
    @MethodSource("lattices")
    void aReleasedFileGivesItsKeysAndResults(Path file) throws IOException {
        ObjectMapper json = new ObjectMapper();
        JsonNode then = json.readTree(
                Path.of(file.toString().replace(".lattice", ".json")).toFile());
        assertKept("", then, json.readTree(run("solve", file.toString(), "--format", "json")));
    }

    /** Sentences for people may be reworded. */
    private static void assertKept(String place, JsonNode then, JsonNode now) {
        // A singular C was once thought to have no constants at all.
        if (then.isNull() && place.startsWith("/constants/") && now.isNumber()) {
            return;
        }
        assertThat(now.getNodeType()).as(place).isEqualTo(then.getNodeType());
        if (then.isObject()) {
            then.properties()
                    .forEach(key -> assertKept(place + "/" + key.getKey(), key.getValue(), now.path(key.getKey())));
        } else if (then.isArray() && !place.equals("/notes")) {
            assertThat(now.size()).as(place).isEqualTo(then.size());
            IntStream.range(0, then.size()).forEach(i -> assertKept(place + "/" + i, then.get(i), now.get(i)));
        } else if (then.isNumber()) {
            assertThat(now.doubleValue())
                    .as(place)
                    .isCloseTo(then.doubleValue(), within(1e-14 * Math.abs(then.doubleValue())));
        } else if (!then.isArray() && !place.endsWith("/description")) {
            assertThat(now).as(place).isEqualTo(then);
        }
    }

    @ParameterizedTest
    @MethodSource("surfaces")
    void everyFlagOptionAndPublicMemberIsStillThere(Path surface, @TempDir Path folder) throws Exception {
        List<String> now =
                new ArrayList<>(Surface.commands(new CommandLine(Main.class)).toList());
        now.addAll(Surface.plugin(Files.readString(
                        Workspace.ROOT.resolve("generator/maven-plugin/target/classes/META-INF/maven/plugin.xml")))
                .toList());
        new SolverProcessor().getSupportedOptions().forEach(option -> now.add("processor " + option));
        now.addAll(
                Surface.members(Class.forName("dev.latticegen.GenerateSolver")).toList());

        List<String> javac = new ArrayList<>(List.of("--add-modules=jdk.incubator.vector", "-proc:none", "-nowarn"));
        for (String sample : Surface.SAMPLES) {
            javac.addAll(run(
                            "generate",
                            surface.resolveSibling(sample + ".lattice").toString(),
                            "--vector-api",
                            "--out",
                            folder.toString())
                    .lines()
                    .toList());
        }
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, OutputStream.nullOutputStream(), javac.toArray(String[]::new)))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            for (String file : javac.subList(3, javac.size())) {
                now.addAll(Surface.members(loader.loadClass(
                                Path.of(file).getFileName().toString().replace(".java", "")))
                        .toList());
            }
        }
        assertThat(Files.readAllLines(surface)).isNotEmpty().isSubsetOf(now);
    }
}
