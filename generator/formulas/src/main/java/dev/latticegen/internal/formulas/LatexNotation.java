package dev.latticegen.internal.formulas;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Closed forms as a LaTeX document that needs only amsmath. It is ASCII, whatever the lattice's names are. */
final class LatexNotation extends Notation {
    private static final List<String> GREEK = List.of(
            "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon phi chi psi omega"
                    .split(" ", -1));
    private static final List<String> CAPITALS =
            List.of("Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split(" ", -1));

    LatexNotation(Sheet sheet) {
        super(sheet, 2);
    }

    @Override
    String document() {
        StringBuilder text = new StringBuilder("""
                \\documentclass{article}
                \\usepackage{amsmath}
                \\setlength{\\textwidth}{17cm}
                \\setlength{\\oddsidemargin}{-0.5cm}
                \\setlength{\\parindent}{0pt}
                \\setlength{\\parskip}{1.5ex}
                \\begin{document}
                \\raggedright
                """);
        text.append("\\section*{Closed forms of " + prose(sheet.lattice().name())
                + "}\nEntries that are not listed are zero.\n\n");
        sheet.fixed().forEach((name, value) -> text.append("Fixed: " + equation(parameter(name), write(value))));
        sheet.assumed().forEach(positive -> text.append("Valid where $" + write(positive) + " > 0$.\n\n"));
        sheet.nonzero().forEach(divisor -> text.append("Valid where $" + write(divisor) + " \\neq 0$.\n\n"));
        sheet.notes().forEach(note -> text.append("Note: " + prose(note) + ".\n\n"));
        for (Sheet.Matrix matrix : sheet.matrices()) {
            String letters = matrix.symbol().replace("*", "").replace("longWave", "");
            String name = matrix.isNumber()
                    ? constant(matrix.symbol())
                    : "\\mathsf{" + (letters.equals("Density") ? "\\rho" : letters) + "}"
                            + (matrix.symbol().startsWith("longWave")
                                    ? "^{\\text{lw}}"
                                    : matrix.symbol().endsWith("*")
                                            ? "^{*}"
                                            : matrix.index().isEmpty()
                                                    ? ""
                                                    : "^{[\\text{" + prose(matrix.index()) + "}]}");
            text.append("\\subsection*{$" + name + "$: " + prose(matrix.meaning()) + "}\n");
            if (matrix.entries().isEmpty()) {
                text.append("None; see the notes.\n\n");
                continue;
            }
            Map<String, String> entries =
                    entries(matrix, (i, j) -> matrix.isNumber() ? name : name + "_{" + i + "," + j + "}");
            text.append((entries.isEmpty()
                            ? "Zero"
                            : Character.toUpperCase(layout(matrix).charAt(0))
                                    + prose(layout(matrix)).substring(1))
                    + ".\n\n");
            entries.forEach((entry, value) -> text.append(equation(entry, value)));
        }
        Map<String, String> factors = namedFactors();
        text.append(factors.isEmpty() ? "" : "\\subsection*{Factors}\n");
        factors.forEach((name, value) -> text.append(equation(name, value)));
        return text.append("\\end{document}\n").toString();
    }

    private static String constant(String name) {
        return name.equals("relativeDensity")
                ? "\\bar{\\rho}"
                : name.equals("anisotropy")
                        ? "A^{U}"
                        : name.replaceFirst("^[mn]u", "\\\\$0").replaceFirst("\\d+", "_{$0}");
    }

    /** In a paragraph, where TeX breaks a long sum across lines by itself. */
    private static String equation(String left, String right) {
        return "$\\displaystyle " + left + " = " + right + "$\n\n";
    }

    /** TeX's input buffer holds a limited line. */
    @Override
    String sum(List<String> terms) {
        String sum = super.sum(terms);
        return terms.size() > 4 ? sum.replaceAll(" ([+-]) ", "\n  $1 ") : sum;
    }

    private static String prose(String text) {
        return text.codePoints()
                .mapToObj(c -> c == '_'
                        ? "\\_"
                        : c == '^'
                                ? "\\^{}"
                                : c < 128
                                        ? Character.toString(c)
                                        : greek(c).map(letter -> "$" + letter + "$")
                                                .orElse(code(c)))
                .collect(joining());
    }

    private static Optional<String> greek(int letter) {
        int index = Character.toLowerCase(letter == 'µ' ? 'μ' : letter) - 'α';
        if (index < 0 || index >= GREEK.size() || GREEK.get(index).equals("-")) {
            return Optional.empty();
        }
        String name = GREEK.get(index);
        String capital = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
        return Character.isLowerCase(letter)
                ? Optional.of("\\" + name + "{}")
                : Optional.of("\\" + capital + "{}").filter(command -> CAPITALS.contains(capital));
    }

    private static String code(int letter) {
        return String.format(Locale.ROOT, "[U%04X]", letter);
    }

    @Override
    String parameter(String name) {
        if (GREEK.contains(name) || CAPITALS.contains(name)) {
            return "\\" + name + "{}";
        }
        String letters = name.codePoints()
                .mapToObj(c -> c == '_' ? "\\_" : c < 128 ? Character.toString(c) : greek(c).orElse(code(c)))
                .collect(joining());
        return letters.length() == 1 ? letters : "\\mathit{" + letters + "}";
    }

    @Override
    String pi() {
        return "\\pi{}";
    }

    @Override
    String call(String function, String argument) {
        return function.equals("sqrt") ? "\\sqrt{" + argument + "}" : "\\" + function + "(" + argument + ")";
    }

    @Override
    String power(String base, String exponent) {
        return base + "^{" + exponent + "}";
    }

    @Override
    String times() {
        return "\\,";
    }

    @Override
    String fraction(List<String> above, List<String> below) {
        return "\\frac{" + String.join(times(), above) + "}{" + String.join(times(), below) + "}";
    }

    @Override
    String factorName(int number) {
        return "\\mathcal{P}_{" + number + "}";
    }
}
