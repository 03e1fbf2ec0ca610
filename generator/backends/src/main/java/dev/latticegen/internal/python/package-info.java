/** The printer for Python on NumPy. */
@NullMarked
package dev.latticegen.internal.python;

import org.jspecify.annotations.NullMarked;
