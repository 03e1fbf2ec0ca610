package dev.latticegen.internal.source;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Guesses which name was meant. */
public final class Spelling {
    private Spelling() {}

    /** "did you mean ...?" if a known name is close, else the given advice. */
    public static String hint(String written, Collection<String> known, String otherwise) {
        return closest(written, known)
                .map(name -> "did you mean '" + name + "'?")
                .orElse(otherwise);
    }

    /** Empty if no known name is close. */
    public static Optional<String> closest(String written, Collection<String> known) {
        int allowed = 1 + written.length() / 4;
        String best = null;
        int least = allowed + 1;
        for (String name : known) {
            if (Math.abs(name.length() - written.length()) <= allowed) {
                int distance = distance(written.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
                if (distance < least && distance < written.length()) {
                    best = name;
                    least = distance;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** The known names that are fewest edits away, however many those are. */
    public static List<String> nearest(String written, Collection<String> known, int count) {
        return known.stream()
                .sorted(Comparator.comparingInt(
                        name -> distance(written.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT))))
                .limit(count)
                .toList();
    }

    /** Edits between two words, where swapping two neighbours is one. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
