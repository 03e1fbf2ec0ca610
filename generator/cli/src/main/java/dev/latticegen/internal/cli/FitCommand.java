package dev.latticegen.internal.cli;

import dev.latticegen.internal.analysis.Measure;
import dev.latticegen.internal.design.Fit;
import dev.latticegen.internal.dsl.Design;
import dev.latticegen.internal.dsl.Settings;
import dev.latticegen.internal.model.Parameter;
import dev.latticegen.internal.model.Stoutness;
import dev.latticegen.internal.number.Decimals;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.source.InputException;
import dev.latticegen.internal.source.Span;
import dev.latticegen.internal.verify.Engine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        header = "Find parameters, inside their ranges, that meet targets.",
        description = "Prints the best design and its residual. The exit status is 1 if a target is not met.",
        footer = "%nExample:%n  latticegen fit samples/welded-honeycomb.lattice --target nu21=-0.5 --vary theta,h")
final class FitCommand extends Subcommand {
    @Mixin
    DesignArguments design;

    @Option(
            names = "--target",
            required = true,
            paramLabel = "NAME=VALUE",
            description =
                    "For a constant (E1, nu12, G12, K, mu), relativeDensity, or an entry of C, Mstar, Astar or the long-wave solid (Mstar13, longWave.length).")
    List<String> targets = new ArrayList<>();

    @Option(
            names = "--vary",
            split = ",",
            paramLabel = "NAME",
            description = "The parameters that may change (default: all that --set does not fix).")
    List<String> varied = new ArrayList<>();

    @Option(names = "--starts", paramLabel = "N", description = "How many searches to make (default: 20).")
    int starts = 20;

    @Override
    public Integer call() {
        if (starts < 1) {
            throw misuse("--starts must be at least 1");
        }
        Design start = inside(read(design));
        int[] free = varied.isEmpty()
                ? IntStream.range(0, start.values().size())
                        .filter(p -> !start.fixed().containsKey(p))
                        .toArray()
                : varied.stream()
                        .mapToInt(name -> start.indexOf(name.strip(), Span.whole("--vary")))
                        .distinct()
                        .sorted()
                        .toArray();
        if (free.length == 0) {
            throw InputException.at(start.file().name(), "no parameter is free to change", "");
        }
        Engine engine = engine(start.file(), true, 200.0 * starts * targets.size());
        Fit.Outcome result = Fit.run(
                engine,
                start,
                free,
                targets.stream().map(goal -> target(goal, engine, start)).toList(),
                starts);
        Measure.notesOn(result.targets().stream().map(Fit.Target::measure).toList(), engine.ranks())
                .forEach(note -> tell("latticegen: note: " + note));
        List<Parameter> parameters = result.solution().lattice().parameters();
        for (int p = 0; p < parameters.size(); p++) {
            out().println(parameters.get(p).name() + " = "
                    + Decimals.shortest(result.solution().parameters().get(p).toDouble())
                    + (Arrays.binarySearch(result.varied(), p) < 0 ? " (fixed)" : ""));
        }
        out().println();
        row("target", "wanted", "reached", "residual", "");
        List<String> missed = new ArrayList<>();
        for (int t = 0; t < targets.size(); t++) {
            Fit.Target target = result.targets().get(t);
            double reached = result.reached()[t];
            row(
                    target.measure().name(),
                    number(target.value(), 9),
                    number(reached, 9),
                    number(target.residual(reached), 2),
                    result.meets(t) ? "met" : "NOT MET");
            if (!result.meets(t)) {
                missed.add(target.measure().name());
            }
        }
        out().println("\nrelative residual " + number(result.residual(), 2) + ", after " + count(starts, "start"));
        OptionalDouble density = result.solution().relativeDensity();
        density.ifPresent(value -> out().println("relative density " + number(value, 3)));
        out().flush();
        new Stoutness(start.lattice())
                .at(Vectors.toDoubles(result.solution().parameters()))
                .ifPresent(reason -> tell("latticegen: warning: at this design " + reason
                        + "; narrow the ranges, or --vary fewer parameters"));
        if (missed.isEmpty()) {
            return 0;
        }
        tell("latticegen: error: " + (targets.size() == 1 ? "the target" : "the targets")
                + " cannot be met by any design that was found inside the"
                + " parameters' ranges; the nearest, above, misses " + String.join(", ", missed));
        return 1;
    }

    private static Fit.Target target(String goal, Engine engine, Design start) {
        String place = "--target " + goal;
        int equals = goal.indexOf('=');
        if (equals < 0) {
            throw InputException.in(place, "expected name=value, as in K=2 or Mstar13=0.01");
        }
        Measure measure = Measure.single(goal.substring(0, equals).strip(), engine.ranks(), place);
        if (!measure.bundle().hot()
                && measure.bundle().source().isEmpty()
                && !measure.tensor().isScalar()) {
            throw InputException.in(
                    place,
                    "a target is an engineering constant, relativeDensity, or an entry of C, Mstar, Astar or the long-wave solid");
        }
        return Fit.target(measure, Settings.number(place, goal.substring(equals + 1)), engine, start);
    }

    private static String number(double value, int digits) {
        return Double.isNaN(value) ? "undefined" : Decimals.rounded(value, digits);
    }

    private void row(String name, String wanted, String reached, String residual, String verdict) {
        out().println(String.format(Locale.ROOT, "%-12s %16s %16s %10s  %s", name, wanted, reached, residual, verdict)
                .stripTrailing());
    }
}
