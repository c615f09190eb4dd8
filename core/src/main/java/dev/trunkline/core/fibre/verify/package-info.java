/** The verifier's rules for the fibre problem. */
@NullMarked
package dev.trunkline.core.fibre.verify;

import org.jspecify.annotations.NullMarked;
