/** The verifier's rules for the prize-collecting problem. */
@NullMarked
package dev.trunkline.core.prize.verify;

import org.jspecify.annotations.NullMarked;
