/** First yield and elastic buckling under a macroscopic stress, from the linear solution. */
@NullMarked
package dev.latticegen.internal.strength;

import org.jspecify.annotations.NullMarked;
