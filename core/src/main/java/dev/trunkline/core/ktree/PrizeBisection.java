package dev.trunkline.core.ktree;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.growth.FastGoemansWilliamson;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Scoreboard;

/** Bisects for the uniform prize at which moat growing gives a tree of about k edges, and fits each tree to k. */
final class PrizeBisection {
    private static final int STEPS = 14;
    /** Covers the rounding of the one product and one difference that turn the moats' bound into a k-tree's. */
    private static final double ROUNDING = 1e-14;

    private PrizeBisection() {}

    static void run(KGraph graph, Fitting fitting, Scoreboard<Tree> scoreboard, Budget budget) {
        double meanCost = scoreboard.objective() / graph.k();
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double multiplier = meanCost;
        for (int step = 0; step < STEPS && !budget.isExhausted(); step++) {
            SizePricing pricing = SizePricing.of(graph, multiplier, 0);
            FastGoemansWilliamson.Result result =
                    FastGoemansWilliamson.unrooted(pricing.sorted().graph(), FastGoemansWilliamson.EVEN_SPLIT, budget);
            scoreboard.raiseBound(result.lowerBound() * (1 - ROUNDING) - pricing.constant() * (1 + ROUNDING));
            int[] nodes = result.tree().nodes();
            graph.offerTo(scoreboard, fitting.fitAndPolish(nodes, budget.share(0.1)), "bisection");
            if (nodes.length == graph.treeSize()) {
                return;
            }
            if (nodes.length > graph.treeSize()) {
                high = multiplier;
            } else {
                low = multiplier;
            }
            double stride = Math.scalb(meanCost, step - 1);
            multiplier =
                    Double.isInfinite(high) ? low + stride : Double.isInfinite(low) ? high - stride : (low + high) / 2;
        }
    }
}
