package dev.trunkline.core.prize.local;

import static dev.trunkline.core.prize.local.DynamicTree.NONE;

import dev.trunkline.core.graph.Marks;
import dev.trunkline.core.prize.tree.SortedGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Node insertion: an outside node joins by its cheapest edge, each of its other edges replaces the dearest on the cycle
 * that it closes, and outside neighbours that pay for their edge come along.
 */
final class Insertion {
    private static final int LONGEST_WALK = 1000;

    private final DynamicTree tree;
    private final int[] start;
    private final int[] neighbour;
    private final int[] edge;
    private final double[] slotCost;
    private final double[] prize;
    private final WorkMeter meter;
    private final Marks onFirstWalk;
    private final Marks onSecondWalk;
    private final IntArrayList loosened = new IntArrayList();

    Insertion(DynamicTree tree, WorkMeter meter) {
        this.tree = tree;
        this.meter = meter;
        SortedGraph sorted = tree.sorted();
        start = sorted.start();
        neighbour = sorted.neighbour();
        edge = sorted.edge();
        slotCost = sorted.slotCost();
        prize = sorted.graph().prize();
        onFirstWalk = new Marks(prize.length);
        onSecondWalk = new Marks(prize.length);
    }

    /**
     * A quick estimate of what inserting the node adds to the objective. It is optimistic, except that it does not
     * count leaves that could be pruned afterwards. Infinite if the node has no neighbour in the tree.
     */
    double estimate(int node) {
        double dearest = tree.dearestEdge();
        double rise = -prize[node];
        boolean joined = false;
        for (int slot = start[node]; slot < start[node + 1]; slot++) {
            int other = neighbour[slot];
            boolean inTree = tree.has(other);
            double saving = (inTree ? dearest : prize[other]) - slotCost[slot];
            if (inTree && !joined) {
                joined = true;
                rise += slotCost[slot];
            } else if (saving > 0) {
                rise -= saving;
            }
        }
        meter.add(start[node + 1] - start[node]);
        return joined ? rise : Double.POSITIVE_INFINITY;
    }

    /** Inserts the node and prunes around it, without committing. Does nothing if it has no neighbour in the tree. */
    void insert(int node) {
        loosened.clear();
        for (int slot = start[node]; slot < start[node + 1]; slot++) {
            int other = neighbour[slot];
            if (!tree.has(other)) {
                continue;
            }
            if (!tree.has(node)) {
                tree.attach(node, other, edge[slot]);
            } else if (slotCost[slot] < tree.dearestEdge()) {
                exchange(node, slot);
            } else {
                break;
            }
        }
        for (int slot = start[node]; slot < start[node + 1] && tree.has(node); slot++) {
            if (prize[neighbour[slot]] > slotCost[slot] && !tree.has(neighbour[slot])) {
                tree.attach(neighbour[slot], node, edge[slot]);
            }
        }
        meter.add(start[node + 1] - start[node] + 4);
        for (int i = 0; i < loosened.size(); i++) {
            tree.pruneFrom(loosened.getInt(i));
        }
    }

    private void exchange(int node, int slot) {
        int other = neighbour[slot];
        int top = commonAncestor(node, other);
        if (top == NONE) {
            return;
        }
        int belowNode = dearestBelow(node, top, slotCost[slot]);
        int belowOther = dearestBelow(other, top, belowNode == NONE ? slotCost[slot] : tree.parentCost(belowNode));
        int child = belowOther != NONE ? belowOther : belowNode;
        if (child != NONE) {
            loosened.add(child);
            loosened.add(tree.parent(child));
            tree.cut(child);
            if (child == belowOther) {
                tree.attach(other, node, edge[slot]);
            } else {
                tree.attach(node, other, edge[slot]);
            }
        }
    }

    /** Walks up from both nodes in turn, so the cost follows the cycle's length and not the tree's depth. */
    private int commonAncestor(int first, int second) {
        onFirstWalk.clear();
        onSecondWalk.clear();
        int a = first;
        int b = second;
        for (int step = 0; step < LONGEST_WALK; step++) {
            onFirstWalk.add(a);
            onSecondWalk.add(b);
            if (onSecondWalk.has(a) || onFirstWalk.has(b)) {
                meter.add(3 * step);
                return onSecondWalk.has(a) ? a : b;
            }
            a = tree.parent(a) == NONE ? a : tree.parent(a);
            b = tree.parent(b) == NONE ? b : tree.parent(b);
        }
        meter.add(2 * LONGEST_WALK);
        return NONE;
    }

    /** The node below the dearest edge on the way up to {@code top}, if that edge costs more than the floor. */
    private int dearestBelow(int bottom, int top, double floor) {
        int dearest = NONE;
        double dearestCost = floor;
        for (int at = bottom; at != top; at = tree.parent(at)) {
            if (tree.parentCost(at) > dearestCost) {
                dearest = at;
                dearestCost = tree.parentCost(at);
            }
        }
        return dearest;
    }
}
