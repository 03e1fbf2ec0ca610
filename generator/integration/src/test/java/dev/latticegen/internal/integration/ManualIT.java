package dev.latticegen.internal.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each page's shell, Python and C examples as they are written, in order, in the unpacked archive. */
@DisabledOnOs(OS.WINDOWS)
class ManualIT {
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^```(sh|python|c)\n(.*?)^```");

    /** These need the sources. They are this very build, its benchmarks, or what {@link ProcessorIT} runs. */
    private static final String OF_A_CHECKOUT = "(?m)^(mvn|javac) (.*\\\\\n)*.*\n";

    static List<String> pages() throws IOException {
        try (Stream<Path> pages = Files.list(Workspace.ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md"),
                            pages.map(page -> "docs/" + page.getFileName())
                                    .filter(page -> page.endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    private static Workspace unpacked(Path folder) throws Exception {
        Workspace user = new Workspace(folder);
        user.run(
                        Workspace.JDK,
                        "tar",
                        "--strip-components=1",
                        "-xzf",
                        Workspace.ROOT.resolve("generator/cli/target/latticegen-" + Workspace.VERSION + ".tar.gz"))
                .succeeds();
        return user;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsExamplesRunAndItsLinksLead(String page, @TempDir Path folder) throws Exception {
        Workspace user = unpacked(folder);
        String text = Files.readString(user.resolve(page));
        Pattern.compile("\\]\\((?!https?:)([^)#]+)")
                .matcher(text)
                .results()
                .forEach(link -> assertThat(user.resolve(page).resolveSibling(link.group(1)))
                        .exists());
        StringBuilder script = new StringBuilder("set -e -o pipefail\nPATH=$PWD/bin:$PATH\n");
        for (MatchResult example : EXAMPLE.matcher(text).results().toList()) {
            script.append(
                    switch (example.group(1)) {
                        case "python" -> "PYTHONPATH=build/python python3 - <<'END'\n" + example.group(2) + "END\n";
                        case "c" ->
                            "gcc -Wall -Werror -Ibuild/c build/c/*.c -x c - -lm <<'END'\n" + example.group(2)
                                    + "END\n./a.out\n";
                        default -> example.group(2).replaceAll(OF_A_CHECKOUT, "");
                    });
        }
        if (script.indexOf("python3") >= 0) {
            String found = user.run(
                            Workspace.JDK,
                            "sh",
                            "-c",
                            "gcc --version >/dev/null && for p in python3 /usr/bin/python3; do $p -c 'import matplotlib' && command -v $p && break; done")
                    .out()
                    .strip();
            Assumptions.assumeFalse(found.isEmpty(), "it needs gcc, and a Python with Matplotlib");
            script.insert(0, "PATH=" + Path.of(found).getParent() + ":$PATH\n");
        }
        user.run(Workspace.JDK, "bash", "-xc", script).succeeds();
    }

    @Test
    void everyLibraryHasItsLicence(@TempDir Path folder) throws Exception {
        Workspace user = unpacked(folder);
        String list = Files.readString(user.resolve("licenses/README.md"));
        try (Stream<Path> jars = Files.list(user.resolve("lib"))) {
            assertThat(jars.map(jar -> jar.getFileName().toString().replaceFirst("-[\\d.]+\\.jar", ""))
                            .filter(name -> !name.startsWith("latticegen")))
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(list).contains("`" + name + "`"));
        }
        Pattern.compile("\\]\\(([^/)]+)\\)")
                .matcher(list)
                .results()
                .forEach(link ->
                        assertThat(user.resolve("licenses/" + link.group(1))).isNotEmptyFile());
    }
}
