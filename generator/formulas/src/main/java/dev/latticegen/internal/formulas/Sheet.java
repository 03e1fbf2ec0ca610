package dev.latticegen.internal.formulas;

import dev.latticegen.internal.model.LatticeModel;
import dev.latticegen.internal.number.Vectors;
import java.util.List;
import java.util.Map;

/**
 * Closed forms, ready to be printed.
 *
 * @param fixed the parameters that were given values
 * @param assumed what must be positive for the forms to hold
 * @param nonzero what must not be zero, though it is in no denominator
 * @param missing the results that were not found within the budget
 */
record Sheet(
        LatticeModel lattice,
        List<Symbol> symbols,
        Map<String, Product> fixed,
        List<Matrix> matrices,
        List<Polynomial> assumed,
        List<Polynomial> nonzero,
        List<String> notes,
        List<String> missing) {

    /**
     * One result.
     *
     * @param symbol C, M*, V, H and so on
     * @param index which of several with that symbol: a node's name or a number; empty if there is one
     * @param entries empty if the lattice has no such result
     */
    record Matrix(
            String symbol,
            String index,
            String meaning,
            List<String> rows,
            List<String> columns,
            List<List<Product>> entries) {
        /** An engineering constant, or the relative density. */
        boolean isNumber() {
            return rows.isEmpty();
        }

        boolean isSymmetric() {
            return rows.equals(columns) && entries.equals(Vectors.transpose(entries));
        }
    }
}
