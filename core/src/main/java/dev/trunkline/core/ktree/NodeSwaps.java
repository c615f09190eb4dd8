package dev.trunkline.core.ktree;

import dev.trunkline.core.graph.Marks;
import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The neighbourhood of the tabu search: one adjacent node comes in, one node goes out, and the tree is the minimum
 * spanning tree of the nodes that remain. Taking a node out saves at most its cheapest edge, which rules out most pairs
 * before any tree is built.
 */
final class NodeSwaps {
    private static final int NONE = -1;

    private final KGraph kGraph;
    private final PrizeGraph graph;
    private final SortedGraph sorted;
    private final UnionFind pieces;
    private final Marks inTree;
    private final Marks adjacent;
    private final Marks treeEdges;
    /** Each tree node's cheapest edge to another. */
    private final double[] cheapest;
    /** The tree nodes that have a frozen edge in the tree. */
    private final Marks pinned;

    private int[] nodes = {};
    /** The edges among the tree's nodes, and their minimum spanning tree. Both are in order of index, and so of cost. */
    private int[] induced = {};

    private int[] spanning = {};
    private int[] leavers = {};
    private int frozenInTree;
    private IntPredicate frozen = edge -> false;
    private double aspiration;
    private double bestCost;
    private @Nullable Tree best;
    private long work;

    NodeSwaps(KGraph kGraph) {
        this.kGraph = kGraph;
        graph = kGraph.graph();
        sorted = kGraph.sorted();
        pieces = new UnionFind(graph.nodeCount());
        inTree = new Marks(graph.nodeCount());
        adjacent = new Marks(graph.nodeCount());
        pinned = new Marks(graph.nodeCount());
        treeEdges = new Marks(graph.edgeCount());
        cheapest = new double[graph.nodeCount()];
    }

    /** The best neighbour that changes no frozen edge or costs less than the aspiration, or null if there is none. */
    @Nullable
    Tree best(Tree tree, IntPredicate isFrozen, double aspirationCost, Budget budget) {
        frozen = isFrozen;
        aspiration = aspirationCost;
        bestCost = Double.POSITIVE_INFINITY;
        best = null;
        markTree(tree);
        int[] entrants = survey();
        for (int i = 0; i < entrants.length && !budget.isExhausted(); i++) {
            tryEntrant(entrants[i]);
            budget.spend(work);
            work = 0;
        }
        return best;
    }

    private void markTree(Tree tree) {
        nodes = tree.nodes();
        inTree.clear();
        treeEdges.clear();
        pinned.clear();
        frozenInTree = 0;
        IntStream.of(nodes).forEach(inTree::add);
        for (int edge : tree.edges()) {
            treeEdges.add(edge);
            if (frozen.test(edge)) {
                frozenInTree++;
                pinned.add(graph.from()[edge]);
                pinned.add(graph.to()[edge]);
            }
        }
    }

    /** Lists the edges among the tree's nodes and the nodes that may leave, and returns those that may enter. */
    private int[] survey() {
        adjacent.clear();
        IntArrayList inner = new IntArrayList();
        IntArrayList entrants = new IntArrayList();
        for (int node : nodes) {
            cheapest[node] = Double.POSITIVE_INFINITY;
            work += sorted.degree(node);
            for (int slot = sorted.start()[node]; slot < sorted.start()[node + 1]; slot++) {
                int other = sorted.neighbour()[slot];
                if (inTree.has(other)) {
                    cheapest[node] = Math.min(cheapest[node], sorted.slotCost()[slot]);
                    if (node < other) {
                        inner.add(sorted.edge()[slot]);
                    }
                } else if (!adjacent.has(other)) {
                    adjacent.add(other);
                    entrants.add(other);
                }
            }
        }
        induced = inner.toIntArray();
        Arrays.sort(induced);
        spanning = span(induced, new int[0], NONE, NONE);
        leavers = IntStream.of(nodes).filter(node -> !graph.isRequired(node)).toArray();
        IntArrays.mergeSort(leavers, (a, b) -> Double.compare(cheapest[b], cheapest[a]));
        return byCheapestLink(entrants.toIntArray());
    }

    /** The likeliest entrant comes first, so that its tree rules out the others'. */
    private int[] byCheapestLink(int[] entrants) {
        for (int entrant : entrants) {
            int slot = sorted.start()[entrant];
            while (!inTree.has(sorted.neighbour()[slot])) {
                slot++;
            }
            cheapest[entrant] = sorted.slotCost()[slot];
        }
        IntArrays.mergeSort(entrants, (a, b) -> Double.compare(cheapest[a], cheapest[b]));
        return entrants;
    }

    private void tryEntrant(int entrant) {
        int[] links = linksOf(entrant);
        double enlarged = KGraph.sum(graph.cost(), span(spanning, links, entrant, NONE));
        boolean barred = frozen.test(links[0]);
        for (int leaver : leavers) {
            double atLeast = enlarged - cheapest[leaver];
            if (atLeast >= bestCost) {
                return;
            }
            boolean surelyTabu = pinned.has(leaver) || (barred && graph.otherEnd(links[0], entrant) != leaver);
            if (!surelyTabu || atLeast < aspiration) {
                consider(span(induced, links, entrant, leaver), entrant, leaver);
            }
        }
    }

    private int[] linksOf(int entrant) {
        IntArrayList links = new IntArrayList();
        for (int slot = sorted.start()[entrant]; slot < sorted.start()[entrant + 1]; slot++) {
            if (inTree.has(sorted.neighbour()[slot])) {
                links.add(sorted.edge()[slot]);
            }
        }
        work += sorted.degree(entrant);
        return links.toIntArray();
    }

    private void consider(int[] edges, int entrant, int leaver) {
        double cost = KGraph.sum(graph.cost(), edges);
        if (edges.length == kGraph.k() && cost < bestCost && (cost < aspiration || !changesFrozen(edges))) {
            bestCost = cost;
            best = new Tree(
                    IntStream.of(nodes)
                            .map(node -> node == leaver ? entrant : node)
                            .toArray(),
                    edges);
        }
    }

    private boolean changesFrozen(int[] edges) {
        int kept = 0;
        for (int edge : edges) {
            if (frozen.test(edge)) {
                if (!treeEdges.has(edge)) {
                    return true;
                }
                kept++;
            }
        }
        return kept < frozenInTree;
    }

    /** Kruskal's algorithm on two sorted lists of edges, over the tree's nodes with one added and one left out. */
    private int[] span(int[] first, int[] second, int entrant, int leaver) {
        for (int node : nodes) {
            pieces.reset(node);
        }
        if (entrant != NONE) {
            pieces.reset(entrant);
        }
        int[] edges = new int[kGraph.k() + (entrant == NONE ? 0 : 1) - (leaver == NONE ? 0 : 1)];
        int count = 0;
        int i = 0;
        int j = 0;
        while (count < edges.length && i + j < first.length + second.length) {
            int edge = j == second.length || (i < first.length && first[i] < second[j]) ? first[i++] : second[j++];
            int from = graph.from()[edge];
            int to = graph.to()[edge];
            if (from != leaver && to != leaver && pieces.union(from, to)) {
                edges[count++] = edge;
            }
        }
        work += nodes.length + i + j;
        return count == edges.length ? edges : Arrays.copyOf(edges, count);
    }
}
