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
    private static final double LEAST_SHARE_FOR_LENGTH = 0.1;
    private static final long DESCENT_WORK_PER_NODE = 300;
    private static final long MOST_DESCENT_WORK = 30_000_000;

    /** The range of a round's first temperature, in what one served node costs. Tight paths need more heat to loosen. */
    private static final double LEAST_HEAT = 0.08;

    private static final double MOST_HEAT = 0.4;
    private static final double MOST_HEAT_WITH_REACH = 1.5;

    private final RouteGraph graph;
    private final BestSoFar soFar;
    private final SplittableRandom random;

    /** What a unit of length costs to dig on average, or zero if there is no reach. */
    private final double perLength;

    private ShadowPrices prices;

    /** The last tree that was fitted. It is where annealing starts while no tree keeps to the constraints. */
    private RootedTree latest;

    /** The best tree that a relaxation has led to since annealing last took one up. */
    private @Nullable RootedTree lead;

    Improvement(RouteGraph graph, Incumbent incumbent, long seed) {
        this.graph = graph;
        this.soFar = new BestSoFar(graph, incumbent);
        this.random = new SplittableRandom(seed);
        double length =
                graph.constraints.hasReach() ? DoubleStream.of(graph.length).sum() : 0;
        this.perLength = length > 0 ? DoubleStream.of(graph.trench).sum() / length : 0;
        this.prices = ShadowPrices.first(graph);
        this.latest = RootedTree.of(
                graph, graph.root == RouteGraph.NONE ? Feasibility.inMostPopulousPiece(graph) : graph.root);
    }

    BestSoFar soFar() {
        return soFar;
    }

    /** The prices that suited the last tree. */
    ShadowPrices prices() {
        return prices;
    }

    SplittableRandom random() {
        return random;
    }

    /** Without a budget, this finds a tree if there is one. */
    void construct(Budget budget) {
        RootedTree root = latest;
        fit(root, prices, budget);
        for (double share = 1; share > LEAST_SHARE_FOR_LENGTH && perLength > 0 && !budget.isExhausted(); share /= 3) {
            choose(
                    Growth.extend(
                            graph, root, new Growth.Style(arc -> graph.trench[arc], 1, share * perLength), budget),
                    prices,
                    soFar.objective(),
                    budget);
        }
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
                graph,
                form.fromInstance(previous),
                new Growth.Style(arc -> isOld.test(arc) ? 0 : graph.trench[arc], 1, 0),
                budget);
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
        if (lead != null && random.nextInt(4) > 0) {
            annealLead(round, budget);
        } else if (random.nextBoolean()) {
            anneal(afresh(budget), heat(0.6, 1), round, budget);
        } else {
            anneal(bestOrLatest(), heat(0, 1), round, budget);
        }
    }

    /** The same from the best tree that a relaxation has led to, if there is a new one. */
    void annealLead(Budget round, Budget budget) {
        RootedTree promising = lead;
        lead = null;
        if (promising != null) {
            anneal(promising, heat(0, 0.6), round, budget);
        }
    }

    /** By chance, from a part of the range. */
    private double heat(double from, double to) {
        double most = graph.constraints.hasReach() ? MOST_HEAT_WITH_REACH : MOST_HEAT;
        return LEAST_HEAT * Math.pow(most / LEAST_HEAT, random.nextDouble(from, to));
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
                graph,
                RootedTree.of(graph, root),
                new Growth.Style(
                        arc -> noisy[arc],
                        Math.exp(random.nextDouble(0, 3)),
                        random.nextInt(4) == 0 ? 0 : perLength * Math.exp(random.nextDouble(-3, 1))),
                budget);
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
