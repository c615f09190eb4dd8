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
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Raises an incumbent's bound. A relaxation bounds the spend plus the worth that is missed, and that in turn bounds the
 * designs that keep within the budget and reach the coverage. If it shows that there are none, it throws an {@link
 * InfeasibleException}.
 */
final class Prover {
    /** The steps of the search for the best weights, as logarithms of their factors. */
    private static final double FIRST_STEP = 0.1;

    private static final double LEAST_STEP = 0.01;
    private static final int MOST_PROBES = 24;
    /** Shares of a proof's budget: for one probe, and for all. The best weights get the rest. */
    private static final double PROBE = 0.08;

    private static final double PROBING_SIMPLY = 0.8;
    private static final double PROBING_SHARES = 0.4;
    /** The simple relaxation charges less than the shares do, so its best weights lie about this much lower. */
    private static final double UNDERCHARGE = 1.3;

    /** How a step changes the weights of prizes and of homes: both together, or one against the other. */
    private record Direction(int ofPrize, int ofHome) {}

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

    /** Returns the weights that gave the best bound. */
    Weights proveSimply(Weights weights, long seed, Budget budget) {
        return prove(relaxations.simple(), weights, PROBING_SIMPLY, seed, budget);
    }

    /** Shares are raised no further than their weights afford, so it takes the higher of two guesses. */
    Weights forShares(Weights ofSimpleBound, Weights ofDesign) {
        Weights raised = moved(ofSimpleBound, new Direction(1, 1), Math.log(UNDERCHARGE));
        return graph.worthOfHome(raised) > graph.worthOfHome(ofDesign) ? raised : ofDesign;
    }

    /** The design should be one that the weights lead to. */
    void proveByShares(Solution typical, Weights weights, long seed, Budget budget) {
        Relaxation relaxation =
                graph.premises.length == 0 ? null : relaxations.byShares(typical, weights, budget.share(0.7));
        if (relaxation != null) {
            prove(relaxation, weights, PROBING_SHARES, seed, budget.until(1));
        }
    }

    private Weights prove(Relaxation relaxation, Weights first, double probing, long seed, Budget budget) {
        boolean hasPrices = first.ofHome() > 0 || (first.ofPrize() > 0 && graph.constraints.hasBudget());
        Weights best = hasPrices ? climb(relaxation, first, probing, seed, budget) : first;
        if (!hasPrices || !budget.isExhausted()) {
            solve(relaxation, best, seed, budget);
        }
        return best;
    }

    /** A compass search. The bound has one peak, so steps grow until they have passed it, and then shrink. */
    private Weights climb(Relaxation relaxation, Weights first, double probing, long seed, Budget budget) {
        List<Direction> directions = new ArrayList<>(List.of(new Direction(-1, -1), new Direction(1, 1)));
        if (first.ofPrize() > 0 && first.ofHome() > 0 && graph.constraints.hasBudget()) {
            directions.addAll(List.of(new Direction(1, -1), new Direction(-1, 1)));
        }
        Weights best = first;
        double highest = probe(relaxation, first, seed, budget);
        double step = FIRST_STEP;
        double growth = 2;
        int failures = 0;
        for (int probe = 1;
                probe < MOST_PROBES && step >= LEAST_STEP && budget.fractionUsed() < probing && !budget.isExhausted();
                probe++) {
            Weights weights = moved(best, directions.get(0), step);
            double bound = weights.equals(best) ? highest : probe(relaxation, weights, seed, budget);
            if (bound > highest) {
                highest = bound;
                best = weights;
                step *= growth;
                // The way back is known to be worse.
                failures = 1;
            } else {
                Collections.rotate(directions, -1);
                if (++failures >= directions.size()) {
                    step /= 2 * growth;
                    growth = 1;
                    failures = 0;
                }
            }
        }
        return best;
    }

    private double probe(Relaxation relaxation, Weights weights, long seed, Budget budget) {
        return meaning(weights, solve(relaxation, weights, seed, budget.share(PROBE)));
    }

    private double solve(Relaxation relaxation, Weights weights, long seed, Budget budget) {
        double bound = relaxation.bound(weights, seed, budget, relaxed -> accept(weights, relaxed));
        accept(weights, bound);
        return bound;
    }

    /** Prizes keep their plain weight unless there is a budget, and for profit they never weigh more than that. */
    private Weights moved(Weights weights, Direction direction, double step) {
        double ofPrize = weights.ofPrize() * (graph.constraints.hasBudget() ? Math.exp(direction.ofPrize * step) : 1);
        return new Weights(
                graph.constraints.prizesAlone() ? ofPrize : Math.min(1, ofPrize),
                weights.ofHome() * Math.exp(direction.ofHome * step));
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
