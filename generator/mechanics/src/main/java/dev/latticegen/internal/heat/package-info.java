/** Thermal expansion and conductivity. */
@NullMarked
package dev.latticegen.internal.heat;

import org.jspecify.annotations.NullMarked;
