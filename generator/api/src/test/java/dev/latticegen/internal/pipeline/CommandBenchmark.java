package dev.latticegen.internal.pipeline;

import dev.latticegen.internal.fixtures.Grids;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Times whole commands, JVM start and verification included. It needs GNU time for the peak memory, and runs from the
 * project's root; see docs/performance.md.
 */
final class CommandBenchmark {
    private static final int RUNS = 3;

    private final Path folder = Files.createDirectories(Path.of("target/command-benchmark"));

    private CommandBenchmark() throws IOException {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        new CommandBenchmark().run();
    }

    private void run() throws IOException, InterruptedException {
        String out = " --out " + folder.resolve("solver");
        String hexagonal = " samples/hexagonal.lattice";
        time("1g", "--version");
        time("1g", "generate" + hexagonal + out);
        for (Path cell : List.of(
                cell("beams-60", Grids.beams(3, 4, 5)),
                cell("planar-40", Grids.planar(5, 8)),
                cell("planar-400", Grids.planar(20, 20)),
                cell("planar-4000", Grids.planar(50, 80)))) {
            time("1g", "generate " + cell + out);
            time("1g", "solve " + cell);
        }
        time("1g", "waves samples/kelvin.lattice");
        time("1g", "waves samples/disordered-diamond.lattice");
        time("1g", "strength samples/kelvin.lattice --stress 0,0,-1,0,0,0");
        time("1g", "strength samples/disordered-diamond.lattice --stress 0,0,-1,0,0,0");
        time("64m", "export samples/kelvin.lattice --format vtu --cells 70 --out " + folder.resolve("block.vtu"));
        Files.delete(folder.resolve("block.vtu"));
        time("1g", "formulas" + hexagonal);
        time("1g", "formulas " + cell("planar-9", Grids.regular(3)) + " --tensors C");
        time(
                "256m",
                "sweep" + hexagonal + " --vary kBar=0.1:10:100:log --vary kHat=1:2:100 --vary kTilde=1:3:100 --out "
                        + folder.resolve("sweep.csv"));
        Files.delete(folder.resolve("sweep.csv"));
        screen(Path.of(System.getProperty("imports", "../shared/imports"), "jmps-sample.lat"));
    }

    /** A table of C for 500 cells, which repeat a catalogue's records. */
    private void screen(Path catalogue) throws IOException, InterruptedException {
        if (!Files.exists(catalogue)) {
            System.out.println("skipped the table of cells, since " + catalogue + " is absent");
            return;
        }
        time("512m", "import " + catalogue + " --joints rigid --out " + folder.resolve("records"));
        Path cells = Files.createDirectories(folder.resolve("cells"));
        List<String> records = Files.readAllLines(folder.resolve("log")).stream()
                .filter(line -> line.endsWith(".lattice"))
                .toList();
        for (int i = 0; i < 500; i++) {
            Files.writeString(
                    cells.resolve(i + ".lattice"), Files.readString(Path.of(records.get(i % records.size()))));
        }
        time("512m", "solve " + cells + " --format csv --out " + folder.resolve("cells.csv"));
    }

    private Path cell(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name + ".lattice"), text);
    }

    /** Prints the run with the median time. */
    private void time(String heap, String command) throws IOException, InterruptedException {
        Path report = folder.resolve("time");
        List<String> words = new ArrayList<>(List.of("time", "-o", report.toString(), "-f", "%e %M", "./latticegen"));
        words.addAll(List.of(command.split(" ", -1)));
        List<double[]> runs = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            ProcessBuilder process = new ProcessBuilder(words)
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile());
            process.environment().put("LATTICEGEN_OPTS", "-Xmx" + heap);
            if (process.start().waitFor() != 0) {
                throw new IllegalStateException(Files.readString(folder.resolve("log")));
            }
            runs.add(Stream.of(Files.readString(report).strip().split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray());
        }
        runs.sort(Comparator.comparingDouble(run -> run[0]));
        double[] median = runs.get(RUNS / 2);
        System.out.printf(Locale.ROOT, "%6.2f s %5.0f MB  %s%n", median[0], median[1] / 1024, command);
    }
}
