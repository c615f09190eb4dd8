package dev.trunkline.core.ktree;

import dev.trunkline.core.graph.Marks;
import dev.trunkline.core.graph.MinHeap;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Prim's algorithm, stopped at a size, which takes a favoured node whenever one is adjacent. One thread uses it. */
final class PrimGrowth {
    private final SortedGraph sorted;
    private final Marks favoured;
    private final Marks seen;
    private final double[] bestKey;
    private final int[] bestEdge;
    private final int[] bestParent;
    private final MinHeap favouredFrontier = new MinHeap();
    private final MinHeap frontier = new MinHeap();

    PrimGrowth(SortedGraph sorted) {
        this.sorted = sorted;
        favoured = new Marks(sorted.nodeCount());
        seen = new Marks(sorted.nodeCount());
        bestKey = new double[sorted.nodeCount()];
        bestEdge = new int[sorted.nodeCount()];
        bestParent = new int[sorted.nodeCount()];
    }

    /** Grows until the tree has the size and no favoured node is adjacent, or it fills its island. */
    RootedTree grow(int start, int[] favourites, int size, IntToDoubleFunction keyOfSlot, Budget budget) {
        favoured.clear();
        seen.clear();
        favouredFrontier.clear();
        frontier.clear();
        for (int node : favourites) {
            favoured.add(node);
        }
        seen.add(start);
        bestParent[start] = 0;
        IntArrayList nodes = new IntArrayList();
        long work = 0;
        for (int node = start; node >= 0; node = next(nodes.size() < size)) {
            bestKey[node] = Double.NEGATIVE_INFINITY;
            scan(node, nodes.size(), keyOfSlot);
            nodes.add(node);
            work += sorted.degree(node) + 8;
        }
        budget.spend(work);
        RootedTree tree = new RootedTree(nodes.toIntArray(), new int[nodes.size()], new int[nodes.size()]);
        Arrays.setAll(tree.parent(), at -> bestParent[tree.node()[at]]);
        Arrays.setAll(tree.edge(), at -> bestEdge[tree.node()[at]]);
        return tree;
    }

    private void scan(int node, int position, IntToDoubleFunction keyOfSlot) {
        for (int slot = sorted.start()[node]; slot < sorted.start()[node + 1]; slot++) {
            int other = sorted.neighbour()[slot];
            double key = keyOfSlot.applyAsDouble(slot);
            if (!seen.has(other) || key < bestKey[other]) {
                seen.add(other);
                bestKey[other] = key;
                bestEdge[other] = sorted.edge()[slot];
                bestParent[other] = position;
                (favoured.has(other) ? favouredFrontier : frontier).push(other, key);
            }
        }
    }

    private int next(boolean anyWillDo) {
        int node = popFresh(favouredFrontier);
        return node < 0 && anyWillDo ? popFresh(frontier) : node;
    }

    private int popFresh(MinHeap heap) {
        while (!heap.isEmpty()) {
            int node = heap.pop();
            if (bestKey[node] != Double.NEGATIVE_INFINITY) {
                return node;
            }
        }
        return -1;
    }
}
