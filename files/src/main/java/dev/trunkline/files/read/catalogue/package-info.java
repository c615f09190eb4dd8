/** The table form of a fibre catalogue. */
@NullMarked
package dev.trunkline.files.read.catalogue;

import org.jspecify.annotations.NullMarked;
