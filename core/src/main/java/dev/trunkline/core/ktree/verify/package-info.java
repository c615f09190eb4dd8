/** The verifier's rules for the k-tree problem. */
@NullMarked
package dev.trunkline.core.ktree.verify;

import org.jspecify.annotations.NullMarked;
