/** The verifier's rules for the cable-trench problem. */
@NullMarked
package dev.trunkline.core.cabletrench.verify;

import org.jspecify.annotations.NullMarked;
