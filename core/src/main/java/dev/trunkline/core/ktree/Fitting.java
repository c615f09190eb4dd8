package dev.trunkline.core.ktree;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns any set of nodes into a good k-tree: spans it, grows it past k, and takes the {@link BestSubtree}. */
final class Fitting {
    /** Bounds the dynamic program's tables, and so how far past k a tree is grown. */
    private static final int MOST_TABLE_ENTRIES = 4_000_000;

    private static final int LEAST_SURPLUS = 16;
    private static final int MOST_ROUNDS = 30;

    private final KGraph graph;
    private final PrimGrowth growth;
    private final int[] required;
    private final int mostSurplus;
    private final int usualSurplus;

    Fitting(KGraph graph) {
        this.graph = graph;
        growth = new PrimGrowth(graph.sorted());
        required = graph.requiredNodes();
        mostSurplus = Math.max(LEAST_SURPLUS, MOST_TABLE_ENTRIES / 2 / graph.treeSize());
        usualSurplus = Math.min(mostSurplus, LEAST_SURPLUS + graph.k() / 2);
    }

    /** The best k-tree in and around some nodes, or null if none is found. It is no worse than a k-tree on them. */
    @Nullable
    Tree fit(int[] nodes, Budget budget) {
        double[] slotCost = graph.sorted().slotCost();
        return fit(nodes, usualSurplus, slot -> slotCost[slot], budget);
    }

    /** The same where the tree is grown by other keys than the costs, so that it may be worse. */
    @Nullable
    Tree fit(int[] nodes, IntToDoubleFunction keyOfSlot, Budget budget) {
        return fit(nodes, usualSurplus, keyOfSlot, budget);
    }

    /** The best k-tree in as much of a minimum spanning tree, from a node outwards, as the tables allow. */
    @Nullable
    Tree fitWidely(int start, Budget budget) {
        double[] slotCost = graph.sorted().slotCost();
        return fit(new int[] {start}, mostSurplus, slot -> slotCost[slot], budget);
    }

    private @Nullable Tree fit(int[] nodes, int surplus, IntToDoubleFunction keyOfSlot, Budget budget) {
        int start = required.length > 0 ? required[0] : nodes[0];
        int[] favoured = required.length > 1 ? union(nodes, required) : nodes;
        int size = Math.max(graph.treeSize() + surplus, Math.min(nodes.length, graph.treeSize() + mostSurplus));
        RootedTree grown = growth.grow(start, favoured, size, keyOfSlot, budget)
                .trimmed(graph.graph(), graph.treeSize() + mostSurplus);
        if (grown.size() > graph.treeSize() + mostSurplus || !holdsRequired(grown)) {
            return null;
        }
        return BestSubtree.of(grown, graph.graph(), graph.treeSize(), budget);
    }

    private boolean holdsRequired(RootedTree tree) {
        return required.length <= 1
                || IntStream.of(tree.node()).filter(graph.graph()::isRequired).count() == required.length;
    }

    /** Fits a k-tree again for as long as that gains. */
    Tree polish(Tree tree, Budget budget) {
        Tree best = tree;
        for (int round = 0; round < MOST_ROUNDS && !budget.isExhausted(); round++) {
            Tree next = fit(best.nodes(), budget);
            if (next == null || graph.cost(next) >= graph.cost(best)) {
                break;
            }
            best = next;
        }
        return best;
    }

    @Nullable
    Tree fitAndPolish(int[] nodes, Budget budget) {
        Tree fitted = fit(nodes, budget);
        return fitted == null ? null : polish(fitted, budget);
    }

    /** The nodes of both, some perhaps twice. */
    static int[] union(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
