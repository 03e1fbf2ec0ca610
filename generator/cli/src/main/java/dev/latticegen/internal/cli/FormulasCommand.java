package dev.latticegen.internal.cli;

import dev.latticegen.internal.dsl.Design;
import dev.latticegen.internal.formulas.ClosedForms;
import dev.latticegen.internal.heat.HeatResults;
import dev.latticegen.internal.longwave.LongWaveResults;
import dev.latticegen.internal.results.Result;
import dev.latticegen.internal.solution.Results;
import dev.latticegen.internal.source.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "formulas",
        header = "Print exact closed forms of the tensors and the additional field.",
        description =
                "Parameters stay symbolic unless --set fixes them. Each form is checked against the numerical solution.",
        footer = "%nExample:%n  latticegen formulas samples/hexagonal.lattice --tensors C,Mstar --format latex")
final class FormulasCommand extends Subcommand {
    @Mixin
    DesignArguments design;

    @Option(
            names = "--format",
            paramLabel = "text|latex|sympy",
            description = "Plain text (the default), a LaTeX document or a Python script.")
    ClosedForms.Format format = ClosedForms.Format.TEXT;

    @Option(
            names = "--tensors",
            split = ",",
            paramLabel = "NAME",
            description =
                    "Any of C, M, A, T, Mstar, Astar and field (the default); expansion, conductivity; longWave, or one of its results, such as longWave.A.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--energy",
            description = "Also print the matrices H[1..10] and G[1..10] of a planar cell's energy.")
    boolean energy;

    @Option(names = "--budget", paramLabel = "SECONDS", description = "Give up after this long (default: 30).")
    double seconds = 30;

    @Override
    public Integer call() {
        if (!(seconds > 0 && seconds <= 1e6)) {
            throw misuse("--budget must be between 0 and 1e6 seconds");
        }
        Set<Result> tensors = new HashSet<>(names.isEmpty() ? Results.publishedIn("") : List.of());
        tensors.retainAll(Results.TENSORS);
        HeatResults.ALL.forEach(tensors::remove);
        for (String name : names) {
            if (name.equals(LongWaveResults.GROUP)) {
                tensors.addAll(LongWaveResults.TENSORS.results());
            } else if (!name.equals("field")) {
                tensors.add(Results.named(name)
                        .orElseThrow(() -> misuse(
                                "--tensors takes " + Results.keys() + ", longWave and field, not '" + name + "'")));
            }
        }
        if (tensors.stream()
                .anyMatch(tensor -> Results.bundleOf(tensor).source().isPresent())) {
            throw misuse(
                    "the positive form comes from an eigenvalue, and has no closed form; solve and sweep give its values");
        }
        boolean field = names.isEmpty() || names.contains("field");
        Duration budget = Duration.ofMillis(Math.round(1000 * seconds));
        Design fixed = inside(read(design));
        try {
            out().print(ClosedForms.print(fixed, new ClosedForms.Request(tensors, field, energy, budget), format));
        } catch (InputException e) {
            tell(e.getMessage()
                    + (e.getMessage().contains("too large") ? "\n  see --set, --tensors and --budget" : ""));
            return 1;
        }
        return 0;
    }
}
