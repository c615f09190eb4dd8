package dev.trunkline.core.prize.reduce;

import static dev.trunkline.core.prize.reduce.WorkingGraph.NONE;

import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.solve.Budget;

/**
 * Reductions by exchange: each shows that any tree can be changed, at no loss, into one that the smaller graph holds.
 *
 * <p>A tree of one node has no edge to exchange. Only the richest node can be the best of those, so it is spared by the
 * tests that assume an edge.
 */
public final class Reducer {
    /** A node with more edges than this is tested once a round, not each time that one of them changes. */
    private static final int RETEST_DEGREE = 24;

    private static final double WORTH_ANOTHER_ROUND = 0.1;

    private final WorkingGraph graph;
    private final Detours detours;
    private final Budget budget;
    private int richest = NONE;

    private Reducer(WorkingGraph graph, Budget budget) {
        this.graph = graph;
        this.budget = budget;
        detours = new Detours(graph);
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (graph.degree(node) != NONE) {
                noteIfRichest(node);
            }
        }
    }

    /** Applies the restriction and every test. When the budget runs out, the kernel is just larger. */
    public static Kernel reduce(PrizeGraph original, Restriction restriction, Budget budget) {
        return reduce(original, restriction, true, budget);
    }

    /** Without the search for detours, which costs more than all the rest. */
    public static Kernel reduceQuickly(PrizeGraph original, Restriction restriction, Budget budget) {
        return reduce(original, restriction, false, budget);
    }

    /** Applies the restriction and no test. */
    public static Kernel restrict(PrizeGraph original, Restriction restriction) {
        return new WorkingGraph(original, restriction).toKernel();
    }

    private static Kernel reduce(PrizeGraph original, Restriction restriction, boolean thorough, Budget budget) {
        WorkingGraph graph = new WorkingGraph(original, restriction);
        budget.spend(original.nodeCount() + original.edgeCount() + 12L * graph.edgeCount());
        if (graph.offset() != Double.POSITIVE_INFINITY) {
            Reducer reducer = new Reducer(graph, budget);
            reducer.sweep(false);
            int edgesBefore = Integer.MAX_VALUE;
            while (thorough && graph.edgeCount() < edgesBefore * (1 - WORTH_ANOTHER_ROUND)) {
                edgesBefore = graph.edgeCount();
                reducer.sweep(true);
            }
        }
        return graph.toKernel();
    }

    private void sweep(boolean withDetours) {
        for (int node = 0; node < graph.nodeCount(); node++) {
            if (node % 256 == 255 && isOutOfBudget()) {
                return;
            }
            if (withDetours && graph.degree(node) > 1) {
                detours.removeNeedlessEdges(node);
            }
            test(node);
            for (int changed = graph.nextChanged(); changed != NONE; changed = graph.nextChanged()) {
                if (graph.degree(changed) <= RETEST_DEGREE) {
                    test(changed);
                }
            }
        }
        budget.spend(detours.takeWork());
    }

    private boolean isOutOfBudget() {
        budget.spend(detours.takeWork());
        return budget.isExhausted();
    }

    private void test(int node) {
        int degree = graph.degree(node);
        if (degree == NONE || (degree <= 2 && node != richest && testLowDegree(node, degree))) {
            return;
        }
        if (degree > 0 && graph.prize(node) > 0) {
            testCheapestEdge(node);
        }
    }

    private boolean testLowDegree(int node, int degree) {
        int first = graph.firstEnd(node);
        // Such a node is never worth being a leaf.
        boolean poor = degree == 0
                || (graph.prize(node) <= graph.cost(first)
                        && (degree == 1 || graph.prize(node) <= graph.cost(graph.nextEnd(first))));
        if (poor && degree == 2) {
            graph.bypass(node);
        } else if (poor) {
            graph.removeNode(node);
        } else if (degree == 1) {
            contract(node, first);
        }
        return poor || degree == 1;
    }

    /**
     * Contracts a node's cheapest edge if the node pays for it, so that it follows its neighbour into the tree, and if a
     * path over the edge to a paying prize can replace any of its other edges, so that the neighbour follows it.
     */
    private void testCheapestEdge(int node) {
        int cheapest = graph.firstEnd(node);
        double secondCost = Double.POSITIVE_INFINITY;
        for (int end = graph.nextEnd(cheapest); end != NONE; end = graph.nextEnd(end)) {
            boolean better = graph.cost(end) < graph.cost(cheapest)
                    || (graph.cost(end) == graph.cost(cheapest)
                            && graph.prize(graph.far(end)) > graph.prize(graph.far(cheapest)));
            double other = graph.cost(better ? cheapest : end);
            secondCost = other < secondCost ? other : secondCost;
            cheapest = better ? end : cheapest;
        }
        double cost = graph.cost(cheapest);
        boolean richestWouldShrink =
                node == richest && graph.prize(node) != PrizeGraph.REQUIRED && graph.prize(graph.far(cheapest)) < cost;
        if (graph.prize(node) >= cost && !richestWouldShrink && detours.leadsToPrize(node, cheapest, secondCost)) {
            contract(node, cheapest);
        }
    }

    private void contract(int node, int end) {
        boolean holdsRichest = node == richest || graph.far(end) == richest;
        int merged = graph.contract(end);
        richest = holdsRichest ? merged : richest;
        noteIfRichest(merged);
    }

    private void noteIfRichest(int node) {
        if (richest == NONE || graph.prize(node) > graph.prize(richest)) {
            richest = node;
        }
    }
}
