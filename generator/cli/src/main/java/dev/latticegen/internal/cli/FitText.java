package dev.latticegen.internal.cli;

import dev.latticegen.internal.design.Fit;
import dev.latticegen.internal.design.Target;
import dev.latticegen.internal.model.Parameter;
import dev.latticegen.internal.number.Decimals;
import dev.latticegen.internal.solution.PreciseSolution;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The outcome of a fit, for a person or as JSON. */
record FitText(Fit.Outcome result, Optional<Target> objective, int starts) {
    private static String relation(Target target) {
        return target.sense() == 0 ? "=" : target.sense() > 0 ? ">=" : "<=";
    }

    private boolean isActive(int target) {
        return result.meets(target) && result.targets().get(target).isActiveAt(result.reached()[target]);
    }

    String text() {
        StringBuilder text = new StringBuilder();
        PreciseSolution solution = result.solution();
        List<Parameter> parameters = solution.lattice().parameters();
        for (int p = 0; p < parameters.size(); p++) {
            text.append(parameters.get(p).name() + " = "
                    + Decimals.shortest(solution.parameters().get(p).toDouble())
                    + (Arrays.binarySearch(result.varied(), p) < 0 ? " (fixed)" : "") + "\n");
        }
        text.append(result.targets().isEmpty() ? "" : "\n" + row("target", "wanted", "reached", "residual", ""));
        for (int t = 0; t < result.targets().size(); t++) {
            Target target = result.targets().get(t);
            double reached = result.reached()[t];
            text.append(row(
                    target.measure().name(),
                    (target.sense() == 0 ? "" : relation(target) + " ") + number(target.value(), 9),
                    number(reached, 9),
                    number(target.residual(reached), 2),
                    !result.meets(t) ? "NOT MET" : isActive(t) ? "met, active" : "met"));
        }
        text.append("\n");
        objective.ifPresent(goal -> text.append((goal.sense() < 0 ? "least " : "greatest ")
                + goal.measure().name() + " found: " + number(goal.measure().of(solution), 9) + "\n"));
        text.append("relative residual " + number(result.residual(), 2) + ", after " + Subcommand.count(starts, "start")
                + "\n");
        solution.relativeDensity().ifPresent(value -> text.append("relative density " + number(value, 3) + "\n"));
        return text.toString();
    }

    private static String number(double value, int digits) {
        return Double.isNaN(value)
                ? "undefined"
                : Double.isInfinite(value) ? "infinite" : Decimals.rounded(value, digits);
    }

    private static String row(String name, String wanted, String reached, String residual, String verdict) {
        return String.format(Locale.ROOT, "%-12s %16s %16s %10s  %s", name, wanted, reached, residual, verdict)
                        .stripTrailing()
                + "\n";
    }

    /** Its keys are a promise: add to them, and change none. */
    String json(List<String> notes) {
        return JsonText.of(json -> {
            json.design(result.solution().lattice(), result.solution().parameters());
            json.object("objective", objective, goal -> () -> {
                json.writeStringField("name", goal.measure().name());
                json.field("value", goal.measure().of(result.solution()));
            });
            json.writeArrayFieldStart("requirements");
            for (int t = 0; t < result.targets().size(); t++) {
                Target target = result.targets().get(t);
                json.writeStartObject();
                json.writeStringField("name", target.measure().name());
                json.writeStringField("relation", relation(target));
                json.field("wanted", target.value());
                json.field("reached", result.reached()[t]);
                json.writeBooleanField("met", result.meets(t));
                json.writeBooleanField("active", isActive(t));
                json.writeEndObject();
            }
            json.writeEndArray();
            json.field("relativeDensity", result.solution().relativeDensity().orElse(Double.NaN));
            json.strings("notes", notes);
        });
    }
}
