package dev.trunkline.core.constrained;

import dev.trunkline.core.constrained.graph.BestSoFar;
import dev.trunkline.core.constrained.graph.Outcome;
import dev.trunkline.core.constrained.graph.PriceSearch;
import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.ShadowPrices;
import dev.trunkline.core.constrained.graph.TreeForm;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.TreeProblem;
import dev.trunkline.core.verify.Rules;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Prices the budget and the coverage into the prizes, and has the problem's own solver solve what is left. Each bound
 * of that solver gives a Lagrangian bound, and each of its trees is a start for one that keeps to the constraints.
 */
final class Sweep {
    private static final String ALGORITHM = "sweep";
    private static final int MOST_PRICES = 16;
    private static final long WORK_PER_ARC = 200;
    private static final long EFFORT_GROWTH = 5;
    private static final long MOST_EFFORT = 1 << 20;
    private static final double MOST_SHARE_FOR_ONE_PRICE = 0.15;
    private static final double FIRST_STEP = 0.1;
    private static final double MOST_BIAS = 0.3;
    private static final double LARGEST_PRIZE = 1e290;

    /** Shares of the gap. */
    private static final double WORTH_ANOTHER_PRICE = 0.02;

    private static final double WORTH_DEEPENING = 0.3;

    /** The solver's own bounds hold to about a unit in the fifteenth digit for each node. */
    private static final double ROUNDING = 1e-9;

    private final RouteGraph graph;
    private final TreeProblem plain;
    private final Verifier verifier;
    private final Incumbent incumbent;
    private final Improvement improvement;
    private final BestSoFar soFar;
    private boolean keepsInReach;
    private long effort = 1;
    private ShadowPrices bestPrices = ShadowPrices.NONE;

    /** The bound that the best prices would give if the solver's tree there were proved optimal. */
    private double bestPromise = Double.NEGATIVE_INFINITY;

    Sweep(RouteGraph graph, TreeProblem plain, Rules rules, Incumbent incumbent, Improvement improvement) {
        this.graph = graph;
        this.plain = plain;
        this.verifier = new Verifier(graph.instance, rules);
        this.incumbent = incumbent;
        this.improvement = improvement;
        this.soFar = improvement.soFar();
    }

    /** Tries prices until no others promise more. */
    void run(Budget budget) {
        PriceSearch search = new PriceSearch(graph, improvement.prices(), FIRST_STEP);
        for (int i = 0; i < MOST_PRICES && !budget.isExhausted(); i++) {
            Outcome found = solveAt(
                    search.prices(), budget.share(MOST_SHARE_FOR_ONE_PRICE).slice(WORK_PER_ARC * graph.size()), budget);
            if (!search.advance(found, WORTH_ANOTHER_PRICE * gap())) {
                return;
            }
        }
    }

    /** Gives the solver more time at the best prices, if its own gap there is much of what is left to prove. */
    void deepen(Budget budget) {
        if (!budget.isExhausted() && bestPromise - Math.max(0, incumbent.lowerBound()) > WORTH_DEEPENING * gap()) {
            bestPromise = Double.NEGATIVE_INFINITY;
            effort = Math.min(MOST_EFFORT, EFFORT_GROWTH * effort);
            solveAt(bestPrices, budget.slice(effort * WORK_PER_ARC * graph.size()), budget);
        }
    }

    private double gap() {
        return soFar.toBeat() - Math.max(0, incumbent.lowerBound());
    }

    /**
     * Has the solver route a tree like the best one afresh. Its nodes are made worth more and the others less, each by
     * chance, so that the result is of about the same size. Returns false if that is of no use, as when the
     * solver's trees pass the reach.
     */
    boolean reroute(Budget budget) {
        RootedTree best = soFar.best();
        if (best == null || !keepsInReach || budget.isExhausted()) {
            return false;
        }
        ShadowPrices prices = improvement.prices();
        SplittableRandom random = improvement.random();
        double bias = MOST_BIAS * random.nextDouble();
        Instance biased = priced(
                prices,
                node -> prices.worth(graph, node)
                        * Math.exp(bias
                                * (best.holds(node) ? random.nextDouble(-0.5, 1.5) : random.nextDouble(-1.5, 0.5))));
        Tree tree = Objects.requireNonNull(
                        solve(biased, budget.slice(WORK_PER_ARC * graph.size())).best())
                .tree();
        improvement.follow(new TreeForm(graph).fromInstance(tree), prices, budget);
        return true;
    }

    private Incumbent solve(Instance priced, Budget budget) {
        Incumbent inner = new Incumbent();
        SolveOptions options =
                SolveOptions.of(SolveOptions.AUTO).withSeed(improvement.random().nextLong());
        plain.solve(priced, options, new Job(SolveOptions.AUTO, 0, 1), budget.unless(inner::isOptimal), inner);
        return inner;
    }

    private Outcome solveAt(ShadowPrices prices, Budget forSolver, Budget budget) {
        Incumbent inner = solve(priced(prices, node -> prices.worth(graph, node)), forSolver);
        Tree tree = Objects.requireNonNull(inner.best()).tree();
        Verdict verdict = verifier.check(tree);
        if (verdict.valid()) {
            incumbent.offer(new ScoredSolution(tree, verdict.objective(), ALGORITHM));
        }
        double paid = prices.perSpend(graph) * Math.max(0, inner.lowerBound());
        double credit = prices.ofBudget(graph)
                + prices.perHome() * (graph.instance.nodes().homesInAll() - graph.leastHomes);
        soFar.raiseBound(prices.equals(ShadowPrices.NONE) ? paid : paid - credit - ROUNDING * (paid + credit));
        RootedTree found = new TreeForm(graph).fromInstance(tree);
        keepsInReach = found.isSound();
        if (!soFar.isOptimal()) {
            improvement.follow(found, prices, budget);
        }
        Costing costing = verdict.costing();
        Outcome outcome = new Outcome(costing.spend(), costing.prizesMissed(), costing.homesServed());
        if (prices.value(graph, outcome) > bestPromise) {
            bestPromise = prices.value(graph, outcome);
            bestPrices = prices;
        }
        return outcome;
    }

    /** In units of spend. Homes earn nothing where a prize would bring a cable with it, which only weakens the bound. */
    private Instance priced(ShadowPrices prices, IntToDoubleFunction worth) {
        Instance instance = graph.instance;
        double[] prize = instance.nodes().prize().clone();
        for (int node = 0; node < prize.length; node++) {
            if (!graph.required[node] && !instance.nodes().isRoot(node) && (prize[node] > 0 || !graph.hasCables)) {
                prize[node] = Math.min(LARGEST_PRIZE, worth.applyAsDouble(node) / prices.perSpend(graph));
            }
        }
        Terms terms = instance.terms().without(Constraints.TERMS);
        return instance.withTerms(terms)
                .withNodes(instance.nodes().withValues(prize, instance.nodes().flags()))
                .withEdges(inReach(instance.edges()));
    }

    /** Closes each edge that no tree can use within the reach. */
    private Edges inReach(Edges edges) {
        if (!graph.constraints.hasReach() || edges.count() == 0) {
            return edges;
        }
        byte[] status = edges.status() == null
                ? new byte[edges.count()]
                : edges.status().clone();
        for (int edge = 0; edge < status.length; edge++) {
            if (Math.min(depth(edges.from()[edge]), depth(edges.to()[edge])) + edges.cableLength(edge)
                    > graph.mostCable) {
                status[edge] = Edges.CLOSED;
            }
        }
        return new Edges(edges.ids(), edges.from(), edges.to(), edges.cost(), edges.cable(), status);
    }

    private double depth(int node) {
        return graph.instance.nodes().isRoot(node) ? 0 : graph.shortest.distance()[node];
    }
}
