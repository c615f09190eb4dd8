package dev.trunkline.core.prize.tree;

import dev.trunkline.core.exact.Arcs;
import dev.trunkline.core.exact.ReducedCostFixing;
import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.MinHeap;
import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Tree;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A graph whose edges are sorted by cost, with its adjacency. Each node's slots come cheapest first, so that a search
 * can stop at the first that is too dear.
 */
public record SortedGraph(PrizeGraph graph, int[] start, int[] neighbour, int[] edge, double[] slotCost) {
    public static SortedGraph ofSorted(PrizeGraph graph) {
        Adjacency adjacency = Adjacency.undirected(graph.nodeCount(), graph.from(), graph.to(), graph.edgeCount());
        double[] slotCost = new double[adjacency.edge().length];
        for (int slot = 0; slot < slotCost.length; slot++) {
            slotCost[slot] = graph.cost()[adjacency.edge()[slot]];
        }
        return new SortedGraph(graph, adjacency.start(), adjacency.neighbour(), adjacency.edge(), slotCost);
    }

    public int nodeCount() {
        return graph.nodeCount();
    }

    public int degree(int node) {
        return start[node + 1] - start[node];
    }

    /** The size in units of work. */
    public long size() {
        return nodeCount() + (long) neighbour.length;
    }

    /** Each slot as the arc from the neighbour into the node. */
    public Arcs arcs() {
        return new Arcs(start, neighbour, slotCost);
    }

    /** For each slot, the slot of the same edge at its other end. */
    public int[] twinSlots() {
        int[] bothSlots = new int[graph.edgeCount()];
        for (int slot = 0; slot < edge.length; slot++) {
            bothSlots[edge[slot]] ^= slot;
        }
        int[] twin = new int[edge.length];
        for (int slot = 0; slot < edge.length; slot++) {
            twin[slot] = bothSlots[edge[slot]] ^ slot;
        }
        return twin;
    }

    /** The reductions by bounds on this graph, given its {@link #twinSlots}. It must have no loops. */
    public ReducedCostFixing fixing(int[] twinSlots) {
        return ReducedCostFixing.undirected(arcs(), twinSlots, edge, graph.prize());
    }

    /** The best subtree of a minimum spanning forest of some nodes, which must connect the required ones. */
    public Tree bestTreeOn(boolean[] nodes) {
        return GeneralPruning.prune(graph, SpanningForest.kruskal(graph, new UnionFind(nodeCount()), nodes));
    }

    /** Dijkstra's algorithm, given the length of the step from each slot's node to its neighbour. */
    public void distancesFrom(int source, IntToDoubleFunction slotLength, double[] distance) {
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        distance[source] = 0;
        MinHeap heap = new MinHeap();
        heap.push(source, 0);
        while (!heap.isEmpty()) {
            double reached = heap.minKey();
            int node = heap.pop();
            for (int slot = start[node]; slot < start[node + 1] && reached == distance[node]; slot++) {
                double through = reached + slotLength.applyAsDouble(slot);
                if (through < distance[neighbour[slot]]) {
                    distance[neighbour[slot]] = through;
                    heap.push(neighbour[slot], through);
                }
            }
        }
    }
}
