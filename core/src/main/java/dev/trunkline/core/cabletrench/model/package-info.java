/** What the cable-trench problem adds to the model, which its solvers and its rules both read. */
@NullMarked
package dev.trunkline.core.cabletrench.model;

import org.jspecify.annotations.NullMarked;
