/** Proves a lower bound on the fibre objective, by charging premises for equipment and cables in three separate parts. */
@NullMarked
package dev.trunkline.core.fibre.bound;

import org.jspecify.annotations.NullMarked;
