package dev.trunkline.core.prize.local;

import dev.trunkline.core.graph.MinHeap;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;

/**
 * The shortest-path heuristic of Takahashi and Matsuyama: the nearest wanted node joins the tree by its shortest path,
 * again and again, in one Dijkstra search whose sources grow. The lengths only steer it. The MST step and GPrA then
 * choose the edges by their true costs.
 */
final class PathConstruction {
    private final SortedGraph sorted;
    private final double[] slotLength;
    private final boolean[] inTree;
    private final double[] distance;
    private final int[] towardsTree;
    private final MinHeap heap = new MinHeap();

    private PathConstruction(SortedGraph sorted, double[] slotLength) {
        this.sorted = sorted;
        this.slotLength = slotLength;
        inTree = new boolean[sorted.nodeCount()];
        towardsTree = new int[sorted.nodeCount()];
        distance = new double[sorted.nodeCount()];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
    }

    /**
     * Every required node must be wanted, and within reach of the first node.
     *
     * @param slotLength the length of the step from a slot's node to its neighbour; infinite to forbid it
     */
    static Tree build(SortedGraph sorted, double[] slotLength, boolean[] wanted, int first, Budget budget) {
        PathConstruction construction = new PathConstruction(sorted, slotLength);
        int missing = 0;
        for (boolean isWanted : wanted) {
            missing += isWanted ? 1 : 0;
        }
        construction.join(first);
        budget.spend(2 * sorted.size() + construction.grow(wanted, missing - (wanted[first] ? 1 : 0)));
        return sorted.bestTreeOn(construction.inTree);
    }

    private long grow(boolean[] wanted, int missingAtFirst) {
        long work = 0;
        for (int missing = missingAtFirst; missing > 0 && !heap.isEmpty(); ) {
            double length = heap.minKey();
            int node = heap.pop();
            if (length > distance[node]) {
                continue;
            }
            if (wanted[node] && !inTree[node]) {
                for (int at = node; !inTree[at]; at = towardsTree[at]) {
                    missing -= wanted[at] ? 1 : 0;
                    join(at);
                }
            } else {
                scan(node);
                work += sorted.degree(node) + 8;
            }
        }
        return work;
    }

    private void join(int node) {
        inTree[node] = true;
        distance[node] = 0;
        heap.push(node, 0);
    }

    private void scan(int node) {
        for (int slot = sorted.start()[node]; slot < sorted.start()[node + 1]; slot++) {
            int next = sorted.neighbour()[slot];
            double through = distance[node] + slotLength[slot];
            if (through < distance[next]) {
                distance[next] = through;
                towardsTree[next] = node;
                heap.push(next, through);
            }
        }
    }
}
