/** The register of problems, through which everything else reaches them. */
@NullMarked
package dev.trunkline.core.problems;

import org.jspecify.annotations.NullMarked;
