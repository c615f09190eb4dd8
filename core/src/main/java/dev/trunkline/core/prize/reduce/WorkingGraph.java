package dev.trunkline.core.prize.reduce;

import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.graph.KeySort;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A graph that the reductions change in place, with no loops or parallel edges. Edge {@code e} has the ends {@code 2e}
 * and {@code 2e + 1}, each in its node's linked list. Nodes whose surroundings change are queued for another look.
 */
final class WorkingGraph {
    static final int NONE = -1;

    private final PrizeGraph original;
    private final EdgeBundles bundles;
    private final double[] prize;
    private final int[] nodeBundle;
    /** {@link #NONE} for a node that is gone. */
    private final int[] degree;

    private final int[] firstEnd;
    private final int[] nodeAt;
    private final int[] nextEnd;
    private final int[] previousEnd;
    private final double[] cost;
    private final int[] edgeBundle;
    private final IntArrayList changed = new IntArrayList();
    private final boolean[] isChanged;
    private int edgeCount;
    private double offset;

    WorkingGraph(PrizeGraph original, Restriction restriction) {
        this.original = original;
        bundles = new EdgeBundles(original.edgeCount());
        prize = original.prize().clone();
        nodeBundle = filled(prize.length, EdgeBundles.EMPTY);
        degree = new int[prize.length];
        firstEnd = filled(prize.length, NONE);
        isChanged = new boolean[prize.length];
        edgeBundle = usableEdges(original, restriction);
        cost = new double[edgeBundle.length];
        nodeAt = new int[2 * cost.length];
        nextEnd = new int[2 * cost.length];
        previousEnd = new int[2 * cost.length];
        for (int edge = cost.length - 1; edge >= 0; edge--) {
            cost[edge] = original.cost()[edgeBundle[edge]];
            insert(edge, original.from()[edgeBundle[edge]], original.to()[edgeBundle[edge]]);
        }
        restriction.requiredNodes().stream().forEach(node -> prize[node] = PrizeGraph.REQUIRED);
        restriction.droppedNodes().stream().forEach(this::removeNode);
        removeParallelEdges();
    }

    private static int[] filled(int length, int value) {
        int[] array = new int[length];
        Arrays.fill(array, value);
        return array;
    }

    private static int[] usableEdges(PrizeGraph graph, Restriction restriction) {
        IntArrayList usable = new IntArrayList();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (restriction.allows(edge, graph.from()[edge], graph.to()[edge])
                    && graph.from()[edge] != graph.to()[edge]) {
                usable.add(edge);
            }
        }
        return usable.toIntArray();
    }

    private void removeParallelEdges() {
        int[] cheapestEndTo = filled(prize.length, NONE);
        for (int node = 0; node < prize.length; node++) {
            for (int end = firstEnd[node]; end != NONE; end = nextEnd[end]) {
                int rival = cheapestEndTo[far(end)];
                boolean parallel = rival != NONE && nodeAt[rival] == node;
                if (parallel && cost(rival) <= cost(end)) {
                    removeEdge(end);
                    continue;
                }
                cheapestEndTo[far(end)] = end;
                if (parallel) {
                    removeEdge(rival);
                }
            }
        }
    }

    PrizeGraph original() {
        return original;
    }

    EdgeBundles bundles() {
        return bundles;
    }

    double offset() {
        return offset;
    }

    int nodeCount() {
        return prize.length;
    }

    int edgeCount() {
        return edgeCount;
    }

    int nodeBundle(int node) {
        return nodeBundle[node];
    }

    double prize(int node) {
        return prize[node];
    }

    int degree(int node) {
        return degree[node];
    }

    int firstEnd(int node) {
        return firstEnd[node];
    }

    /** Still valid for an end that was just removed. */
    int nextEnd(int end) {
        return nextEnd[end];
    }

    int far(int end) {
        return nodeAt[end ^ 1];
    }

    double cost(int end) {
        return cost[end >> 1];
    }

    /** A node whose edges or prize have changed since it was last returned, or {@link #NONE}. */
    int nextChanged() {
        if (changed.isEmpty()) {
            return NONE;
        }
        int node = changed.popInt();
        isChanged[node] = false;
        return node;
    }

    void markChanged(int node) {
        if (!isChanged[node]) {
            isChanged[node] = true;
            changed.add(node);
        }
    }

    void removeEdge(int end) {
        unlink(end);
        unlink(end ^ 1);
        edgeCount--;
    }

    /** Leaves a node out of the tree for good. */
    void removeNode(int node) {
        while (firstEnd[node] != NONE) {
            removeEdge(firstEnd[node]);
        }
        offset += prize[node];
        degree[node] = NONE;
    }

    /** Replaces a node of degree 2 and its edges by one edge, whose use wins the node's prize. */
    void bypass(int node) {
        int first = firstEnd[node];
        int second = nextEnd[first];
        int edge = first >> 1;
        cost[edge] = cost(first) + cost(second) - prize[node];
        edgeBundle[edge] = bundles.join(bundles.join(edgeBundle[edge], edgeBundle[second >> 1]), nodeBundle[node]);
        removeNode(node);
        insertUnlessParallel(edge, far(first), far(second));
    }

    /** Merges the two nodes of an edge, so that a tree has all three or none. Returns the node that stays. */
    int contract(int end) {
        int kept = degree[nodeAt[end]] > degree[far(end)] ? nodeAt[end] : far(end);
        int gone = nodeAt[end] ^ far(end) ^ kept;
        removeEdge(end);
        offset += cost(end);
        prize[kept] += prize[gone] - cost(end);
        nodeBundle[kept] = bundles.join(bundles.join(nodeBundle[kept], nodeBundle[gone]), edgeBundle[end >> 1]);
        while (firstEnd[gone] != NONE) {
            int moved = firstEnd[gone];
            removeEdge(moved);
            insertUnlessParallel(moved >> 1, kept, far(moved));
        }
        degree[gone] = NONE;
        return kept;
    }

    private void insertUnlessParallel(int edge, int first, int second) {
        int scanned = degree[first] <= degree[second] ? first : second;
        for (int end = firstEnd[scanned]; end != NONE; end = nextEnd[end]) {
            if (far(end) == (first ^ second ^ scanned)) {
                if (cost(end) <= cost[edge]) {
                    return;
                }
                removeEdge(end);
                break;
            }
        }
        insert(edge, first, second);
    }

    private void insert(int edge, int first, int second) {
        link(2 * edge, first);
        link(2 * edge + 1, second);
        edgeCount++;
    }

    private void link(int end, int node) {
        nodeAt[end] = node;
        nextEnd[end] = firstEnd[node];
        previousEnd[end] = NONE;
        if (firstEnd[node] != NONE) {
            previousEnd[firstEnd[node]] = end;
        }
        firstEnd[node] = end;
        degree[node]++;
    }

    private void unlink(int end) {
        int node = nodeAt[end];
        if (previousEnd[end] == NONE) {
            firstEnd[node] = nextEnd[end];
        } else {
            nextEnd[previousEnd[end]] = nextEnd[end];
        }
        if (nextEnd[end] != NONE) {
            previousEnd[nextEnd[end]] = previousEnd[end];
        }
        // Marks the end as gone, for toKernel.
        previousEnd[end] = end;
        degree[node]--;
        markChanged(node);
    }

    /** Packs what is left. */
    Kernel toKernel() {
        int[] packedNode = new int[prize.length];
        IntArrayList nodes = new IntArrayList();
        for (int node = 0; node < prize.length; node++) {
            if (degree[node] != NONE) {
                packedNode[node] = nodes.size();
                nodes.add(node);
            }
        }
        int[] edges = edgesByCost();
        PrizeGraph packed =
                new PrizeGraph(new int[edgeCount], new int[edgeCount], new double[edgeCount], new double[nodes.size()]);
        int[] packedBundle = new int[edgeCount];
        for (int i = 0; i < edgeCount; i++) {
            packed.from()[i] = packedNode[nodeAt[2 * edges[i]]];
            packed.to()[i] = packedNode[nodeAt[2 * edges[i] + 1]];
            packed.cost()[i] = cost[edges[i]];
            packedBundle[i] = edgeBundle[edges[i]];
        }
        Arrays.setAll(packed.prize(), node -> prize[nodes.getInt(node)]);
        return new Kernel(this, SortedGraph.ofSorted(packed), nodes.toIntArray(), packedBundle);
    }

    private int[] edgesByCost() {
        int[] edges = new int[edgeCount];
        double[] costs = new double[edgeCount];
        int count = 0;
        for (int edge = 0; edge < cost.length; edge++) {
            if (previousEnd[2 * edge] != 2 * edge) {
                edges[count] = edge;
                costs[count++] = cost[edge];
            }
        }
        int[] order = KeySort.order(costs, count);
        Arrays.setAll(order, i -> edges[order[i]]);
        return order;
    }
}
