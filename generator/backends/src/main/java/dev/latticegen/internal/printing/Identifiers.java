package dev.latticegen.internal.printing;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** Hands out names of plain ASCII that differ from each other and from a language's own. */
public final class Identifiers {
    private final Predicate<String> reserved;
    private final Set<String> taken = new HashSet<>();

    public Identifiers(Predicate<String> reserved) {
        this.reserved = reserved;
    }

    /** BracedRectangle gives braced_rectangle. */
    public static String snakeCase(String name) {
        return ascii(name.replaceAll("([a-z0-9])([A-Z])", "$1_$2").replaceAll("([A-Z])([A-Z][a-z])", "$1_$2"))
                .toLowerCase(Locale.ROOT);
    }

    /** Any other letter becomes its number, and no name starts with an underscore. */
    public static String ascii(String name) {
        return name.codePoints()
                .mapToObj(c -> c < 128 ? Character.toString(c) : "u" + Integer.toHexString(c))
                .collect(joining())
                .replaceFirst("^_", "u_");
    }

    public boolean isTaken(String name) {
        return taken.contains(name) || reserved.test(name);
    }

    /** A keyword gets an underscore, and a second of one name a number. */
    public String take(String wanted) {
        String name = reserved.test(wanted) ? wanted + "_" : wanted;
        for (int copy = 2; isTaken(name); copy++) {
            name = wanted + "_" + copy;
        }
        taken.add(name);
        return name;
    }

    /** Words separated by spaces. */
    public static Set<String> words(String text) {
        return Set.copyOf(List.of(text.strip().split("\\s+", -1)));
    }
}
