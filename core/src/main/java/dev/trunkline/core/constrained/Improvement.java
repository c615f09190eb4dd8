package dev.trunkline.core.constrained;

import dev.trunkline.core.constrained.graph.BestSoFar;
import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.ShadowPrices;
import dev.trunkline.core.constrained.graph.TreeForm;
import dev.trunkline.core.constrained.local.Annealing;
import dev.trunkline.core.constrained.local.Growth;
import dev.trunkline.core.constrained.local.TreeKnapsack;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One lane's ways to better trees. Each ends in the knapsack on a tree that reaches all that is wanted. */
final class Improvement {
    private static final String KNAPSACK = "knapsack";
    private static final String ANNEALING = "annealing";

    /** The knapsack keeps so many ways that it takes about this much work, within the two limits below. */
    private static final long KNAPSACK_WORK = 2_000_000;

    private static final int FEWEST_WAYS = 8;
    private static final int MOST_WAYS = 1024;
    private static final long DESCENT_WORK_PER_NODE = 300;
    private static final long MOST_DESCENT_WORK = 30_000_000;

    /** The first temperature of a round, in what one served node costs. */
    private static final double HEAT = 0.3;

    private final RouteGraph graph;
    private final BestSoFar soFar;
    private final SplittableRandom random;
    private ShadowPrices prices;

    /** The last tree that was fitted. It is where annealing starts while no tree keeps to the constraints. */
    private RootedTree latest;

    /** The best tree that a relaxation has led to since annealing last took one up. */
    private @Nullable RootedTree lead;

    Improvement(RouteGraph graph, Incumbent incumbent, long seed) {
        this.graph = graph;
        this.soFar = new BestSoFar(graph, incumbent);
        this.random = new SplittableRandom(seed);
        this.prices = ShadowPrices.first(graph);
        this.latest = RootedTree.of(
                graph, graph.root == RouteGraph.NONE ? Feasibility.inMostPopulousPiece(graph) : graph.root);
    }

    BestSoFar soFar() {
        return soFar;
    }

    SplittableRandom random() {
        return random;
    }

    /** Without a budget, this finds a tree if there is one. */
    void construct(Budget budget) {
        fit(latest, prices, budget);
    }

    /** Fits the tree of a relaxation, and may anneal it later. */
    void follow(RootedTree relaxed, ShadowPrices near, Budget budget) {
        choose(
                Growth.extend(graph, relaxed, budget),
                near,
                lead == null ? Double.POSITIVE_INFINITY : lead.objective(),
                budget);
        lead = lead == null || latest.objective() < lead.objective() ? latest : lead;
    }

    /** Extends any tree, and keeps the best part of it. */
    private void fit(RootedTree base, ShadowPrices near, Budget budget) {
        choose(Growth.extend(graph, base, budget), near, soFar.objective(), budget);
    }

    /** The same for a tree that a change may have cut into pieces, which are free to use again. */
    void mend(Tree previous, Budget budget) {
        TreeForm form = new TreeForm(graph);
        IntPredicate isOld = form.arcsOf(previous);
        RootedTree grown = Growth.extend(
                graph, form.fromInstance(previous), arc -> isOld.test(arc) ? 0 : graph.trench[arc], 1, budget);
        choose(grown, prices, soFar.objective(), budget);
    }

    private void choose(RootedTree whole, ShadowPrices near, double toBeat, Budget budget) {
        TreeKnapsack knapsack = new TreeKnapsack(graph, whole, near, budget);
        int ways = (int) Math.max(FEWEST_WAYS, Math.min(MOST_WAYS, KNAPSACK_WORK / whole.topDown().length));
        RootedTree chosen = knapsack.solve(toBeat, ways);
        // Prices grow without end on a tree of which no part keeps to the constraints.
        prices = Double.isFinite(chosen.objective()) ? knapsack.prices() : prices;
        latest = chosen;
        soFar.offer(chosen, KNAPSACK);
    }

    /** Takes only the moves that gain, for a bounded amount of work. */
    void descend(Budget budget) {
        anneal(
                bestOrLatest(),
                0,
                budget.slice(Math.min(MOST_DESCENT_WORK, DESCENT_WORK_PER_NODE * graph.nodeCount)),
                budget);
    }

    /** One round of annealing, from the best tree or from a new one. */
    void annealOnce(Budget round, Budget budget) {
        RootedTree promising = lead;
        lead = null;
        if (promising != null && random.nextInt(4) > 0) {
            anneal(promising, HEAT * Math.exp(random.nextDouble(-1.5, 0)), round, budget);
        } else if (random.nextBoolean()) {
            anneal(afresh(budget), HEAT, round, budget);
        } else {
            anneal(bestOrLatest(), HEAT * Math.exp(random.nextDouble(-1.5, 0.3)), round, budget);
        }
    }

    private RootedTree bestOrLatest() {
        RootedTree best = soFar.best();
        return best != null && best.isSound() ? best : latest;
    }

    private RootedTree afresh(Budget budget) {
        int[] wanted = IntStream.range(0, graph.nodeCount)
                .filter(node -> graph.wanted[node])
                .toArray();
        int root = graph.root != RouteGraph.NONE || wanted.length == 0
                ? latest.root()
                : wanted[random.nextInt(wanted.length)];
        double[] noisy = DoubleStream.of(graph.trench)
                .map(cost -> cost * random.nextDouble(1, 2))
                .toArray();
        RootedTree grown = Growth.extend(
                graph, RootedTree.of(graph, root), arc -> noisy[arc], Math.exp(random.nextDouble(0, 3)), budget);
        choose(grown, prices, Double.POSITIVE_INFINITY, budget);
        return latest;
    }

    private void anneal(RootedTree from, double heat, Budget round, Budget budget) {
        if (!from.isSound() || round.isExhausted()) {
            return;
        }
        RootedTree start = from.trimmed();
        if (graph.root == RouteGraph.NONE) {
            // The root never leaves, so another node takes its turn.
            int[] served = IntStream.of(start.topDown())
                    .filter(node -> graph.wanted[node])
                    .toArray();
            start = served.length == 0
                    ? start
                    : start.hungFrom(served[random.nextInt(served.length)]).trimmed();
        }
        Annealing annealing = new Annealing(graph, start, prices, random, round);
        RootedTree best = annealing.run(heat);
        soFar.offer(best, ANNEALING);
        if (!budget.isExhausted()) {
            fit(annealing.last(), prices, budget);
        }
        if (!budget.isExhausted() && best.objective() < from.objective()) {
            fit(best, prices, budget);
        }
    }
}
