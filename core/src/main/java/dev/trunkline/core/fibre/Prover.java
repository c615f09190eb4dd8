package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.bound.Relaxation;
import dev.trunkline.core.fibre.bound.Relaxations;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import java.util.stream.IntStream;

/**
 * Raises an incumbent's bound. A relaxation bounds the spend plus the worth that is missed, and that in turn bounds the
 * designs that keep within the budget and reach the coverage. If it shows that there are none, it throws an {@link
 * InfeasibleException}.
 */
final class Prover {
    /** A relaxation undercharges, so its best weights lie below a design's. They are lowered by this at a time. */
    private static final double LOWERING = 0.93;

    private static final int MOST_LOWERINGS = 12;

    private final FibreGraph graph;
    private final Incumbent incumbent;
    private final Relaxations relaxations;
    private final double mayGoUnserved;

    Prover(FibreGraph graph, Incumbent incumbent) {
        this.graph = graph;
        this.incumbent = incumbent;
        this.relaxations = new Relaxations(graph);
        this.mayGoUnserved = IntStream.of(graph.homes).sum() - graph.leastHomes;
    }

    void proveAtOnce() {
        accept(Weights.PLAIN, relaxations.simple().boundAtOnce(Weights.PLAIN));
    }

    void proveSimply(Weights weights, long seed, Budget budget) {
        prove(relaxations.simple(), weights, seed, budget);
    }

    /** The design should be one that the weights lead to. */
    void proveByShares(Solution typical, Weights weights, long seed, Budget budget) {
        Relaxation relaxation =
                graph.premises.length == 0 ? null : relaxations.byShares(typical, weights, budget.share(0.7));
        if (relaxation != null) {
            prove(relaxation, weights, seed, budget.until(1));
        }
    }

    private void prove(Relaxation relaxation, Weights first, long seed, Budget budget) {
        Weights best = first;
        double highest = Double.NEGATIVE_INFINITY;
        for (int step = 0; step < MOST_LOWERINGS && !first.equals(lowered(first)) && !budget.isExhausted(); step++) {
            Weights weights = step == 0 ? first : lowered(best);
            double bound = meaning(weights, solve(relaxation, weights, seed, budget.share(0.1)));
            if (bound <= highest) {
                break;
            }
            highest = bound;
            best = weights;
        }
        solve(relaxation, best, seed, budget);
    }

    private double solve(Relaxation relaxation, Weights weights, long seed, Budget budget) {
        double bound = relaxation.bound(weights, seed, budget, relaxed -> accept(weights, relaxed));
        accept(weights, bound);
        return bound;
    }

    /** Prizes keep their plain weight unless a budget has changed it. */
    private Weights lowered(Weights weights) {
        boolean isPlain = weights.ofPrize() == 1 && !graph.constraints.prizesAlone();
        return new Weights(isPlain ? 1 : LOWERING * weights.ofPrize(), LOWERING * weights.ofHome());
    }

    /** The bound on the objective or, where prizes weigh nothing, on the spend. It may be negative. */
    private double meaning(Weights weights, double relaxed) {
        Constraints constraints = graph.constraints;
        double least = leastWeighted(weights, relaxed);
        if (weights.ofPrize() == 0) {
            return least;
        }
        if (!constraints.prizesAlone() && weights.ofPrize() >= 1) {
            return least / weights.ofPrize();
        }
        // Spend is the cheaper way to make up that sum, as far as the budget allows.
        return constraints.objective(constraints.mostSpend(), (least - constraints.mostSpend()) / weights.ofPrize());
    }

    /** What every design with the coverage has at least, in spend and weighted prizes missed. */
    private double leastWeighted(Weights weights, double relaxed) {
        return relaxed - weights.ofHome() * mayGoUnserved;
    }

    private void accept(Weights weights, double relaxed) {
        double leastSpend = leastWeighted(weights, relaxed) - weights.ofPrize() * graph.prizesInAll;
        if (leastSpend > graph.constraints.mostSpend()) {
            throw FibreCheck.overBudget(graph, leastSpend);
        }
        boolean boundsSpendAlone = weights.ofPrize() == 0 && graph.constraints.prizesAlone();
        incumbent.raiseBound(boundsSpendAlone ? 0 : Math.max(0, meaning(weights, relaxed)));
    }
}
