package dev.trunkline.core.ktree;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Scoreboard;
import java.util.SplittableRandom;

/**
 * One lane of the anytime search. It starts from spanning trees and from prize-collecting ones, and then takes turns
 * between branch and bound and local search. The first lane leans to the proof, and the others to the tree.
 */
final class KSearch {
    private static final double BISECTION_SHARE = 0.4;
    private static final long FIRST_TURN = 2_000_000;
    private static final double TURN_GROWTH = 1.3;
    /** How much longer a lane's turn is at what it leans to. */
    private static final int LEANING = 6;

    private KSearch() {}

    static void run(KInstance instance, KGraph graph, Scoreboard<Tree> scoreboard, Job job, long seed, Budget budget) {
        SplittableRandom random = new SplittableRandom(seed);
        Fitting fitting = new Fitting(graph);
        int[] starts = graph.starts();
        int start = starts[random.nextInt(starts.length)];
        int[] skeleton = Feasibility.skeleton(instance.graph(), graph.k());
        graph.offerTo(
                scoreboard, fitting.fit(skeleton.length > 0 ? skeleton : new int[] {start}, budget), "spanning-tree");
        scoreboard.raiseBound(KGraph.sum(graph.graph().cost(), graph.cheapestForest()));
        if (scoreboard.isOptimal() || budget.isExhausted()) {
            return;
        }
        graph.offerTo(scoreboard, fitting.fitWidely(start, budget), "spanning-tree");
        if (job.lane() == job.lanes() - 1) {
            PrizeBisection.run(graph, fitting, scoreboard, budget.share(BISECTION_SHARE));
        }
        if (!scoreboard.isOptimal() && !budget.isExhausted()) {
            takeTurns(graph, new IteratedFitting(graph, fitting, scoreboard, random), scoreboard, job, random, budget);
        }
    }

    private static void takeTurns(
            KGraph graph,
            IteratedFitting local,
            Scoreboard<Tree> scoreboard,
            Job job,
            SplittableRandom random,
            Budget budget) {
        Proof proof = new Proof(graph, scoreboard, random);
        long proofLeaning = job.lane() == 0 ? LEANING : 1;
        long localLeaning = job.lane() > 0 ? LEANING : job.lanes() == 1 ? LEANING / 2 : 1;
        // A turn must hold several ascents, since one that is cut short starts again from nothing.
        double turn = Math.max(FIRST_TURN, 100 * graph.sorted().size());
        for (; !scoreboard.isOptimal() && !budget.isExhausted(); turn *= TURN_GROWTH) {
            proof = proof.pursue(budget.slice((long) (proofLeaning * turn)));
            local.run(budget.slice((long) (localLeaning * turn)));
        }
    }
}
