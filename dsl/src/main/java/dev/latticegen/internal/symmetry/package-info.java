/** Plane groups and space groups, by their symbols or their operations. */
@NullMarked
package dev.latticegen.internal.symmetry;

import org.jspecify.annotations.NullMarked;
