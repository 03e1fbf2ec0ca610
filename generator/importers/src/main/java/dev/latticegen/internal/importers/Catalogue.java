package dev.latticegen.internal.importers;

import dev.latticegen.internal.source.InputException;
import dev.latticegen.internal.table.BoundedReader;
import dev.latticegen.internal.table.Numerals;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import java.util.Optional;

/** Reads a catalogue of unit cells one record at a time, so that it may be of any size. */
final class Catalogue {
    private static final String SEPARATOR = "lattice_transition";
    private static final int MOST_LINES = 500_000;

    private final String file;
    private final BoundedReader bounded;
    private final BufferedReader reader;
    private long line;
    private CatalogueRecord record;

    Catalogue(String file, Reader text) {
        this.file = file;
        bounded = new BoundedReader(text);
        reader = new BufferedReader(bounded);
        record = new CatalogueRecord(file);
    }

    static boolean recognises(String start) {
        String lower = Numerals.tidy(start).toLowerCase(Locale.ROOT);
        return lower.contains(SEPARATOR) || lower.contains("unit cell parameters");
    }

    /** Words above the first record, or between two, are no record. */
    Optional<CatalogueRecord> next() throws IOException {
        long start = line;
        for (String text = reader.readLine(); text != null; text = reader.readLine()) {
            bounded.renew();
            if (++line - start > MOST_LINES) {
                throw InputException.in(
                        file + ":" + line, "a record has more than the limit of " + MOST_LINES + " lines");
            }
            String tidy = Numerals.tidy(text);
            CatalogueRecord last = record;
            // Dashes may also underline a name or a heading.
            boolean rule = tidy.matches("[-=_*]{3,}");
            if (tidy.contains(SEPARATOR) || (rule && last.hasStruts()) || last.endsAt(tidy)) {
                record = new CatalogueRecord(file);
            }
            if (!rule && !tidy.contains(SEPARATOR)) {
                record.add(line, tidy);
            }
            if (!last.equals(record) && last.hasNumbers()) {
                return Optional.of(last);
            }
        }
        CatalogueRecord last = record;
        record = new CatalogueRecord(file);
        return Optional.of(last).filter(CatalogueRecord::hasNumbers);
    }
}
