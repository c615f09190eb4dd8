package dev.trunkline.core.fibre.graph;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.MinHeap;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The cheapest paths from some sources to every node, by Dijkstra's algorithm.
 *
 * @param parentEdge {@link FibreGraph#NONE} at a source, and where no path leads
 * @param distance infinite where no path leads
 */
public record PathForest(int[] parentEdge, double[] distance) {
    /** An edge of infinite weight is not used. */
    public static PathForest grow(Adjacency adjacency, int[] sources, IntToDoubleFunction weight) {
        int count = adjacency.start().length - 1;
        PathForest forest = new PathForest(new int[count], new double[count]);
        Arrays.fill(forest.parentEdge, FibreGraph.NONE);
        Arrays.fill(forest.distance, Double.POSITIVE_INFINITY);
        IntStream.of(sources).forEach(source -> forest.distance[source] = 0);
        forest.spreadFrom(sources, adjacency, weight);
        return forest;
    }

    /** Takes the shorter paths that start at these nodes, as after some edges have become cheaper. */
    public void spreadFrom(int[] starts, Adjacency adjacency, IntToDoubleFunction weight) {
        MinHeap heap = new MinHeap();
        IntStream.of(starts).forEach(start -> heap.push(start, distance[start]));
        while (!heap.isEmpty()) {
            double reached = heap.minKey();
            int node = heap.pop();
            for (int slot = adjacency.start()[node];
                    reached == distance[node] && slot < adjacency.start()[node + 1];
                    slot++) {
                int next = adjacency.neighbour()[slot];
                double further = reached + weight.applyAsDouble(adjacency.edge()[slot]);
                if (further < distance[next]) {
                    distance[next] = further;
                    parentEdge[next] = adjacency.edge()[slot];
                    heap.push(next, further);
                }
            }
        }
    }
}
