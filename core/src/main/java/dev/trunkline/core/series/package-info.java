/** Answers that are several designs: the frontier of spend against what it wins, and a roll-out in phases. */
@NullMarked
package dev.trunkline.core.series;

import org.jspecify.annotations.NullMarked;
