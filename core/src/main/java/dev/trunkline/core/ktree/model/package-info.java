/** What the k-tree problem adds to the model, which its solvers and its rules both read. */
@NullMarked
package dev.trunkline.core.ktree.model;

import org.jspecify.annotations.NullMarked;
