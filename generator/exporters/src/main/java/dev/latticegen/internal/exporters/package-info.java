/** Material cards, and meshes of a block of cells, for other tools. All text is ASCII. */
@NullMarked
package dev.latticegen.internal.exporters;

import org.jspecify.annotations.NullMarked;
