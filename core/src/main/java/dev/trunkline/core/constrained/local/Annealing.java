package dev.trunkline.core.constrained.local;

import dev.trunkline.core.constrained.graph.Outcome;
import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.ShadowPrices;
import dev.trunkline.core.solve.Budget;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulated annealing that serves, drops and rehangs branches. It may pass the budget or fall short of the coverage at
 * a {@link Penalty}, and remembers the best tree on its way that did neither.
 */
public final class Annealing {
    private static final int MOVES_PER_STEP = 64;

    /** How far the search strays from a limit, in what one served node costs or brings. */
    private static final double WINDOW = 10;

    /** The last temperature, in what one served node costs. */
    private static final double LAST_HEAT = 0.04;

    private static final double LEAST_PRICE_SHARE = 0.01;

    private final RouteGraph graph;
    private final SplittableRandom random;
    private final WorkingTree tree;
    private final Penalty overspend;
    private final Penalty shortfall;
    private final Moves moves;
    private final int[] optional;
    private final double spendPerNode;
    private final Budget budget;
    private double leastObjective;

    /** The tree must hold the required nodes and keep within the reach. */
    public Annealing(RouteGraph graph, RootedTree start, ShadowPrices prices, SplittableRandom random, Budget budget) {
        this.graph = graph;
        this.random = random;
        this.budget = budget;
        leastObjective = start.objective();
        tree = new WorkingTree(graph, start);
        optional = IntStream.range(0, graph.nodeCount)
                .filter(node ->
                        graph.wanted[node] && !graph.required[node] && node != tree.root && graph.isInReach(node))
                .toArray();
        double trenches = tree.members
                .intStream()
                .mapToDouble(node -> graph.trench[tree.arcInto[node]])
                .sum();
        long served =
                tree.members.intStream().filter(node -> graph.wanted[node]).count();
        spendPerNode = trenches > 0 && served > 0 ? trenches / served : graph.usualSpend;
        double window = WINDOW * Math.max(spendPerNode, tree.spend / Math.max(1, served));
        overspend = new Penalty(
                prices.overspend(),
                window,
                graph.spendWeight,
                LEAST_PRICE_SHARE * ShadowPrices.first(graph).perSpend(graph));
        shortfall = new Penalty(
                prices.perHome(), WINDOW * graph.usualHomes, 0, overspend.scale() * spendPerNode / graph.usualHomes);
        moves = new Moves(graph, tree, overspend, shortfall, random);
        budget.spend(4L * graph.nodeCount);
    }

    /**
     * Cools until the budget is spent. Returns the best tree that keeps to the constraints, or else the first.
     *
     * @param heat the first temperature, in what one served node costs; at zero only gains are taken
     */
    public RootedTree run(double heat) {
        while (!budget.isExhausted()) {
            double temperature = heat
                    * Math.pow(Math.min(1, LAST_HEAT / heat), budget.fractionUsed())
                    * spendPerNode
                    * overspend.scale();
            for (int i = 0; i < MOVES_PER_STEP; i++) {
                if (move(-temperature * Math.log(1 - random.nextDouble()))) {
                    noteIfBest();
                }
            }
            overspend.adapt(moves.excessSpend());
            shortfall.adapt(moves.homesShort());
            budget.spend(MOVES_PER_STEP + moves.takeWork());
        }
        return tree.saved();
    }

    /** Where the search stands, which may be beyond the budget or short of the coverage. */
    public RootedTree last() {
        return tree.toTree();
    }

    private boolean move(double allowance) {
        if (optional.length > 0 && (tree.members.isEmpty() || random.nextBoolean())) {
            int node = optional[random.nextInt(optional.length)];
            return tree.holds(node) ? moves.drop(node, allowance) : moves.serve(node, allowance);
        }
        return !tree.members.isEmpty()
                && moves.rehang(tree.members.getInt(random.nextInt(tree.members.size())), allowance);
    }

    private void noteIfBest() {
        double objective = graph.objective(new Outcome(tree.spend, tree.missed, tree.homes));
        if (objective < leastObjective) {
            leastObjective = objective;
            tree.save();
        }
    }
}
