package dev.trunkline.core.constrained.bound;

import dev.trunkline.core.constrained.graph.Outcome;
import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.ShadowPrices;
import dev.trunkline.core.exact.Arcs;
import dev.trunkline.core.exact.Dual;
import dev.trunkline.core.exact.DualAscent;
import dev.trunkline.core.exact.ReducedCostFixing;
import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the trees of a scope at given prices, by dual ascent. The ascent works in whole units, to which costs are
 * rounded down, so that none of its own steps is rounded.
 */
final class Relaxation {
    private static final double UNITS_TO_SETTLE = 0x1p49;

    /** Covers the rounding of the products and sums that turn units into a bound. */
    private static final double SPARE_UNITS = 16;

    /** The bound at some prices, with the tree that the ascent led to. */
    record Result(
            ShadowPrices prices,
            double bound,
            Outcome outcome,
            RootedTree tree,
            Dual dual,
            double[] prize,
            double unit,
            double offset) {}

    private final RouteGraph graph;
    private final Scope scope;
    private final SplittableRandom random;
    private final RelaxedGraph relaxed;
    private final double prizesOutside;
    private final double spareHomes;
    private int @Nullable [] guide;

    Relaxation(RouteGraph graph, Scope scope, int hopLimit, SplittableRandom random) {
        this.random = random;
        this.graph = graph;
        this.scope = scope;
        relaxed = new RelaxedGraph(graph, scope, hopLimit);
        prizesOutside = IntStream.range(0, graph.nodeCount)
                .filter(node -> !scope.nodes.get(node))
                .mapToDouble(node -> graph.prize[node])
                .sum();
        spareHomes = scope.nodes.stream().mapToDouble(node -> graph.homes[node]).sum() - graph.leastHomes;
    }

    RelaxedGraph relaxed() {
        return relaxed;
    }

    Result at(ShadowPrices prices, double toBeat, Budget budget) {
        double credit = prices.ofBudget(graph) + prices.perHome() * spareHomes;
        double unit = Math.max(Double.MIN_NORMAL, (Math.abs(toBeat) + credit) / UNITS_TO_SETTLE);
        double perSpend = prices.perSpend(graph);
        double[] cost = new double[relaxed.tail.length];
        Arrays.setAll(
                cost,
                arc -> relaxed.originalArc[arc] == RelaxedGraph.ENTRY
                        ? UNITS_TO_SETTLE
                        : inUnits(perSpend * relaxed.spend[arc], unit));
        double[] prize = new double[relaxed.vertexCount];
        for (int vertex = 0; vertex < prize.length; vertex++) {
            int node = relaxed.nodeAt[vertex];
            if (relaxed.required.get(vertex)) {
                prize[vertex] = Double.POSITIVE_INFINITY;
            } else if (node != RouteGraph.NONE && graph.wanted[node]) {
                // Fixing takes only nodes with a prize for leaves. The offset gives this unit back.
                prize[vertex] = 1 + inUnits(prices.worth(graph, node), unit);
            }
        }
        double entry = scope.root == RouteGraph.NONE ? UNITS_TO_SETTLE : 0;
        double offset = prizesOutside - credit - unit * (entry + SPARE_UNITS + relaxed.vertexCount);
        Dual dual = DualAscent.guided(new Arcs(relaxed.start, relaxed.tail, cost), prize, 0, guide, random, budget);
        RelaxedTree tree = new RelaxedTree(relaxed, cost, prize, dual);
        guide = tree.parents();
        budget.spend(4 * relaxed.size() + 2L * graph.nodeCount);
        return new Result(
                prices,
                offset + unit * dual.total(),
                tree.outcome(graph, prizesOutside),
                tree.toTree(graph, scope),
                dual,
                prize,
                unit,
                offset);
    }

    private static double inUnits(double amount, double unit) {
        return Math.min(2 * UNITS_TO_SETTLE, Math.floor(amount / unit));
    }

    /** Decides in another scope what the reduced costs show of the trees that get below an objective. */
    void fix(Result result, double toBeat, Scope narrowed, Budget budget) {
        Restriction fixed = Restriction.none();
        ReducedCostFixing.directed(
                        new Arcs(relaxed.start, relaxed.tail, result.dual.reducedCost()), relaxed.out, result.prize)
                .restrict(result.dual, 0, Math.ceil((toBeat - result.offset) / result.unit), fixed);
        BitSet usable = new BitSet();
        for (int arc = 0; arc < relaxed.tail.length; arc++) {
            if (relaxed.originalArc[arc] >= 0 && !fixed.droppedEdges().get(arc)) {
                usable.set(relaxed.originalArc[arc]);
            }
        }
        // Which way an arc points is open for as long as the root is.
        if (scope.root != RouteGraph.NONE) {
            narrowed.arcs.and(usable);
        }
        nodesAt(fixed.droppedNodes()).forEach(narrowed.nodes::clear);
        nodesAt(fixed.requiredNodes()).forEach(narrowed.required::set);
        budget.spend(6 * relaxed.size());
    }

    private IntStream nodesAt(BitSet vertices) {
        return vertices.stream()
                .filter(vertex -> vertex > 0)
                .map(vertex -> relaxed.nodeAt[vertex])
                .filter(node -> node != RouteGraph.NONE);
    }
}
