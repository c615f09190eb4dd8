/** The verifier's rules for the directed problem. */
@NullMarked
package dev.trunkline.core.directed.verify;

import org.jspecify.annotations.NullMarked;
