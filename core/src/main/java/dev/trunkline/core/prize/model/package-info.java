/** What the prize-collecting problem adds to the model, which its solvers and its rules both read. */
@NullMarked
package dev.trunkline.core.prize.model;

import org.jspecify.annotations.NullMarked;
