/** Dynamic programs that solve a rooted graph exactly: one for few prized nodes, and one for a small treewidth. */
@NullMarked
package dev.trunkline.core.prize.dynamic;

import org.jspecify.annotations.NullMarked;
