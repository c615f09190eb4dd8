/** Building and improving trees that keep to the constraints. */
@NullMarked
package dev.trunkline.core.constrained.local;

import org.jspecify.annotations.NullMarked;
