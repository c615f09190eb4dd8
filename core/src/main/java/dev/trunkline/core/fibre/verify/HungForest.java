package dev.trunkline.core.fibre.verify;

import dev.trunkline.core.verify.Forest;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** A design's trenches, hung from the offices. An edge is named by its lower end. */
final class HungForest {
    static final int NONE = -1;

    private final int[] parent;
    private final int[] office;
    private final int[] hops;
    private final double[] metres;

    HungForest(Forest forest) {
        int count = forest.nodes().count();
        parent = new int[count];
        office = new int[count];
        hops = new int[count];
        metres = new double[count];
        Arrays.fill(office, NONE);
        // Each node's connections, as a linked list of their ends: end 2c is connection c's start, 2c + 1 its finish.
        int[] firstEnd = new int[count];
        int[] nextEnd = new int[2 * forest.connectionCount()];
        Arrays.fill(firstEnd, NONE);
        for (int end = 0; end < nextEnd.length; end++) {
            nextEnd[end] = firstEnd[nodeAt(forest, end)];
            firstEnd[nodeAt(forest, end)] = end;
        }
        IntArrayList order = new IntArrayList(forest.nodes().roots());
        order.intStream().forEach(root -> office[root] = root);
        for (int i = 0; i < order.size(); i++) {
            int node = order.getInt(i);
            for (int end = firstEnd[node]; end != NONE; end = nextEnd[end]) {
                int child = nodeAt(forest, end ^ 1);
                if (office[child] == NONE) {
                    office[child] = office[node];
                    parent[child] = node;
                    hops[child] = hops[node] + 1;
                    metres[child] = forest.instance().edges().cableLength(forest.edge(end / 2));
                    order.add(child);
                }
            }
        }
    }

    private static int nodeAt(Forest forest, int end) {
        return end % 2 == 0 ? forest.from(end / 2) : forest.to(end / 2);
    }

    /** The office whose tree holds the node, or {@link #NONE}. */
    int officeOf(int node) {
        return office[node];
    }

    int upperEnd(int edge) {
        return parent[edge];
    }

    double metres(int edge) {
        return metres[edge];
    }

    /** Visits each edge between two nodes of one tree, and returns the length of that path. */
    double walk(int one, int other, IntConsumer visit) {
        double length = 0;
        int first = one;
        int second = other;
        while (first != second) {
            int lower = hops[first] >= hops[second] ? first : second;
            visit.accept(lower);
            length += metres[lower];
            if (lower == first) {
                first = parent[first];
            } else {
                second = parent[second];
            }
        }
        return length;
    }
}
