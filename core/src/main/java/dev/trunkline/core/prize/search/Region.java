package dev.trunkline.core.prize.search;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.local.DynamicTree;
import dev.trunkline.core.prize.tree.PrizeGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A part of a graph, cut out as a problem of its own. The first nodes of its graph are the region's; each further one
 * stands for a piece of the tree outside, which stays as it is and has to be connected.
 *
 * @param nodes the region's nodes in the whole graph
 * @param edges the whole graph's index of each of the graph's edges
 * @param current the tree as it lies in this graph
 * @param topPiece the piece that holds the tree's top, or -1 if the top lies in the region
 */
record Region(int[] nodes, int[] edges, PrizeGraph graph, Tree current, int topPiece) {
    /** Whether a solution of the other is one of this too. */
    boolean posesSameProblem(Region other) {
        return Arrays.equals(edges, other.edges)
                && Arrays.equals(graph.from(), other.graph.from())
                && Arrays.equals(graph.to(), other.graph.to())
                && Arrays.equals(current.edges(), other.current.edges())
                && Arrays.equals(current.nodes(), other.current.nodes());
    }

    /** Replaces the tree's part in this region. The region must hold a required node or a piece. */
    void rebuild(DynamicTree tree, Tree solution) {
        PrizeGraph whole = tree.sorted().graph();
        for (int edge : current.edges()) {
            int first = whole.from()[edges[edge]];
            int second = whole.to()[edges[edge]];
            tree.cut(tree.parent(first) == second ? first : second);
        }
        for (int node : current.nodes()) {
            if (node < nodes.length && !graph.isRequired(node)) {
                tree.remove(nodes[node]);
            }
        }
        hang(tree, solution);
        tree.commit();
    }

    /** Works outwards from the top piece, so that the largest part of the tree is not turned over. */
    private void hang(DynamicTree tree, Tree solution) {
        int[] used = solution.edges();
        int[] from = Arrays.stream(used).map(edge -> graph.from()[edge]).toArray();
        int[] to = Arrays.stream(used).map(edge -> graph.to()[edge]).toArray();
        Adjacency adjacency = Adjacency.undirected(graph.nodeCount(), from, to, used.length);
        boolean[] hung = new boolean[graph.nodeCount()];
        IntArrayList order = IntArrayList.of(topPiece >= 0 ? topPiece : graph.firstRequired());
        for (int i = 0; i < order.size(); i++) {
            int upper = order.getInt(i);
            hung[upper] = true;
            for (int slot = adjacency.start()[upper]; slot < adjacency.start()[upper + 1]; slot++) {
                int lower = adjacency.neighbour()[slot];
                if (!hung[lower]) {
                    order.add(lower);
                    attach(tree, used[adjacency.edge()[slot]], lower);
                }
            }
        }
    }

    private void attach(DynamicTree tree, int edge, int lower) {
        // The first end of an edge always lies in the region.
        int inner = nodes[graph.from()[edge]];
        int other = tree.sorted().graph().otherEnd(edges[edge], inner);
        if (lower == graph.from()[edge]) {
            tree.attach(inner, other, edges[edge]);
        } else {
            tree.attach(other, inner, edges[edge]);
        }
    }
}
