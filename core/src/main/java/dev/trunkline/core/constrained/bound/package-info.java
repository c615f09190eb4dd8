/** Lagrangian bounds by dual ascent, and the branch and bound that closes what they leave. */
@NullMarked
package dev.trunkline.core.constrained.bound;

import org.jspecify.annotations.NullMarked;
