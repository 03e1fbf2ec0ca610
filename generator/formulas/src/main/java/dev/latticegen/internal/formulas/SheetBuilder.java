package dev.latticegen.internal.formulas;

import dev.latticegen.internal.algebra.ScalarAlgebra;
import dev.latticegen.internal.derive.Inputs;
import dev.latticegen.internal.matching.CellEnergy;
import dev.latticegen.internal.matching.CurvatureChoice;
import dev.latticegen.internal.matching.MatchingResults;
import dev.latticegen.internal.matching.MatchingSteps;
import dev.latticegen.internal.model.Evaluator;
import dev.latticegen.internal.model.Expression;
import dev.latticegen.internal.model.LatticeModel;
import dev.latticegen.internal.model.Parameter;
import dev.latticegen.internal.number.Real;
import dev.latticegen.internal.number.Vectors;
import dev.latticegen.internal.periodic.Mechanisms;
import dev.latticegen.internal.periodic.Undefined;
import dev.latticegen.internal.periodic.Voigt;
import dev.latticegen.internal.results.Evaluation;
import dev.latticegen.internal.results.PeriodicResults;
import dev.latticegen.internal.results.Result;
import dev.latticegen.internal.solution.Notes;
import dev.latticegen.internal.solution.PreciseSolution;
import dev.latticegen.internal.solution.Results;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Runs the mechanics on exact scalars, following the ranks of a solution at an ordinary design. */
final class SheetBuilder {
    private final PreciseSolution solution;
    private final LatticeModel lattice;
    private final CurvatureChoice choice;
    private final Symbols symbols;
    private final List<Exact> parameters;
    private final Map<String, Product> fixed = new LinkedHashMap<>();

    private final Evaluation<Exact> exact;
    private final Evaluation<Real> numeric;
    private final List<Sheet.Matrix> matrices = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    SheetBuilder(PreciseSolution solution, Map<Integer, Expression> settings, Symbols symbols) {
        this.solution = solution;
        this.symbols = symbols;
        lattice = solution.lattice();
        choice = solution.choice();
        parameters = Vectors.of(lattice.parameters().size(), i -> {
            Parameter parameter = lattice.parameters().get(i);
            Expression setting = settings.get(i);
            return setting == null
                    ? symbols.variable(
                            new Symbol(Symbol.Kind.PARAMETER, parameter.name(), List.of()),
                            solution.parameters().get(i),
                            parameter.lower() >= 0)
                    : new Evaluator<>(symbols, List.of(), List.<Exact>of()).valueOf(setting);
        });
        settings.keySet()
                .forEach(i -> fixed.put(
                        lattice.parameters().get(i).name(), parameters.get(i).factored()));
        exact = Evaluation.following(solution.ranks(), new ScalarAlgebra<>(symbols, BigDecimal.ZERO), parameters);
        numeric = Evaluation.at(solution.ranks());
    }

    Sheet build(ClosedForms.Request request) {
        for (Result tensor : Results.PUBLISHED) {
            if (request.tensors().contains(tensor)) {
                List<List<Product>> entries =
                        solution.has(tensor) ? checked(exact.matrix(tensor), numeric.matrix(tensor)) : List.of();
                matrices.add(new Sheet.Matrix(
                        tensor.group().isEmpty() ? tensor.symbol() : tensor.qualified(),
                        "",
                        tensor.meaning(),
                        tensor.rows().labels(solution.ranks()),
                        tensor.columns().labels(solution.ranks()),
                        entries));
            }
        }
        if (request.field() && solution.has(MatchingResults.A)) {
            addField();
        }
        if (request.energy() && solution.has(MatchingResults.T)) {
            addEnergy();
        }
        Mechanisms mechanisms = solution.ranks().mechanisms();
        if (mechanisms.count() > 0) {
            notes.add(mechanisms.describe());
        } else if (!solution.has(MatchingResults.T)) {
            notes.add(choice.unsolvable());
        } else if (request.tensors().isEmpty()
                || request.tensors().stream()
                        .anyMatch(tensor -> tensor.group().isEmpty() && !tensor.equals(PeriodicResults.C))) {
            notes.add("C belongs to the lattice, but M and A also depend on the cell");
        }
        if (request.tensors().stream().anyMatch(tensor -> !tensor.group().isEmpty())) {
            Notes.masses(lattice).ifPresent(notes::add);
        }
        return new Sheet(lattice, symbols.all(), fixed, matrices, symbols.assumed(), hiddenDivisors(), notes);
    }

    /** Ranks depend on geometry alone, so a divisor with a hinged class's stiffness in it marks no new mechanism. */
    private List<Polynomial> hiddenDivisors() {
        Set<Polynomial> shown = new HashSet<>();
        matrices.stream()
                .flatMap(matrix -> Vectors.flatten(matrix.entries()).stream())
                .flatMap(form -> form.factors().entrySet().stream())
                .filter(factor -> factor.getValue() < 0)
                .forEach(factor -> shown.add(factor.getKey()));
        List<String> classes = lattice.parameters().stream()
                .filter(Parameter::isBarClass)
                .map(Parameter::name)
                .toList();
        return symbols.divisors().stream()
                .filter(factor -> !shown.contains(factor))
                .filter(factor -> IntStream.range(0, symbols.all().size())
                        .noneMatch(i -> factor.degree(i) > 0
                                && classes.contains(symbols.all().get(i).name())))
                .toList();
    }

    private List<List<Product>> atNode(Result result, int node) {
        int rows = solution.ranks().numbering().freedoms();
        return checked(
                exact.matrix(result).subList(node * rows, (node + 1) * rows),
                numeric.matrix(result).subList(node * rows, (node + 1) * rows));
    }

    private void addField() {
        Voigt voigt = choice.voigt();
        int d = voigt.dimension();
        List<String> freedoms = Vectors.of(
                solution.ranks().numbering().freedoms(),
                i -> i < d
                        ? "u" + (i + 1)
                        : "theta" + (d == 2 ? 3 : i % 3 + 1) + "'".repeat((i - d) / voigt.rotations()));
        List<String> slopes =
                Vectors.of(freedoms.size() * d, row -> "d" + freedoms.get(row / d) + "/dy" + (row % d + 1));
        for (int node = 0; node < lattice.nodes().size(); node++) {
            String name = lattice.nodes().get(node).name();
            matrices.add(new Sheet.Matrix(
                    "V",
                    name,
                    "slope per unit curvature",
                    slopes,
                    voigt.curvatureLabels(),
                    checked(
                            MatchingSteps.of(exact).slope(node),
                            MatchingSteps.of(numeric).slope(node))));
            matrices.add(new Sheet.Matrix(
                    "N",
                    name,
                    "shift per unit strain",
                    freedoms,
                    voigt.strainLabels(),
                    atNode(PeriodicResults.SHIFTS, node)));
            matrices.add(new Sheet.Matrix(
                    "z",
                    name,
                    "constant per unit curvature",
                    freedoms,
                    voigt.curvatureLabels(),
                    atNode(MatchingResults.CONSTANTS, node)));
        }
        notes.add(
                "the additional field of a node at y is (V q) y + N p + z q, with y measured from the centroid of cell zero");
    }

    /** The paper divides the matrices by powers of its bars' length. Any parameter that scales the cell serves for that. */
    private void addEnergy() {
        int scale = Inputs.lengthScale(lattice);
        String l = scale < 0 ? "L" : lattice.parameters().get(scale).name();
        List<String> a = choice.voigt().strainLabels().stream()
                .map(label -> label.replace("eps", "alpha"))
                .toList();
        List<String> b = choice.freeLabels().stream()
                .map(label -> label.replace("chi", "beta"))
                .toList();
        CellEnergy<Exact> forms = new CellEnergy<>(exact);
        List<List<List<Real>>> values = new CellEnergy<>(numeric).ofLattice();
        for (String symbol : List.of("H", "G")) {
            List<List<List<Exact>>> ten = symbol.equals("H") ? forms.ofLattice() : forms.ofContinuum();
            for (int r = 0; r < ten.size(); r++) {
                Exact unit = scale < 0
                        ? symbols.of(1)
                        : parameters.get(scale).pow(symbols.of(r == 0 ? -2 : r < 4 ? -3 : -4));
                matrices.add(new Sheet.Matrix(
                        symbol,
                        "" + (r + 1),
                        "energy of the " + (symbol.equals("H") ? "lattice" : "continuum"),
                        r < 4 ? a : b,
                        r == 0 ? a : b,
                        checked(
                                ten.get(r).stream()
                                        .map(row -> Vectors.times(unit, row))
                                        .toList(),
                                values.get(r).stream()
                                        .map(row -> Vectors.times(unit.value(), row))
                                        .toList())));
            }
        }
        notes.add(
                "with a = p and b = q*/2, cell (m, n) stores L^2 a.H1 a + 2 L^3 a.(m H2 + n H3 + H4) b + L^4 b.(m^2 H5 + n^2 H6"
                        + " + m n H7 + m H8 + n H9 + H10) b in the lattice, and the same with G in the continuum, where L is "
                        + (scale < 0 ? "1" : "the parameter " + l));
    }

    /** The closed forms, after comparing them with the solution that has passed the brute-force check. */
    private List<List<Product>> checked(List<List<Exact>> matrix, List<List<Real>> expected) {
        List<List<Product>> forms = matrix.stream()
                .map(row -> row.stream().map(symbols.relations()::closedForm).toList())
                .toList();
        List<Real> found = Vectors.flatten(forms).stream()
                .map(form -> form.at(symbols.values()))
                .toList();
        double error = Vectors.norm(Vectors.minus(found, Vectors.flatten(expected)));
        boolean zero = found.stream().allMatch(Real::isZero);
        double length = Math.max(1, solution.length());
        double size = zero
                ? 1e-9 * Math.max(1, solution.ranks().stiffnessScale()) * StrictMath.pow(length, 4)
                : Vectors.norm(found);
        if (!(error <= 1e-12 * size)) {
            throw new Undefined(
                    "a closed form does not match the numerical solution, so none is given; if the lattice's"
                            + " coordinates are rounded, make them exact");
        }
        return forms;
    }
}
