/** The search for trees under a budget, a coverage and a reach, which the prize-collecting and cable-trench problems share. */
@NullMarked
package dev.trunkline.core.constrained;

import org.jspecify.annotations.NullMarked;
