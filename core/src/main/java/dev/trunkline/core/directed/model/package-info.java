/** What the directed problem adds to the model, which its solvers and its rules both read. */
@NullMarked
package dev.trunkline.core.directed.model;

import org.jspecify.annotations.NullMarked;
