package dev.trunkline.core.ktree;

import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.graph.CompensatedSum;
import dev.trunkline.core.graph.KeySort;
import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.PrizeInstance;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Scoreboard;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A graph in which a tree of {@code k} edges is wanted. Its edges are sorted by cost, it has no loops, and its only
 * prizes are those that mark required nodes.
 *
 * @param sourceNode each node's index in the graph that the first KGraph was made from
 * @param sourceEdge the same for each edge
 */
record KGraph(SortedGraph sorted, int k, int[] sourceNode, int[] sourceEdge) {
    /** Keeps the nodes' indices. */
    static KGraph of(PrizeGraph source, int k) {
        int[] edges = IntStream.of(KeySort.order(source.cost(), source.edgeCount()))
                .filter(edge -> source.from()[edge] != source.to()[edge])
                .toArray();
        int[] nodes = IntStream.range(0, source.nodeCount()).toArray();
        return new KGraph(subgraph(source, edges, nodes, source.prize()), k, nodes, edges);
    }

    private static SortedGraph subgraph(PrizeGraph graph, int[] edges, int[] newIndex, double[] prize) {
        int[] from = new int[edges.length];
        int[] to = new int[edges.length];
        double[] cost = new double[edges.length];
        for (int i = 0; i < edges.length; i++) {
            from[i] = newIndex[graph.from()[edges[i]]];
            to[i] = newIndex[graph.to()[edges[i]]];
            cost[i] = graph.cost()[edges[i]];
        }
        return SortedGraph.ofSorted(new PrizeGraph(from, to, cost, prize));
    }

    PrizeGraph graph() {
        return sorted.graph();
    }

    int nodeCount() {
        return sorted.nodeCount();
    }

    /** The number of nodes in a k-tree. */
    int treeSize() {
        return k + 1;
    }

    int[] requiredNodes() {
        return IntStream.range(0, nodeCount()).filter(graph()::isRequired).toArray();
    }

    double cost(Tree tree) {
        return sum(graph().cost(), tree.edges());
    }

    static double sum(double[] cost, int[] edges) {
        CompensatedSum sum = new CompensatedSum();
        for (int edge : edges) {
            sum.add(cost[edge]);
        }
        return sum.value();
    }

    /** The same graph with other costs, which must be in the same order. */
    KGraph withCosts(double[] cost) {
        PrizeGraph changed = new PrizeGraph(graph().from(), graph().to(), cost, graph().prize());
        return new KGraph(SortedGraph.ofSorted(changed), k, sourceNode, sourceEdge);
    }

    /** What the restriction leaves, or null if it drops a required node. */
    @Nullable
    KGraph restricted(Restriction restriction) {
        PrizeGraph graph = graph();
        int[] newIndex = new int[nodeCount()];
        IntArrayList nodes = new IntArrayList();
        DoubleArrayList prize = new DoubleArrayList();
        for (int node = 0; node < newIndex.length; node++) {
            boolean required =
                    graph.isRequired(node) || restriction.requiredNodes().get(node);
            if (!restriction.droppedNodes().get(node)) {
                newIndex[node] = nodes.size();
                nodes.add(sourceNode[node]);
                prize.add(required ? PrizeGraph.REQUIRED : 0);
            } else if (required) {
                return null;
            }
        }
        int[] edges = IntStream.range(0, graph.edgeCount())
                .filter(edge -> restriction.allows(edge, graph.from()[edge], graph.to()[edge]))
                .toArray();
        SortedGraph kept = subgraph(graph, edges, newIndex, prize.toDoubleArray());
        return new KGraph(kept, k, nodes.toIntArray(), mapped(edges, sourceEdge));
    }

    /** A tree by the indices of the source graph. */
    Tree lift(Tree tree) {
        return new Tree(mapped(tree.nodes(), sourceNode), mapped(tree.edges(), sourceEdge));
    }

    /** Offers a tree of this graph, if there is one, that a step of the search found. */
    void offerTo(Scoreboard<Tree> scoreboard, @Nullable Tree tree, String step) {
        if (tree != null) {
            scoreboard.offer(lift(tree), step);
        }
    }

    private static int[] mapped(int[] indices, int[] image) {
        int[] result = new int[indices.length];
        Arrays.setAll(result, i -> image[indices[i]]);
        return result;
    }

    /** Kruskal's first k edges: no k-tree costs less than they do. There are fewer if no forest has k edges. */
    int[] cheapestForest() {
        PrizeGraph graph = graph();
        UnionFind pieces = new UnionFind(nodeCount());
        IntArrayList forest = new IntArrayList();
        for (int edge = 0; edge < graph.edgeCount() && forest.size() < k; edge++) {
            if (pieces.union(graph.from()[edge], graph.to()[edge])) {
                forest.add(edge);
            }
        }
        return forest.toIntArray();
    }

    /** The nodes that a k-tree can be grown from: the required ones, or else those on islands that are large enough. */
    int[] starts() {
        int[] required = requiredNodes();
        if (required.length > 0) {
            return required;
        }
        UnionFind islands = PrizeInstance.components(graph());
        return IntStream.range(0, nodeCount())
                .filter(node -> islands.sizeOf(node) > k)
                .toArray();
    }
}
