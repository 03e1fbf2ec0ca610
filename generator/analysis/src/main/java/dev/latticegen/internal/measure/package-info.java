/** The numbers that users can ask for by name. */
@NullMarked
package dev.latticegen.internal.measure;

import org.jspecify.annotations.NullMarked;
