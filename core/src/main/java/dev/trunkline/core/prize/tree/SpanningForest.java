package dev.trunkline.core.prize.tree;

import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Tree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Minimum spanning forests, and MSTG on top of them. The cheapest few edges a node go through Kruskal's algorithm
 * first; most of the rest then lie inside a component, and are dropped unsorted.
 */
public final class SpanningForest {
    private static final double FIRST_EDGES_PER_NODE = 1.5;
    private static final int SAMPLES = 1024;

    private SpanningForest() {}

    /** MSTG: the best subtree of a minimum spanning forest. */
    public static Tree pruned(PrizeGraph graph) {
        boolean[] everyNode = new boolean[graph.nodeCount()];
        Arrays.fill(everyNode, true);
        return GeneralPruning.prune(graph, among(graph, everyNode));
    }

    /** The edges of a minimum spanning forest of the allowed nodes. */
    static int[] among(PrizeGraph graph, boolean[] allowed) {
        UnionFind components = new UnionFind(graph.nodeCount());
        double threshold = firstThreshold(graph);
        IntArrayList forest = new IntArrayList(graph.nodeCount());
        addJoining(graph, EdgeSubset.costingUpTo(graph, threshold), allowed, components, forest);
        if (threshold != Double.POSITIVE_INFINITY) {
            addJoining(graph, crossing(graph, allowed, components), allowed, components, forest);
        }
        return forest.toIntArray();
    }

    /** The edges of a minimum spanning tree of the allowed nodes, which hold a tree that is minimal on its own nodes. */
    static int[] around(PrizeGraph graph, Tree minimal, boolean[] allowed) {
        boolean[] isNew = allowed.clone();
        for (int node : minimal.nodes()) {
            isNew[node] = false;
        }
        IntArrayList candidates = new IntArrayList(minimal.edges().length * 9 / 8);
        candidates.addElements(0, minimal.edges());
        int[] from = graph.from();
        int[] to = graph.to();
        for (int edge = 0; edge < from.length; edge++) {
            if (isNew[from[edge]] || isNew[to[edge]]) {
                candidates.add(edge);
            }
        }
        IntArrayList forest = new IntArrayList(candidates.size());
        addJoining(graph, candidates, allowed, new UnionFind(allowed.length), forest);
        return forest.toIntArray();
    }

    private static void addJoining(
            PrizeGraph graph, IntArrayList edges, boolean[] allowed, UnionFind components, IntArrayList forest) {
        EdgeSubset sorted = EdgeSubset.cheapestFirst(graph, EdgeSubset.among(graph, edges, allowed));
        forest.addElements(forest.size(), sorted.originalsOf(kruskal(sorted.graph(), components, allowed)));
    }

    /** For a graph whose edges are sorted by cost: those among the allowed nodes that join two components. */
    static int[] kruskal(PrizeGraph sorted, UnionFind components, boolean[] allowed) {
        int[] from = sorted.from();
        int[] to = sorted.to();
        IntArrayList joining = new IntArrayList();
        for (int edge = 0; edge < from.length; edge++) {
            if (allowed[from[edge]] && allowed[to[edge]] && components.union(from[edge], to[edge])) {
                joining.add(edge);
            }
        }
        return joining.toIntArray();
    }

    private static double firstThreshold(PrizeGraph graph) {
        double share = FIRST_EDGES_PER_NODE * graph.nodeCount() / graph.edgeCount();
        if (share >= 0.8 || graph.edgeCount() < SAMPLES) {
            return Double.POSITIVE_INFINITY;
        }
        double[] sample = new double[SAMPLES];
        Arrays.setAll(sample, i -> graph.cost()[i * (graph.edgeCount() / SAMPLES)]);
        Arrays.sort(sample);
        return sample[(int) (share * SAMPLES)];
    }

    private static IntArrayList crossing(PrizeGraph graph, boolean[] allowed, UnionFind components) {
        int[] component = new int[graph.nodeCount()];
        Arrays.setAll(component, node -> allowed[node] ? components.find(node) : -1);
        IntArrayList crossing = new IntArrayList();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            int first = component[graph.from()[edge]];
            int second = component[graph.to()[edge]];
            // Positive only if both are allowed and they differ.
            if (((first ^ second) | ((first | second) >> 31)) > 0) {
                crossing.add(edge);
            }
        }
        return crossing;
    }
}
