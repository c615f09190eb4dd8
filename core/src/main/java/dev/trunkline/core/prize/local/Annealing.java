package dev.trunkline.core.prize.local;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import java.util.SplittableRandom;

/**
 * Simulated annealing over the set of nodes. It suits graphs in which most nodes lie next to the tree and costs are
 * alike, where bounds are weak and a descent stops at once. The temperature falls over the length of a run.
 */
public final class Annealing {
    /** Temperatures, as shares of the mean cost of a tree's edges. */
    private static final double HOT = 0.2;

    private static final double COLD = 0.04;
    private static final int PATH_MOVE_ONE_IN = 256;
    private static final int DRAWS = 1 << 14;
    /** Quantiles of the exponential distribution, to save a logarithm a move. */
    private static final double[] EXPONENTIAL = new double[DRAWS];

    static {
        for (int i = 0; i < DRAWS; i++) {
            EXPONENTIAL[i] = -StrictMath.log((i + 0.5) / DRAWS);
        }
    }

    private final DynamicTree tree;
    private final Moves moves;
    private final SplittableRandom random;
    private Tree best;
    private double bestObjective;
    private int node;

    private Annealing(SortedGraph sorted, Tree start, SplittableRandom random) {
        this.random = random;
        tree = new DynamicTree(sorted, start);
        moves = new Moves(tree);
        best = start;
        bestObjective = Double.POSITIVE_INFINITY;
    }

    /** The best tree of the cold end of one run, which may be worse than the start. */
    public static Tree anneal(SortedGraph sorted, Tree start, long mostWork, SplittableRandom random, Budget budget) {
        double meanCost = 0;
        for (int edge : start.edges()) {
            meanCost += sorted.graph().cost()[edge] / start.edges().length;
        }
        Annealing annealing = new Annealing(sorted, start, random);
        Budget run = budget.slice(mostWork);
        while (!run.isExhausted()) {
            double progress = Math.max(run.fractionUsed(), budget.fractionUsed());
            annealing.wander(meanCost * (HOT + (COLD - HOT) * progress), progress > 0.3);
            annealing.moves.meter().report(run);
        }
        return annealing.best;
    }

    private void wander(double temperature, boolean keepBest) {
        int nodeCount = tree.sorted().nodeCount();
        while (!moves.meter().isDue()) {
            node = node + 1 < nodeCount ? node + 1 : 0;
            moves.meter().add(2);
            int draw = random.nextInt();
            boolean moved = move(temperature * EXPONENTIAL[draw & (DRAWS - 1)], (draw >>> 14) % PATH_MOVE_ONE_IN == 0);
            if (moved && keepBest && tree.objective() < bestObjective) {
                best = tree.toTree();
                bestObjective = tree.objective();
                moves.meter().add(nodeCount);
            }
        }
    }

    private boolean move(double allowance, boolean overPaths) {
        if (!tree.has(node)) {
            return moves.insertNode(node, allowance);
        }
        if (overPaths) {
            return moves.eliminateKeyNode(node, allowance) || moves.exchangeKeyPath(node, 0);
        }
        return moves.removeNode(node, allowance);
    }
}
