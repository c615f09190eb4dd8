package dev.trunkline.core.prize.local;

import static dev.trunkline.core.prize.local.DynamicTree.NONE;

import dev.trunkline.core.prize.tree.SortedGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The neighbourhoods of Uchoa and Werneck, "Fast Local Search for the Steiner Problem in Graphs", with prizes. A key
 * node has a prize or a degree other than 2, and a key path runs between two of them. A move is kept if the objective
 * rises by less than its allowance: zero for a descent, a random amount for annealing.
 */
final class Moves {
    private final DynamicTree tree;
    private final SortedGraph sorted;
    private final double[] prize;
    private final WorkMeter meter = new WorkMeter();
    private final Insertion insertion;
    private final Reconnection reconnection;
    private final IntArrayList seeds = new IntArrayList();

    Moves(DynamicTree tree) {
        this.tree = tree;
        sorted = tree.sorted();
        prize = sorted.graph().prize();
        insertion = new Insertion(tree, meter);
        reconnection = new Reconnection(tree, meter);
    }

    WorkMeter meter() {
        return meter;
    }

    boolean insertNode(int node, double allowance) {
        if (insertion.estimate(node) >= allowance) {
            return false;
        }
        insertion.insert(node);
        return tree.commitIfBelow(allowance);
    }

    /** Takes a node out, and joins the pieces by single edges. */
    boolean removeNode(int node, double allowance) {
        if (!isRemovable(node) || leavesCostMoreThan(node, allowance)) {
            return false;
        }
        seeds.clear();
        for (int next = tree.firstNeighbour(node); next != NONE; next = tree.nextNeighbour(node, next)) {
            seeds.add(next);
        }
        tree.remove(node);
        return reconnection.mend(seeds, allowance, false, node);
    }

    /** Takes a node out with its key paths, and joins the pieces by shortest paths. */
    boolean eliminateKeyNode(int node, double allowance) {
        if (!isRemovable(node)) {
            return false;
        }
        seeds.clear();
        while (tree.degree(node) > 0) {
            seeds.add(removeKeyPath(node, tree.firstNeighbour(node)));
        }
        tree.remove(node);
        return reconnection.mend(seeds, allowance, true, allowance > 0 ? node : NONE);
    }

    /** Replaces the key path above a key node by the shortest path between the two pieces. */
    boolean exchangeKeyPath(int node, double allowance) {
        if (tree.parent(node) == NONE) {
            return false;
        }
        seeds.clear();
        seeds.add(node);
        seeds.add(removeKeyPath(node, tree.parent(node)));
        return reconnection.mend(seeds, allowance, true, NONE);
    }

    boolean isKey(int node) {
        return prize[node] > 0 || tree.degree(node) != 2 || tree.parent(node) == NONE;
    }

    private boolean isRemovable(int node) {
        return tree.degree(node) > 0 && !sorted.graph().isRequired(node);
    }

    /** Returns the key node at the far end. */
    private int removeKeyPath(int keyNode, int firstStep) {
        tree.cutBetween(keyNode, firstStep);
        int node = firstStep;
        while (prize[node] == 0 && tree.degree(node) == 1) {
            int next = tree.firstNeighbour(node);
            tree.remove(node);
            node = next;
            meter.add(4);
        }
        return node;
    }

    /**
     * A quick test before the pieces are walked. Each leaf at the node must find another edge or be dropped, and no
     * other piece is likely to find a cheaper edge than it has, so the removal saves one edge at most.
     */
    private boolean leavesCostMoreThan(int node, double allowance) {
        double dearest = 0;
        for (int next = tree.firstNeighbour(node); next != NONE; next = tree.nextNeighbour(node, next)) {
            double cost = tree.costBetween(node, next);
            dearest = cost > dearest ? cost : dearest;
        }
        meter.add(tree.degree(node));
        double rise = prize[node] - dearest;
        for (int child = tree.firstChild(node); child != NONE && rise < allowance; child = tree.nextSibling(child)) {
            if (tree.degree(child) == 1) {
                rise += cheapestOtherWay(child, node) - tree.parentCost(child);
            }
        }
        return rise >= allowance;
    }

    private double cheapestOtherWay(int leaf, int without) {
        int first = sorted.start()[leaf];
        for (int slot = first; slot < sorted.start()[leaf + 1] && sorted.slotCost()[slot] < prize[leaf]; slot++) {
            if (tree.has(sorted.neighbour()[slot]) && sorted.neighbour()[slot] != without) {
                meter.add(slot - first + 1);
                return sorted.slotCost()[slot];
            }
        }
        meter.add(sorted.degree(leaf));
        return prize[leaf];
    }
}
