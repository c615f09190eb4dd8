package dev.trunkline.core.prize.reduce;

import dev.trunkline.core.graph.Marks;
import dev.trunkline.core.graph.MinHeap;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.HashMap;
import java.util.Map;

/**
 * Upper bounds on the bottleneck Steiner distances from a node to those near it: of some path between them, the longest stretch with no
 * required node inside. They are found when first asked for, and kept for the nodes that were asked for lately.
 */
final class NearDistances {
    private static final int NEAR_NODES = 60;
    private static final int MOST_EDGES_PER_NODE = 12;
    private static final int MOST_KEPT = 8192;

    private final SortedGraph sorted;
    private final Map<Integer, Int2DoubleMap> kept = new HashMap<>();
    private final MinHeap heap = new MinHeap();
    private final Marks reached;
    private final Marks settled;
    private final double[] longest;
    private final double[] open;

    NearDistances(SortedGraph sorted) {
        this.sorted = sorted;
        reached = new Marks(sorted.nodeCount());
        settled = new Marks(sorted.nodeCount());
        longest = new double[sorted.nodeCount()];
        open = new double[sorted.nodeCount()];
    }

    /** The map gives infinity for a node that is not near. */
    Int2DoubleMap from(int node, Budget budget) {
        Int2DoubleMap known = kept.get(node);
        if (known == null) {
            if (kept.size() == MOST_KEPT) {
                kept.clear();
            }
            known = search(node);
            kept.put(node, known);
            budget.spend(15L * known.size());
        }
        return known;
    }

    private Int2DoubleMap search(int source) {
        Int2DoubleMap distance = new Int2DoubleOpenHashMap(NEAR_NODES + MOST_EDGES_PER_NODE);
        distance.defaultReturnValue(Double.POSITIVE_INFINITY);
        reached.clear();
        settled.clear();
        heap.clear();
        reach(source, 0, 0, distance);
        while (!heap.isEmpty() && distance.size() < NEAR_NODES) {
            int node = heap.pop();
            int end = Math.min(sorted.start()[node + 1], sorted.start()[node] + MOST_EDGES_PER_NODE);
            for (int slot = sorted.start()[node]; slot < end && !settled.has(node); slot++) {
                double stretch = open[node] + sorted.slotCost()[slot];
                reach(sorted.neighbour()[slot], Math.max(longest[node], stretch), stretch, distance);
            }
            settled.add(node);
        }
        return distance;
    }

    private void reach(int node, double bottleneck, double stretch, Int2DoubleMap distance) {
        if (!reached.has(node) || bottleneck < longest[node]) {
            reached.add(node);
            longest[node] = bottleneck;
            open[node] = sorted.graph().isRequired(node) ? 0 : stretch;
            distance.put(node, bottleneck);
            heap.push(node, bottleneck + open[node] / 2);
        }
    }
}
