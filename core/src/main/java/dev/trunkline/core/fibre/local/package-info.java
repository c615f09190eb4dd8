/** Improves a fibre design by small changes, each priced by the whole bill. */
@NullMarked
package dev.trunkline.core.fibre.local;

import org.jspecify.annotations.NullMarked;
