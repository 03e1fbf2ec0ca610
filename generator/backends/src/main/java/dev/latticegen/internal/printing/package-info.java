/** What the printers of all languages share. */
@NullMarked
package dev.latticegen.internal.printing;

import org.jspecify.annotations.NullMarked;
