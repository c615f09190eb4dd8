package dev.trunkline.core.prize.search;

import dev.trunkline.core.exact.BranchAndBound;
import dev.trunkline.core.exact.Dual;
import dev.trunkline.core.exact.DualAscent;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.local.Constructions;
import dev.trunkline.core.prize.local.Descent;
import dev.trunkline.core.prize.tree.Network;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Scoreboard;
import java.util.SplittableRandom;

/**
 * One lane of the anytime search. All lanes start from the same first design and reduced graph. The first lane tries
 * to prove optimality for as long as that looks possible; the others, and then it too, improve the tree.
 */
public final class AutoSearch {
    /** Shares of the budget. */
    private static final double ASCENT_ENDS_BY = 0.7;

    private static final double FIRST_DESCENT = 0.1;
    private static final double FIRST_PROOF_ATTEMPT = 0.25;
    private static final double CLOSE_PROOF_ATTEMPT = 0.5;

    /** Beyond this many units of work in a graph, a step of the exact search is too slow to lead anywhere. */
    private static final long LARGEST_TO_PROVE = 1_000_000;

    private static final double CLOSE_GAP = 0.02;
    /** Shares of the search tree that are settled. */
    private static final double PROOF_IN_SIGHT = 0.05;

    private static final double PROOF_IN_SIGHT_WHEN_CLOSE = 1e-4;

    private final Workspace space;
    private final SplittableRandom random;
    private final Budget budget;

    private AutoSearch(Workspace space, SplittableRandom random, Budget budget) {
        this.space = space;
        this.random = random;
        this.budget = budget;
    }

    public static void run(PrizeGraph graph, Scoreboard<Tree> scoreboard, Job job, long seed, Budget budget) {
        SplittableRandom random = new SplittableRandom(seed);
        Opening opening = scoreboard.shared(Opening.class, Opening::new);
        WholeUnits units = opening.firstDesign(graph, scoreboard, budget);
        if (units == null) {
            return;
        }
        if (job.lane() == job.lanes() - 1 && Thinning.isNeeded(units.graph())) {
            Thinning.boundWholeGraph(scoreboard, units, random, budget.until(ASCENT_ENDS_BY));
        }
        if (!budget.isExhausted()) {
            new AutoSearch(opening.workspace(scoreboard, units, budget), random, budget).search(job);
        }
    }

    private void search(Job job) {
        boolean proves = job.lane() == 0 && space.isExact() && space.network().size() <= LARGEST_TO_PROVE;
        followDualAscent();
        if (proves) {
            prove(job.lanes() == 1);
        }
        new Improvement(space, random, budget).run();
    }

    private void followDualAscent() {
        Network network = space.network();
        PrizeGraph graph = network.graph();
        int root = graph.richestOf(space.tree());
        Budget ascentBudget = budget.until(ASCENT_ENDS_BY);
        Dual dual = DualAscent.run(network.arcs(), graph.prize(), root, random, ascentBudget);
        space.raiseBound(dual.bound(graph.prize(), root));
        if (!ascentBudget.isExhausted()) {
            space.offer(Constructions.fromDual(network, network.twinSlots(), dual, root, budget), Method.DUAL_ASCENT);
        }
        if (!budget.isExhausted()) {
            space.offer(Descent.improve(network, space.tree(), budget.share(FIRST_DESCENT)), Method.LOCAL_SEARCH);
        }
    }

    private void prove(boolean alone) {
        BranchAndBound exact = PrizeSubproblem.toProve(space.network().graph(), space, random);
        exact.run(budget.share(FIRST_PROOF_ATTEMPT), space::raiseBound);
        boolean close = space.objective() - exact.lowerBound() < CLOSE_GAP * space.objective();
        double hopefulShare = close ? PROOF_IN_SIGHT_WHEN_CLOSE : PROOF_IN_SIGHT;
        if (exact.settledShare() > hopefulShare || (close && exact.hasBranched())) {
            exact.run(budget.until(CLOSE_PROOF_ATTEMPT), space::raiseBound);
        }
        if (exact.settledShare() > hopefulShare && !alone) {
            exact.run(budget, space::raiseBound);
        }
    }
}
