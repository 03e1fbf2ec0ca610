package dev.latticegen.internal.matching;

import dev.latticegen.internal.algebra.Block;
import dev.latticegen.internal.number.Scalar;

/** The columns of the second-order tensors: all curvatures, or those that the condensation leaves. */
interface Curvatures<S extends Scalar<S>> {
    /** What the steps on them are called. */
    String name();

    /** One for each column; see {@link Parity}. */
    int[] parities();

    /** From rows with a column for every curvature. */
    Block<S> restrict(String name, Block<S> rows);

    /** From a symmetric matrix with a row and a column for every curvature. */
    Block<S> onBothSides(String name, Block<S> matrix);

    /** No constraint. */
    record All<S extends Scalar<S>>(String name, int[] parities) implements Curvatures<S> {
        @Override
        public Block<S> restrict(String name, Block<S> rows) {
            return rows;
        }

        @Override
        public Block<S> onBothSides(String name, Block<S> matrix) {
            return matrix;
        }
    }
}
