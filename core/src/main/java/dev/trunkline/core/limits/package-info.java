/** How much input and work a process accepts. */
@NullMarked
package dev.trunkline.core.limits;

import org.jspecify.annotations.NullMarked;
