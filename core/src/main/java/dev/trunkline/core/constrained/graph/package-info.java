/** The graph and the trees that the constrained search works on, and the prices that it puts on its constraints. */
@NullMarked
package dev.trunkline.core.constrained.graph;

import org.jspecify.annotations.NullMarked;
