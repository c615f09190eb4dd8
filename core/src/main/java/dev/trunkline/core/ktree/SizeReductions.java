package dev.trunkline.core.ktree;

import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.prize.tree.SortedGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Reductions that follow from a tree's size alone. */
final class SizeReductions {
    private SizeReductions() {}

    /**
     * The part of a graph that a k-tree cheaper than {@code toBeat} can use, or null if there is no such tree. Each
     * island of the result has more than k nodes, and if a node is required there is one island.
     */
    static @Nullable KGraph apply(KGraph graph, double toBeat) {
        int[] forest = graph.cheapestForest();
        int[] required = graph.requiredNodes();
        double[] cost = graph.graph().cost();
        double forestCost = KGraph.sum(cost, forest);
        if (forest.length < graph.k() || forestCost >= toBeat || required.length > graph.treeSize()) {
            return null;
        }
        // Beside any one edge, the others cost at least what all but the last of the cheapest forest do.
        double tooDear = toBeat - (forestCost - cost[forest[forest.length - 1]]);
        Restriction restriction = Restriction.none();
        for (int edge = cost.length - 1; edge >= 0 && cost[edge] >= tooDear; edge--) {
            restriction.droppedEdges().set(edge);
        }
        if (required.length == 0) {
            dropSmallIslands(graph, restriction);
        } else {
            dropOutOfReach(graph, required, restriction);
        }
        boolean unchanged = restriction.droppedNodes().isEmpty()
                && restriction.droppedEdges().isEmpty();
        KGraph left = unchanged ? graph : graph.restricted(restriction);
        return left == null || left.nodeCount() < graph.treeSize() ? null : left;
    }

    private static void dropSmallIslands(KGraph graph, Restriction restriction) {
        UnionFind islands = new UnionFind(graph.nodeCount());
        for (int edge = 0; edge < graph.graph().edgeCount(); edge++) {
            if (!restriction.droppedEdges().get(edge)) {
                islands.union(graph.graph().from()[edge], graph.graph().to()[edge]);
            }
        }
        for (int node = 0; node < graph.nodeCount(); node++) {
            restriction.droppedNodes().set(node, islands.sizeOf(node) <= graph.k());
        }
    }

    /** The path from a required node to any other can hold no more optional nodes than the tree has room for. */
    private static void dropOutOfReach(KGraph graph, int[] required, Restriction restriction) {
        SortedGraph sorted = graph.sorted();
        BitSet unreached = restriction.droppedNodes();
        unreached.set(0, graph.nodeCount());
        unreached.clear(required[0]);
        IntArrayList level = IntArrayList.of(required[0]);
        for (int room = graph.treeSize() - required.length; !level.isEmpty(); room--) {
            IntArrayList nextLevel = new IntArrayList();
            for (int i = 0; i < level.size(); i++) {
                int node = level.getInt(i);
                for (int slot = sorted.start()[node]; slot < sorted.start()[node + 1]; slot++) {
                    int other = sorted.neighbour()[slot];
                    boolean free = graph.graph().isRequired(other);
                    if (unreached.get(other)
                            && (free || room > 0)
                            && !restriction.droppedEdges().get(sorted.edge()[slot])) {
                        unreached.clear(other);
                        (free ? level : nextLevel).add(other);
                    }
                }
            }
            level = nextLevel;
        }
    }
}
