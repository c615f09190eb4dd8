package dev.trunkline.core.fibre.graph;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.Marks;
import dev.trunkline.core.graph.MinHeap;
import java.util.function.IntToDoubleFunction;

/** Visits the nodes around one node in the order of their distance. It resets only what it touched. One thread uses it. */
public final class NearestFirst {
    private final FibreGraph graph;
    private final Adjacency adjacency;
    private final MinHeap heap = new MinHeap();
    private final Marks seen;
    private final double[] distance;
    private final int[] arrivedBy;

    public NearestFirst(FibreGraph graph) {
        this.graph = graph;
        adjacency = graph.adjacency;
        seen = new Marks(graph.nodeCount());
        distance = new double[graph.nodeCount()];
        arrivedBy = new int[graph.nodeCount()];
    }

    /** The nearest site that can serve premises within a drop and within reach, or {@link FibreGraph#NONE}. */
    public int siteFor(int premises, double[] fromOffice, IntToDoubleFunction length) {
        start(premises);
        for (int node = next(); node != FibreGraph.NONE && distance[node] <= graph.longestDrop; node = next()) {
            if (graph.mayServe(node, premises) && fromOffice[node] + distance[node] <= graph.reach) {
                return node;
            }
            expand(node, length);
        }
        return FibreGraph.NONE;
    }

    public void start(int node) {
        heap.clear();
        seen.clear();
        reach(node, FibreGraph.NONE, 0);
    }

    /** The nearest node that has not been visited, or {@link FibreGraph#NONE}. */
    public int next() {
        while (!heap.isEmpty()) {
            double key = heap.minKey();
            int node = heap.pop();
            if (key == distance[node]) {
                return node;
            }
        }
        return FibreGraph.NONE;
    }

    /** Lets the search go on beyond a visited node. */
    public void expand(int node, IntToDoubleFunction weight) {
        for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
            int next = adjacency.neighbour()[slot];
            double further = distance[node] + weight.applyAsDouble(adjacency.edge()[slot]);
            if (further < (seen.has(next) ? distance[next] : Double.POSITIVE_INFINITY)) {
                reach(next, adjacency.edge()[slot], further);
            }
        }
    }

    private void reach(int node, int edge, double at) {
        seen.add(node);
        distance[node] = at;
        arrivedBy[node] = edge;
        heap.push(node, at);
    }

    public double distanceOf(int visited) {
        return distance[visited];
    }

    /** The last edge of the path to a visited node, or {@link FibreGraph#NONE} at the start. */
    public int arrivedBy(int visited) {
        return arrivedBy[visited];
    }
}
