package dev.trunkline.core.prize.search;

import dev.trunkline.core.exact.Dual;
import dev.trunkline.core.exact.DualAscent;
import dev.trunkline.core.exact.Slack;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.local.Constructions;
import dev.trunkline.core.prize.reduce.Extensions;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Bounds a part by dual ascent from a few roots, seeks trees along each dual's free arcs, and fixes by its reduced costs. */
final class Ascents {
    private static final double WORTH_TIGHTENING = 0.1;

    private final Part part;
    private final boolean inBranch;
    private @Nullable Slack tightest;
    private int bestRoot = -1;
    private double bestBound = Double.NEGATIVE_INFINITY;

    Ascents(Part part, boolean inBranch) {
        this.part = part;
        this.inBranch = inBranch;
    }

    /** Returns whether there is reason to reduce again. */
    boolean run(int count, SplittableRandom random, Budget budget) {
        SortedGraph sorted = part.sorted();
        PrizeGraph graph = part.graph();
        int[] required =
                IntStream.range(0, graph.nodeCount()).filter(graph::isRequired).toArray();
        for (int ascent = 0; ascent < count && !budget.isExhausted(); ascent++) {
            int root = required.length == 0 ? unforcedRoot(part) : required[random.nextInt(required.length)];
            Dual dual = ascend(root, random, budget);
            if (part.isSettled() || budget.isExhausted()) {
                return true;
            }
            Slack slack = sorted.fixing(part.twinSlots()).restrict(dual, root, part.toBeat(), part.learnt());
            tightest = root == bestRoot ? slack : tightest;
            budget.spend(4 * sorted.size());
            boolean gainedRoot =
                    required.length == 0 && !part.learnt().requiredNodes().isEmpty();
            if (gainedRoot || part.removedShare() >= WORTH_TIGHTENING) {
                return true;
            }
        }
        return budget.isExhausted();
    }

    /** Runs the extended reductions with the best dual. Returns whether there is reason to reduce again. */
    boolean extend(Budget budget) {
        if (tightest != null) {
            Extensions.restrict(part.sorted(), part.twinSlots(), tightest, part.learnt(), budget);
        }
        return part.removedShare() >= WORTH_TIGHTENING / 2;
    }

    private Dual ascend(int root, SplittableRandom random, Budget budget) {
        PrizeGraph graph = part.graph();
        Tree guide = part.guide();
        int[] parents = guide == null ? null : graph.parentsTowards(root, guide.edges());
        Dual dual = DualAscent.guided(part.sorted().arcs(), graph.prize(), root, parents, random, budget);
        double bound = dual.bound(graph.prize(), root);
        part.raiseBound(bound);
        if (bound > bestBound) {
            bestBound = bound;
            bestRoot = root;
        }
        if (!part.isSettled() && !budget.isExhausted()) {
            Tree tree = Constructions.fromDual(part.sorted(), part.twinSlots(), dual, root, budget);
            // In a branch, a descent costs more than the rest of the split, so it is kept for trees that come close.
            if (!inBranch || part.comesClose(tree)) {
                part.improveAndConsider(tree, budget);
            } else {
                part.consider(tree);
            }
        }
        return dual;
    }

    /** The root of the highest bound. */
    int bestRoot() {
        return bestRoot;
    }

    double bestBound() {
        return bestBound;
    }

    /** The richest node of the best tree seen in a part, or of its graph. */
    static int unforcedRoot(Part part) {
        Tree guide = part.guide();
        return guide == null ? part.graph().richestNode() : part.graph().richestOf(guide);
    }
}
