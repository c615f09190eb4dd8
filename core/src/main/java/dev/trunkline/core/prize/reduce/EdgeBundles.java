package dev.trunkline.core.prize.reduce;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The original edges that a reduced node or edge stands for, as rings. Any edge of a ring is its handle. */
final class EdgeBundles {
    static final int EMPTY = -1;

    private final int[] next;

    EdgeBundles(int edgeCount) {
        next = new int[edgeCount];
        Arrays.setAll(next, edge -> edge);
    }

    int join(int first, int second) {
        if (first == EMPTY || second == EMPTY) {
            return first == EMPTY ? second : first;
        }
        int afterFirst = next[first];
        next[first] = next[second];
        next[second] = afterFirst;
        return first;
    }

    void unpack(int bundle, IntArrayList edges) {
        if (bundle != EMPTY) {
            int edge = bundle;
            do {
                edges.add(edge);
                edge = next[edge];
            } while (edge != bundle);
        }
    }
}
