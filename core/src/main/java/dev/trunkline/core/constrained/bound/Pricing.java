package dev.trunkline.core.constrained.bound;

import dev.trunkline.core.constrained.graph.BestSoFar;
import dev.trunkline.core.constrained.graph.Outcome;
import dev.trunkline.core.constrained.graph.PriceSearch;
import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.ShadowPrices;
import dev.trunkline.core.solve.Budget;
import org.jspecify.annotations.Nullable;

/** The search for the prices that bound one scope best. It offers each tree that it meets. */
final class Pricing {
    private static final String ALGORITHM = "branch-and-bound";

    /** Other prices are not tried for less than this share of what the bound lacks. */
    private static final double WORTH_ANOTHER_PRICE = 0.05;

    /**
     * How far the search goes.
     *
     * @param mostPrices twice as many are tried while all trees lie on one side of the constraint
     */
    record Effort(double firstStep, int mostPrices) {}

    final Relaxation relaxation;

    /** The last trees that fell short of the constraint with a price, and that went beyond it. */
    @Nullable
    RootedTree lean;

    @Nullable
    RootedTree rich;

    Relaxation.Result best;

    private final RouteGraph graph;
    private final BestSoFar soFar;
    private final double boundElsewhere;

    /** Takes a bound on the trees outside the scope, so that it can report each bound of its own at once. */
    Pricing(
            RouteGraph graph,
            BestSoFar soFar,
            Relaxation relaxation,
            ShadowPrices start,
            Effort effort,
            double boundElsewhere,
            Budget budget) {
        this.boundElsewhere = boundElsewhere;
        this.graph = graph;
        this.soFar = soFar;
        this.relaxation = relaxation;
        PriceSearch search = new PriceSearch(graph, start, effort.firstStep);
        Relaxation.Result last = relaxation.at(search.prices(), soFar.toBeat(), budget);
        best = last;
        note(last);
        for (int tried = 1; tried < effort.mostPrices * (lean == null || rich == null ? 2 : 1); tried++) {
            double lacking = soFar.toBeat() - best.bound();
            if (lacking <= 0
                    || budget.isExhausted()
                    || !search.advance(last.outcome(), WORTH_ANOTHER_PRICE * lacking)) {
                break;
            }
            last = relaxation.at(search.prices(), soFar.toBeat(), budget);
            note(last);
        }
    }

    private void note(Relaxation.Result result) {
        best = result.bound() > best.bound() ? result : best;
        soFar.offer(result.tree(), ALGORITHM);
        soFar.raiseBound(Math.min(Math.min(boundElsewhere, result.bound()), soFar.toBeat()));
        Outcome outcome = result.outcome();
        if (result.prices().weighSpendMost(graph)
                ? outcome.spend() > graph.mostSpend
                : outcome.homes() >= graph.leastHomes) {
            rich = result.tree();
        } else {
            lean = result.tree();
        }
    }
}
