package dev.latticegen.internal.design;

import java.util.OptionalLong;

/**
 * How far a table has come.
 *
 * @param failed rows that have an error
 * @param doubted rows that have a warning
 */
public record Tally(long rows, long failed, long doubted, OptionalLong total) {
    static Tally start(OptionalLong total) {
        return new Tally(0, 0, 0, total);
    }

    Tally plus(long more, long moreFailed, long moreDoubted) {
        return new Tally(rows + more, failed + moreFailed, doubted + moreDoubted, total);
    }
}
