/** Instances as the papers' integer programs, in MPS. */
@NullMarked
package dev.trunkline.files.mip;

import org.jspecify.annotations.NullMarked;
