package dev.trunkline.core.ktree;

import dev.trunkline.core.exact.BranchAndBound;
import dev.trunkline.core.exact.ObjectiveStep;
import dev.trunkline.core.exact.Units;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Scoreboard;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The exact search for a k-tree that beats the best known one. It works in whole {@link Units}, so that no bound is
 * rounded, and starts again in finer ones if the best tree becomes much cheaper.
 */
final class Proof {
    /** The multiplier goes up to this many times the mean cost of the best tree's edges. */
    private static final double MULTIPLIER_RANGE = 8;

    private static final double RESCALE_BELOW = 0.125;

    private final KGraph original;
    private final Scoreboard<Tree> scoreboard;
    private final SplittableRandom random;
    private final double scaledFor;
    private final Units units;
    private final KGraph whole;
    private final Fitting fitting;
    private final ObjectiveStep objectiveStep;
    private final double largestMultiplier;
    private final BranchAndBound search;
    private double best = Double.POSITIVE_INFINITY;
    private double lastSeen = Double.POSITIVE_INFINITY;

    /** The best tree must cost more than nothing. */
    Proof(KGraph graph, Scoreboard<Tree> scoreboard, SplittableRandom random) {
        this.original = graph;
        this.scoreboard = scoreboard;
        this.random = random;
        scaledFor = Math.max(Double.MIN_NORMAL, scoreboard.objective());
        double share = Math.min(1, MULTIPLIER_RANGE / graph.k());
        units = new Units(Math.min(Double.MAX_VALUE, scaledFor * share * graph.nodeCount()));
        whole = graph.withCosts(units.ofCosts(graph.graph().cost()));
        fitting = new Fitting(whole);
        catchUp();
        objectiveStep = ObjectiveStep.of(best, whole.graph().cost());
        largestMultiplier = Math.rint(best * share);
        search = new BranchAndBound(new KSubproblem(this, whole, best / graph.k()), this::best);
    }

    /** Searches until the budget ends, and returns the proof to go on with. */
    Proof pursue(Budget budget) {
        while (!budget.isExhausted() && !scoreboard.isOptimal()) {
            catchUp();
            if (!search.isFinished()) {
                search.step(budget);
            }
            if (scoreboard.objective() < RESCALE_BELOW * scaledFor && scoreboard.objective() > Double.MIN_NORMAL) {
                return new Proof(original, scoreboard, random);
            }
            double bound = search.lowerBound();
            double inCost = units.boundInCost(bound, whole.treeSize());
            if (bound >= best) {
                scoreboard.declareOptimal(inCost);
            } else {
                scoreboard.raiseBound(inCost);
            }
        }
        return this;
    }

    /** Takes note of a tree from elsewhere. */
    private void catchUp() {
        if (scoreboard.objective() < lastSeen) {
            lastSeen = scoreboard.objective();
            offer(whole, fitting.fit(scoreboard.best().nodes(), Budget.unlimited()));
        }
    }

    void offer(KGraph graph, @Nullable Tree tree) {
        if (tree != null && graph.cost(tree) < best) {
            best = graph.cost(tree);
            graph.offerTo(scoreboard, tree, "branch-and-bound");
        }
    }

    double best() {
        return best;
    }

    double toBeat() {
        return objectiveStep.toBeat(best);
    }

    double roundUp(double bound) {
        return objectiveStep.roundUp(bound, best);
    }

    double allowed(double multiplier) {
        return Math.rint(Math.max(-largestMultiplier, Math.min(largestMultiplier, multiplier)));
    }

    SplittableRandom random() {
        return random;
    }
}
