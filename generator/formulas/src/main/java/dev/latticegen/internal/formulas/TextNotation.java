package dev.latticegen.internal.formulas;

import java.util.List;
import java.util.Map;

/** Closed forms as plain text, in the notation of the language's expressions. */
class TextNotation extends Notation {
    TextNotation(Sheet sheet) {
        this(sheet, 6);
    }

    TextNotation(Sheet sheet, int longestInline) {
        super(sheet, longestInline);
    }

    @Override
    String document() {
        StringBuilder text = new StringBuilder(
                "Closed forms of " + sheet.lattice().name() + ". Entries that are not listed are zero.\n");
        sheet.fixed().forEach((name, value) -> text.append("Fixed: " + name + " = " + write(value) + "\n"));
        sheet.assumed().forEach(positive -> text.append("Valid where " + write(positive) + " > 0\n"));
        sheet.nonzero().forEach(divisor -> text.append("Valid where " + write(divisor) + " != 0\n"));
        for (Sheet.Matrix matrix : sheet.matrices()) {
            String name = matrix.symbol()
                    + (matrix.index().isEmpty()
                            ? ""
                            : matrix.index().matches("\\d+") ? matrix.index() : "_" + matrix.index());
            text.append("\n" + name + ": " + matrix.meaning() + "\n");
            if (matrix.entries().isEmpty()) {
                text.append("  none; see the notes\n");
                continue;
            }
            Map<String, String> entries =
                    entries(matrix, (i, j) -> matrix.isNumber() ? name : name + "[" + i + "," + j + "]");
            text.append(entries.isEmpty() ? "  zero\n" : matrix.isNumber() ? "" : "  " + layout(matrix) + "\n");
            entries.forEach((entry, value) -> text.append("  " + entry + " = " + value + "\n"));
        }
        Map<String, String> factors = namedFactors();
        text.append(factors.isEmpty() ? "" : "\nwhere\n");
        factors.forEach((name, value) -> text.append("  " + name + " = " + value + "\n"));
        text.append(sheet.notes().isEmpty() ? "" : "\n");
        sheet.notes().forEach(note -> text.append("Note: " + note + ".\n"));
        return text.toString();
    }

    @Override
    String parameter(String name) {
        return name;
    }

    @Override
    String pi() {
        return "pi";
    }

    @Override
    String call(String function, String argument) {
        return function + "(" + argument + ")";
    }

    @Override
    String power(String base, String exponent) {
        return base + "^" + exponent;
    }

    @Override
    String times() {
        return "*";
    }

    @Override
    String fraction(List<String> above, List<String> below) {
        return String.join("*", above) + "/" + (below.size() == 1 ? below.get(0) : "(" + String.join("*", below) + ")");
    }

    @Override
    String factorName(int number) {
        return unusedPrefix("P") + number;
    }
}
