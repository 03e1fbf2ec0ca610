package dev.latticegen.internal.source;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One sentence about a place in a user's file.
 *
 * @param hint what to do about it; empty if that is plain
 * @param other the second side of a conflict
 */
public record Finding(
        Severity severity,
        Span span,
        String message,
        String hint,
        @Nullable Finding other) {
    /** Only an error stops a run. */
    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }

    public static Finding error(Span span, String message, String hint) {
        return new Finding(Severity.ERROR, span, message, hint, null);
    }

    public static Finding warning(Span span, String message, String hint) {
        return new Finding(Severity.WARNING, span, message, hint, null);
    }

    public static Finding note(Span span, String message) {
        return new Finding(Severity.NOTE, span, message, "", null);
    }

    public Finding seeAlso(Span place, String note) {
        return new Finding(severity, span, message, hint, note(place, note));
    }

    /** As a compiler prints it. */
    @Override
    public String toString() {
        String text = span.isWhole()
                ? message.lines().map(Span::printable).collect(joining("\n"))
                : Span.printable(message) + "\n" + span.excerpt();
        return Span.printable(span.place()) + ": " + severity.name().toLowerCase(Locale.ROOT) + ": " + text
                + (hint.isEmpty() ? "" : "\n  " + Span.printable(hint))
                + (other == null ? "" : "\n" + other);
    }
}
