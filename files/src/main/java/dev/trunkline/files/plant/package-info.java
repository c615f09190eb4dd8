/** What a fibre design leaves implied: the sizes of its equipment, its cables, its closures and each light path. */
@NullMarked
package dev.trunkline.files.plant;

import org.jspecify.annotations.NullMarked;
