package dev.trunkline.core.exact.cuts;

import dev.trunkline.core.exact.Arcs;

/**
 * An undirected graph as arcs, with a root that every tree holds. The program has a variable for each arc, and after those one
 * for each node, which stands for leaving it out.
 *
 * @param twin for each arc, the one that runs the other way
 */
public record Network(Arcs arcs, int[] twin, double[] prize, int root) {
    int nodeCount() {
        return prize.length;
    }

    int arcCount() {
        return twin.length;
    }

    int leavingOut(int node) {
        return twin.length + node;
    }
}
