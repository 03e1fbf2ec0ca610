package dev.latticegen.internal.printing;

import static java.util.stream.Collectors.joining;

import dev.latticegen.internal.longwave.LongWaveResults;
import dev.latticegen.internal.matching.MatchingResults;
import dev.latticegen.internal.periodic.Ranks;
import dev.latticegen.internal.periodic.Voigt;
import dev.latticegen.internal.results.Bundle;
import dev.latticegen.internal.results.PeriodicResults;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;

/** A bundle that C and Python users can call, under its name there. */
public record Offer(String name, Bundle bundle) {
    public static final List<Offer> ALL = List.of(
            new Offer("stiffness", PeriodicResults.STIFFNESS),
            new Offer("condensed", MatchingResults.CONDENSED),
            new Offer("long_wave", LongWaveResults.TENSORS),
            new Offer("long_wave_positive", LongWaveResults.POSITIVE));

    /** Such as "C (3 x 3), then M* (3 x 4)". */
    public String layout(Ranks ranks) {
        return bundle.results().stream()
                .map(result -> result.member().replace("star", "*")
                        + (result.isScalar()
                                ? ""
                                : " (" + result.rows().labels(ranks).size() + " x " + result.width(ranks) + ")"))
                .collect(joining(", then "));
    }

    /** Why this lattice never has it. */
    public Optional<String> obstacle(Blueprint blueprint) {
        return bundle.premise().obstacleIn(blueprint.ranks());
    }

    public boolean hasGradient(Blueprint blueprint) {
        return bundle.hot() && blueprint.derivatives();
    }

    /** What the rows and columns are. */
    public static String conventions(Ranks ranks) {
        Voigt voigt = ranks.numbering().voigt();
        return "The energy density is p.C p / 2 + p.M q + q.A q / 2, with the strain p = ("
                + String.join(", ", voigt.strainLabels())
                + ") and the curvature q = (" + String.join(", ", voigt.curvatureLabels())
                + "), where chi_ijk = d2u_k/dx_i dx_j. M* and A* take q* = ("
                + String.join(", ", MatchingResults.FREE.labels(ranks))
                + "). Any consistent units will do, and angles are in radians.";
    }

    /** In lines that each start alike. */
    public static String wrapped(String text, String start) {
        return text.replaceAll(
                "(.{1," + (100 - start.length()) + "})(?: |$)", Matcher.quoteReplacement(start) + "$1\n");
    }
}
