package dev.trunkline.core.prize.search;

import dev.trunkline.core.exact.Arcs;
import dev.trunkline.core.exact.Dual;
import dev.trunkline.core.exact.DualAscent;
import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Scoreboard;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * For graphs with too many edges to search: trees are sought among each node's cheapest edges only. That proves
 * nothing, so the bound comes from one dual ascent on the whole graph.
 */
final class Thinning {
    private static final int SEARCHABLE_EDGES = 3_000_000;
    private static final int LEAST_EDGES_PER_NODE = 4;
    private static final int MOST_EDGES_PER_NODE = 64;
    /** What the whole search needs when it includes that ascent. With less heap, the moats give the bound. */
    private static final long HEAP_BYTES_PER_EDGE = 170;

    private Thinning() {}

    static boolean isNeeded(PrizeGraph graph) {
        return graph.edgeCount() > Math.max(SEARCHABLE_EDGES, (long) LEAST_EDGES_PER_NODE * graph.nodeCount());
    }

    /** Keeps each node's cheapest edges, and those of a known tree so that the required nodes stay connected. */
    static Restriction toCheapEdges(PrizeGraph graph, Tree known) {
        int perNode =
                Math.max(LEAST_EDGES_PER_NODE, Math.min(MOST_EDGES_PER_NODE, SEARCHABLE_EDGES / 4 / graph.nodeCount()));
        int[] cheapest = new int[perNode * graph.nodeCount()];
        float[] costs = new float[cheapest.length];
        Arrays.fill(costs, Float.POSITIVE_INFINITY);
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (graph.from()[edge] != graph.to()[edge]) {
                float cost = (float) graph.cost()[edge];
                insert(edge, cost, perNode * graph.from()[edge], perNode, cheapest, costs);
                insert(edge, cost, perNode * graph.to()[edge], perNode, cheapest, costs);
            }
        }
        BitSet kept = new BitSet(graph.edgeCount());
        Arrays.stream(cheapest).forEach(kept::set);
        Arrays.stream(known.edges()).forEach(kept::set);
        return Restriction.toEdges(graph.edgeCount(), kept);
    }

    /** A node's row is sorted dearest first. */
    private static void insert(int edge, float cost, int row, int length, int[] edges, float[] costs) {
        if (cost < costs[row]) {
            int slot = row;
            for (; slot + 1 < row + length && cost < costs[slot + 1]; slot++) {
                costs[slot] = costs[slot + 1];
                edges[slot] = edges[slot + 1];
            }
            costs[slot] = cost;
            edges[slot] = edge;
        }
    }

    static void boundWholeGraph(Scoreboard<Tree> scoreboard, WholeUnits units, SplittableRandom random, Budget budget) {
        PrizeGraph graph = units.graph();
        if (Runtime.getRuntime().maxMemory() >= HEAP_BYTES_PER_EDGE * graph.edgeCount() && !budget.isExhausted()) {
            int root = graph.richestOf(scoreboard.best());
            Dual dual = DualAscent.run(arcsOf(graph), graph.prize(), root, random, budget);
            scoreboard.raiseBound(units.boundInCost(dual.bound(graph.prize(), root)));
        }
    }

    private static Arcs arcsOf(PrizeGraph graph) {
        Adjacency adjacency = Adjacency.undirected(graph.nodeCount(), graph.from(), graph.to(), graph.edgeCount());
        double[] cost = new double[adjacency.edge().length];
        Arrays.setAll(cost, slot -> graph.cost()[adjacency.edge()[slot]]);
        return new Arcs(adjacency.start(), adjacency.neighbour(), cost);
    }
}
