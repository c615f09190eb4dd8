package dev.trunkline.core.constrained.graph;

import dev.trunkline.core.graph.MinHeap;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Shortest paths from one node, by Dijkstra's algorithm.
 *
 * @param distance infinite where there is no path
 * @param lastArc the arc by which each path arrives, or {@link RouteGraph#NONE}
 */
public record ShortestPaths(double[] distance, int[] lastArc) {

    public static ShortestPaths from(RouteGraph graph, int source, double[] weight, IntPredicate isUsable) {
        return from(graph, new int[] {source}, weight, isUsable);
    }

    public static ShortestPaths from(RouteGraph graph, int[] sources, double[] weight, IntPredicate isUsable) {
        double[] distance = new double[graph.nodeCount];
        int[] lastArc = new int[graph.nodeCount];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        Arrays.fill(lastArc, RouteGraph.NONE);
        MinHeap queue = new MinHeap();
        for (int source : sources) {
            distance[source] = 0;
            queue.push(source, 0);
        }
        while (!queue.isEmpty()) {
            double reached = queue.minKey();
            int node = queue.pop();
            for (int in = graph.start[node]; in < graph.start[node + 1] && reached == distance[node]; in++) {
                int out = graph.twin[in];
                int next = graph.tail[in];
                if (reached + weight[out] < distance[next] && isUsable.test(out)) {
                    distance[next] = reached + weight[out];
                    lastArc[next] = out;
                    queue.push(next, distance[next]);
                }
            }
        }
        return new ShortestPaths(distance, lastArc);
    }
}
