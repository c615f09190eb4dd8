package dev.trunkline.core.prize;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.KeySort;
import dev.trunkline.core.graph.MinHeap;
import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.GeneralPruning;
import dev.trunkline.core.prize.tree.PrizeGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Mends a tree after prizes, costs, statuses or required nodes have changed, in O(m log n).
 *
 * <p>Shortest paths from the old tree's nodes and the required ones divide the graph into regions, which are joined as
 * in Mehlhorn, "A Faster Approximation Algorithm for the Steiner Problem in Graphs". The result spans the graph, and
 * GPrA picks its best subtree. That drops what no longer pays, adds every branch of shortest paths that now does, and
 * bridges closed edges. If the old tree is still valid, the result is no worse.
 */
final class TreeRepair {
    private static final int NONE = -1;

    private final PrizeGraph graph;
    private final double[] distance;
    private final int[] pathEdge;
    private final int[] region;

    private TreeRepair(PrizeGraph graph) {
        this.graph = graph;
        this.distance = new double[graph.nodeCount()];
        this.pathEdge = new int[graph.nodeCount()];
        this.region = new int[graph.nodeCount()];
    }

    static Tree mend(PrizeGraph graph, Tree old) {
        return GeneralPruning.prune(graph, span(graph, graph.membership(old), new UnionFind(graph.nodeCount())));
    }

    /** The edges that span the graph around a tree's nodes, some of which may be joined already by other means. */
    static int[] span(PrizeGraph graph, boolean[] inTree, UnionFind joined) {
        TreeRepair repair = new TreeRepair(graph);
        repair.growRegions(inTree);
        return repair.spanningEdges(joined);
    }

    private void growRegions(boolean[] inTree) {
        Arrays.fill(pathEdge, NONE);
        for (int node = 0; node < inTree.length; node++) {
            boolean isSource = inTree[node] || graph.isRequired(node);
            distance[node] = isSource ? 0 : Double.POSITIVE_INFINITY;
            region[node] = isSource ? node : NONE;
        }
        Adjacency adjacency = Adjacency.undirected(graph.nodeCount(), graph.from(), graph.to(), graph.edgeCount());
        MinHeap queue = new MinHeap();
        for (int node = 0; node < inTree.length; node++) {
            if (region[node] == node) {
                relaxAround(node, adjacency, queue);
            }
        }
        while (!queue.isEmpty()) {
            double key = queue.minKey();
            int node = queue.pop();
            if (key == distance[node]) {
                relaxAround(node, adjacency, queue);
            }
        }
    }

    private void relaxAround(int node, Adjacency adjacency, MinHeap queue) {
        for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
            int next = adjacency.neighbour()[slot];
            int edge = adjacency.edge()[slot];
            double through = distance[node] + graph.cost()[edge];
            if (through < distance[next]) {
                distance[next] = through;
                pathEdge[next] = edge;
                region[next] = region[node];
                queue.push(next, through);
            }
        }
    }

    /** The shortest paths, and the edges between regions that a minimum spanning forest of the regions uses. */
    private int[] spanningEdges(UnionFind joined) {
        int[] borders = new int[graph.edgeCount()];
        double[] length = new double[graph.edgeCount()];
        int count = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            int from = graph.from()[edge];
            int to = graph.to()[edge];
            if (region[from] != region[to]) {
                borders[count] = edge;
                length[count++] = distance[from] + graph.cost()[edge] + distance[to];
            }
        }
        IntArrayList forest = new IntArrayList(graph.nodeCount());
        Arrays.stream(pathEdge).filter(edge -> edge != NONE).forEach(forest::add);
        for (int border : KeySort.order(length, count)) {
            int edge = borders[border];
            if (joined.union(region[graph.from()[edge]], region[graph.to()[edge]])) {
                forest.add(edge);
            }
        }
        return forest.toIntArray();
    }
}
