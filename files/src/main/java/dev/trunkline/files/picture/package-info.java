/** Draws a design as SVG. */
@NullMarked
package dev.trunkline.files.picture;

import org.jspecify.annotations.NullMarked;
