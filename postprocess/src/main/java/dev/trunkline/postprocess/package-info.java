/** The stage that refines, verifies, selects and publishes. */
@NullMarked
package dev.trunkline.postprocess;

import org.jspecify.annotations.NullMarked;
