package dev.trunkline.core.prize.search;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.reduce.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * A kernel in a chain of kernels, each reduced from the one before.
 *
 * @param offset what all the reductions so far have settled
 */
record KernelChain(Kernel kernel, @Nullable KernelChain previous, double offset) {
    static KernelChain after(@Nullable KernelChain previous, Kernel kernel) {
        return new KernelChain(kernel, previous, kernel.offset() + (previous == null ? 0 : previous.offset));
    }

    /** The tree in the graph at the head of the chain. */
    Tree lift(Tree tree) {
        Tree lifted = tree;
        for (KernelChain link = this; link != null; link = link.previous) {
            lifted = link.kernel.lift(lifted);
        }
        return lifted;
    }
}
