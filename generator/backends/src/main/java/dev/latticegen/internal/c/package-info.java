/** The printer for C99, which is also C++. */
@NullMarked
package dev.latticegen.internal.c;

import org.jspecify.annotations.NullMarked;
