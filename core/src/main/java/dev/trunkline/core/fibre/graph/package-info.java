/** A fibre instance as its solvers see it, and the form in which they hand designs to each other. */
@NullMarked
package dev.trunkline.core.fibre.graph;

import org.jspecify.annotations.NullMarked;
