/** How two designs differ, whichever plans or revisions they are of. */
@NullMarked
package dev.trunkline.core.compare;

import org.jspecify.annotations.NullMarked;
