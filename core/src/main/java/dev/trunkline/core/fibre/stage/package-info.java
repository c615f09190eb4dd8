/** Builds a fibre network bit by bit, for a frontier or a roll-out. */
@NullMarked
package dev.trunkline.core.fibre.stage;

import org.jspecify.annotations.NullMarked;
