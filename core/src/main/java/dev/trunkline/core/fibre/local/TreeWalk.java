package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.graph.Adjacency;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Walks outwards along the trenches from one node, breadth first. The caller says which edges to follow. */
final class TreeWalk {
    private final FibreGraph graph;
    private int[] nodes = new int[64];
    private int[] edges = new int[64];
    private double[] metres = new double[64];
    private int size;
    private int current;

    TreeWalk(FibreGraph graph) {
        this.graph = graph;
    }

    /** Starts at a node, and never follows the given edge from it. */
    void start(int node, int barredEdge) {
        size = 0;
        current = -1;
        add(node, barredEdge, 0);
    }

    /** The next node, or {@link FibreGraph#NONE}. */
    int next() {
        return current + 1 < size ? nodes[++current] : NONE;
    }

    /** How far the current node is from the start. */
    double metres() {
        return metres[current];
    }

    int visited() {
        return current + 1;
    }

    /** Goes on from the current node, no farther from the start than a limit. The edges must form no cycle. */
    void follow(IntPredicate isWanted, double limit) {
        Adjacency adjacency = graph.adjacency;
        int node = nodes[current];
        for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
            int edge = adjacency.edge()[slot];
            if (edge != edges[current] && isWanted.test(edge) && metres[current] + graph.metres[edge] <= limit) {
                add(adjacency.neighbour()[slot], edge, metres[current] + graph.metres[edge]);
            }
        }
    }

    private void add(int node, int edge, double at) {
        if (size == nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * size);
            edges = Arrays.copyOf(edges, 2 * size);
            metres = Arrays.copyOf(metres, 2 * size);
        }
        nodes[size] = node;
        edges[size] = edge;
        metres[size++] = at;
    }
}
