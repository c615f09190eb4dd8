package dev.trunkline.core.fibre.equip;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A forest, hung from the offices.
 *
 * @param order its nodes depth first, so that each subtree is one run
 * @param depth each node's metres from its office
 */
record HungForest(int[] parentEdge, int[] order, double[] depth, int[] hops) {
    static HungForest of(FibreGraph graph, int[] parentEdge) {
        Adjacency adjacency = graph.adjacency;
        IntArrayList order = new IntArrayList(graph.nodeCount());
        IntArrayList stack = new IntArrayList(graph.offices);
        double[] depth = new double[graph.nodeCount()];
        int[] hops = new int[depth.length];
        while (!stack.isEmpty()) {
            int node = stack.popInt();
            order.add(node);
            for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
                int child = adjacency.neighbour()[slot];
                if (parentEdge[child] == adjacency.edge()[slot]) {
                    depth[child] = depth[node] + graph.metres[parentEdge[child]];
                    hops[child] = hops[node] + 1;
                    stack.push(child);
                }
            }
        }
        return new HungForest(parentEdge, order.toIntArray(), depth, hops);
    }

    /** The metres between two nodes of one tree. */
    double distance(FibreGraph graph, int one, int other) {
        int first = one;
        int second = other;

        while (first != second) {
            if (hops[first] >= hops[second]) {
                first = graph.otherEnd(parentEdge[first], first);
            } else {
                second = graph.otherEnd(parentEdge[second], second);
            }
        }
        return depth[one] + depth[other] - 2 * depth[first];
    }
}
