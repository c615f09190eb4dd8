package dev.trunkline.core.prize.reduce;

import dev.trunkline.core.exact.Slack;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.util.Arrays;

/**
 * A small tree that is supposed to be part of a best one, in which the inner nodes have no prize and no further edges. Its nodes are
 * known by their places, in the order in which they were added.
 */
final class Sprout {
    static final int MOST_NODES = 24;
    private static final int NONE = -1;

    private final SortedGraph sorted;
    private final int[] twin;
    private final Slack slack;
    private final NearDistances near;
    private final Budget budget;

    private final int[] node = new int[MOST_NODES];
    private final int[] parent = new int[MOST_NODES];
    private final int[] degree = new int[MOST_NODES];
    private final double[] edgeCost = new double[MOST_NODES];
    private final double[][] distance = new double[MOST_NODES][MOST_NODES];

    /** Of all the edges up to each place: the costs, and the reduced costs away from the first place. */
    private final double[] costSoFar = new double[MOST_NODES];

    private final double[] reducedSoFar = new double[MOST_NODES];

    /** What turning the path from the first place to each other one adds to the reduced costs. */
    private final double[] turning = new double[MOST_NODES];

    private final double[] openStretch = new double[MOST_NODES];
    private final double[] longestStretch = new double[MOST_NODES];
    private final int[] leaves = new int[MOST_NODES];
    private final double[] toSpan = new double[MOST_NODES];
    private int size;

    Sprout(SortedGraph sorted, int[] twin, Slack slack, Budget budget) {
        this.sorted = sorted;
        this.twin = twin;
        this.slack = slack;
        this.budget = budget;
        near = new NearDistances(sorted);
    }

    void plant(int first) {
        size = 1;
        node[0] = first;
        parent[0] = NONE;
        degree[0] = 0;
    }

    int size() {
        return size;
    }

    int node(int place) {
        return node[place];
    }

    boolean isLeaf(int place) {
        return degree[place] == 1;
    }

    boolean holds(int graphNode) {
        for (int place = 0; place < size; place++) {
            if (node[place] == graphNode) {
                return true;
            }
        }
        return false;
    }

    /** Adds the edge in a slot of the node at a place. */
    void grow(int from, int slot) {
        int place = size++;
        node[place] = sorted.neighbour()[slot];
        parent[place] = from;
        degree[place] = 1;
        degree[from]++;
        edgeCost[place] = sorted.slotCost()[slot];
        costSoFar[place] = costSoFar[place - 1] + edgeCost[place];
        double outwards = Math.min(slack.gap(), slack.reducedCost()[twin[slot]]);
        reducedSoFar[place] = reducedSoFar[place - 1] + outwards;
        turning[place] = turning[from] + Math.min(slack.gap(), slack.reducedCost()[slot]) - outwards;
    }

    void cutBackTo(int smallerSize) {
        while (size > smallerSize) {
            degree[parent[--size]]--;
        }
    }

    /** Whether no best tree that beats the known one holds this. Places before the first new one have passed the test. */
    boolean isRuledOut(int firstNew) {
        budget.spend(3L * size);
        int leafCount = 0;
        for (int place = 0; place < size; place++) {
            leaves[leafCount] = place;
            leafCount += isLeaf(place) ? 1 : 0;
        }
        if (leastReducedCost(leafCount) >= slack.gap()) {
            return true;
        }
        for (int place = firstNew; place < size; place++) {
            measure(place);
            if (hasShortcut(place)) {
                return true;
            }
        }
        return leafCount > 2 && spanningCost(leafCount) < costSoFar[size - 1];
    }

    /** The whole tree enters at one leaf, and goes on from each of the others. */
    private double leastReducedCost(int leafCount) {
        double onwards = 0;
        double entry = Double.POSITIVE_INFINITY;
        for (int i = 0; i < leafCount; i++) {
            int leaf = node[leaves[i]];
            onwards += slack.toLeaf()[leaf];
            entry = Math.min(entry, slack.fromRoot()[leaf] + turning[leaves[i]] - slack.toLeaf()[leaf]);
        }
        return reducedSoFar[size - 1] + onwards + entry;
    }

    private void measure(int place) {
        Int2DoubleMap nearby = near.from(node[place], budget);
        distance[place][place] = 0;
        for (int other = 0; other < place; other++) {
            double direct = nearby.get(node[other]);
            double viaParent = edgeCost[place] + distance[parent[place]][other];
            distance[place][other] = direct < viaParent ? direct : viaParent;
            distance[other][place] = distance[place][other];
        }
        budget.spend(3L * place);
    }

    /** Whether another node is nearer to this leaf than the longest unbranched stretch between them, which could then go. */
    private boolean hasShortcut(int leaf) {
        int onPath = 1 << leaf;
        openStretch[leaf] = 0;
        longestStretch[leaf] = 0;
        for (int place = leaf; parent[place] != NONE; place = parent[place]) {
            stretch(place, parent[place], edgeCost[place]);
            onPath |= 1 << parent[place];
        }
        for (int place = 0; place < leaf; place++) {
            if ((onPath >> place & 1) == 0) {
                stretch(parent[place], place, edgeCost[place]);
            }
            if (distance[leaf][place] < longestStretch[place]) {
                return true;
            }
        }
        return false;
    }

    private void stretch(int from, int to, double cost) {
        double length = openStretch[from] + cost;
        longestStretch[to] = length > longestStretch[from] ? length : longestStretch[from];
        openStretch[to] = degree[to] == 2 ? length : 0;
    }

    /** Prim's algorithm on the distances between the leaves. It reorders them. */
    private double spanningCost(int leafCount) {
        double total = 0;
        Arrays.fill(toSpan, 0, leafCount, Double.POSITIVE_INFINITY);
        for (int left = leafCount - 1, joined = leaves[left]; left > 0; left--) {
            int nearest = 0;
            for (int i = 0; i < left; i++) {
                toSpan[i] = Math.min(toSpan[i], distance[joined][leaves[i]]);
                nearest = toSpan[i] < toSpan[nearest] ? i : nearest;
            }
            total += toSpan[nearest];
            joined = leaves[nearest];
            leaves[nearest] = leaves[left - 1];
            toSpan[nearest] = toSpan[left - 1];
        }
        budget.spend((long) leafCount * leafCount);
        return total;
    }
}
