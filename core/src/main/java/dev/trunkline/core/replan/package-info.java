/** The search for a design that is worth what it alters in the one before. */
@NullMarked
package dev.trunkline.core.replan;

import org.jspecify.annotations.NullMarked;
