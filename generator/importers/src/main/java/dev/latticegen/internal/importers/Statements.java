package dev.latticegen.internal.importers;

import java.util.List;

/** The text of a lattice's statements, as it is built up. */
final class Statements {
    private static final int LINE = 100;

    private final StringBuilder text = new StringBuilder();

    void add(String statement) {
        text.append(statement.isEmpty() ? "" : "  ").append(statement).append('\n');
    }

    /** As many statements with this start as the items need. */
    void addList(String start, List<String> items) {
        String line = "";
        for (String item : items) {
            if (!line.isEmpty() && start.length() + line.length() + item.length() + 4 > LINE) {
                add(start + line);
                line = "";
            }
            line += (line.isEmpty() ? "" : ", ") + item;
        }
        if (!line.isEmpty()) {
            add(start + line);
        }
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
