package dev.trunkline.core.constrained;

import dev.trunkline.core.constrained.bound.Proof;
import dev.trunkline.core.constrained.graph.BestSoFar;
import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.Routes;
import dev.trunkline.core.constrained.graph.ShadowPrices;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Job;
import java.util.stream.IntStream;

/**
 * One lane of the anytime search. Each builds a first tree and anneals in rounds that grow. The last also sweeps the
 * prices, and the first gives most of its time to branch and bound.
 */
final class Lane {
    /** Shares of the budget. A round ends early enough for its tree to be handed in. */
    private static final double SWEEP = 0.25;

    private static final double ROUND_ENDS_BY = 0.98;

    private static final long FIRST_ROUND_PER_NODE = 500;
    private static final long LONGEST_ROUND_PER_NODE = 20_000;

    /** The work of branch and bound for each unit of annealing, and for each unit that its trees take to fit. */
    private static final int PROOF_PER_ROUND = 4;

    private static final int PROOF_PER_FITTING = 4;

    private final RouteGraph graph;
    private final Improvement improvement;
    private final BestSoFar soFar;
    private final Sweep sweep;
    private final Job job;
    private long nextFitting;

    Lane(RouteGraph graph, Improvement improvement, Sweep sweep, Job job) {
        this.graph = graph;
        this.improvement = improvement;
        this.soFar = improvement.soFar();
        this.sweep = sweep;
        this.job = job;
    }

    void run(Budget whole) {
        improvement.construct(whole);
        soFar.raiseBound(prizesOutOfReach());
        Budget budget = whole.unless(soFar::isOptimal);
        if (job.lane() == job.lanes() - 1) {
            sweep.run(budget.share(SWEEP));
        }
        Proof proof = job.lane() == 0 && graph.extent == Routes.Extent.ALL_LINKS && !budget.isExhausted()
                ? new Proof(
                        graph,
                        soFar,
                        improvement.prices(),
                        (tree, prices) -> fitNowAndThen(tree, prices, budget),
                        improvement.random())
                : null;
        long work = FIRST_ROUND_PER_NODE * graph.nodeCount;
        while (!budget.isExhausted()) {
            if (proof != null) {
                proof.run(budget.spent() + (job.lanes() > 1 ? PROOF_PER_ROUND : 1) * work, budget);
            }
            Budget rest = budget.fractionUsed() < ROUND_ENDS_BY ? budget.until(ROUND_ENDS_BY) : budget;
            improvement.annealOnce(rest.slice(work), budget);
            for (long until = budget.spent() + work; budget.spent() < until && sweep.reroute(rest); ) {
                improvement.annealLead(rest.slice(FIRST_ROUND_PER_NODE * graph.nodeCount), budget);
            }
            sweep.deepen(rest);
            work = Math.min(LONGEST_ROUND_PER_NODE * graph.nodeCount, 2 * work);
        }
    }

    private double prizesOutOfReach() {
        return graph.extent == Routes.Extent.SOME_LINKS
                ? 0
                : IntStream.range(0, graph.nodeCount)
                        .filter(node -> !graph.isInReach(node))
                        .mapToDouble(node -> graph.prize[node])
                        .sum();
    }

    private void fitNowAndThen(RootedTree tree, ShadowPrices prices, Budget budget) {
        long before = budget.spent();
        if (before >= nextFitting && !budget.isExhausted()) {
            improvement.follow(tree, prices, budget);
            nextFitting = budget.spent() + PROOF_PER_FITTING * (budget.spent() - before);
        }
    }
}
