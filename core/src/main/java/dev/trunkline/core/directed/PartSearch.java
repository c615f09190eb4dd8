package dev.trunkline.core.directed;

import dev.trunkline.core.exact.Arcs;
import dev.trunkline.core.exact.BranchAndBound;
import dev.trunkline.core.exact.Dual;
import dev.trunkline.core.exact.DualAscent;
import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.exact.Units;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One lane's work on a part. It is done in whole {@link Units}, so that no bound is rounded. */
final class PartSearch {
    private static final double RESCALE_BELOW = 0.125;
    private static final int TREES_TO_RECOMBINE = 4;
    /** In passes over the graph. */
    private static final int RECOMBINATION_WORK = 300;

    private final Part part;
    private final SplittableRandom random;
    private final double scaledFor;
    private final Units units;
    private final Digraph graph;
    private final BestArborescence best;
    private final BranchAndBound proof;

    /** The part must not be solved yet. */
    PartSearch(Part part, SplittableRandom random) {
        this.part = part;
        this.random = random;
        Arborescence first = part.tree();
        scaledFor = Math.max(Double.MIN_NORMAL, first.objective());
        units = new Units(scaledFor);
        graph = part.graph().inUnits(units);
        best = new BestArborescence(first.in(graph));
        proof = best.toProve(random);
    }

    /** Whether the best tree has become so much cheaper that the units are too coarse to prove it optimal. */
    boolean isOutdated() {
        return part.objective() < RESCALE_BELOW * scaledFor && scaledFor > Double.MIN_NORMAL;
    }

    void prove(Budget budget) {
        while (goesOn(budget)) {
            if (!proof.isFinished()) {
                proof.step(budget);
            }
            part.offer(best.tree().in(part.graph()));
            double bound = proof.lowerBound();
            if (!isOutdated()) {
                double inCost = units.boundInCost(bound, graph.nodeCount());
                part.raiseBound(bound >= best.objective() ? Math.max(inCost, part.objective()) : inCost);
            }
        }
    }

    /** Builds trees on disturbed costs, and searches exactly among the nodes that they and the best tree use. */
    void improve(Budget budget) {
        while (goesOn(budget)) {
            Restriction unused = Restriction.none();
            unused.droppedNodes().set(0, graph.nodeCount());
            keepNodes(best.tree(), unused);
            for (int i = 0; i < TREES_TO_RECOMBINE && !budget.isExhausted(); i++) {
                Arborescence tree = Descent.improve(disturbedTree(budget), budget);
                best.offer(tree);
                keepNodes(tree, unused);
            }
            best.toImprove(unused, random).run(budget.slice(RECOMBINATION_WORK * graph.size()));
            part.offer(best.tree().in(part.graph()));
        }
    }

    private boolean goesOn(Budget budget) {
        best.offer(part.tree().in(graph));
        return !budget.isExhausted() && !part.isSolved() && !isOutdated();
    }

    private static void keepNodes(Arborescence tree, Restriction unused) {
        IntStream.range(0, tree.arcInto().length).filter(tree::holds).forEach(unused.droppedNodes()::clear);
    }

    private Arborescence disturbedTree(Budget budget) {
        double spread = random.nextDouble(0.02, 0.4);
        double[] factor = random.doubles(graph.nodeCount(), 1 - spread, 1).toArray();
        double[] cost = new double[graph.arcCount()];
        Arrays.setAll(cost, arc -> Math.rint(graph.cost(arc) * factor[graph.tail(arc)] * factor[graph.head()[arc]]));
        if (random.nextBoolean()) {
            Arcs disturbed = new Arcs(graph.in().start(), graph.in().tail(), cost);
            Dual dual = DualAscent.run(disturbed, graph.prize(), Digraph.ROOT, random, budget);
            Arborescence tree = PathGrowth.fromDual(graph, dual, budget);
            if (Double.isFinite(tree.objective())) {
                return tree;
            }
        }
        return PathGrowth.by(graph, arc -> cost[arc], budget);
    }
}
