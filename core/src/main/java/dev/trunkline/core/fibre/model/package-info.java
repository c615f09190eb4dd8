/** What the fibre problem adds to the model, which its solvers, its rules and its exports all read. */
@NullMarked
package dev.trunkline.core.fibre.model;

import org.jspecify.annotations.NullMarked;
