package dev.trunkline.core.prize.search;

import dev.trunkline.core.exact.ObjectiveStep;
import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.local.Constructions;
import dev.trunkline.core.prize.local.Descent;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.PrizeInstance;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A reduced graph within an exact search: what is known of its bound, the best tree seen in it, and what it can do without. */
final class Part {
    private final TreeToBeat best;
    private final ObjectiveStep step;
    private final KernelChain chain;
    private final int[] twinSlots;
    private final Restriction learnt = Restriction.none();
    private volatile double lowerBound;
    private @Nullable Tree guide;
    private double guideObjective = Double.POSITIVE_INFINITY;

    Part(TreeToBeat best, ObjectiveStep step, KernelChain chain, double lowerBound) {
        this.best = best;
        this.step = step;
        this.chain = chain;
        this.lowerBound = Math.max(lowerBound, chain.offset());
        twinSlots = sorted().twinSlots();
    }

    KernelChain chain() {
        return chain;
    }

    SortedGraph sorted() {
        return chain.kernel().sorted();
    }

    PrizeGraph graph() {
        return chain.kernel().graph();
    }

    int[] twinSlots() {
        return twinSlots;
    }

    /** What holds for some best tree of this part, if that beats the best known one. */
    Restriction learnt() {
        return learnt;
    }

    /** The best tree seen in this graph. */
    @Nullable
    Tree guide() {
        return guide;
    }

    /** In the graph that the search began with. */
    double lowerBound() {
        return step.roundUp(lowerBound, best.objective());
    }

    /** The bound is on the trees of this graph. */
    void raiseBound(double bound) {
        lowerBound = Math.max(lowerBound, chain.offset() + bound);
    }

    /** A tree of this graph is of interest only if it costs less than this. */
    double toBeat() {
        return step.toBeat(best.objective()) - chain.offset();
    }

    boolean isSettled() {
        return lowerBound >= step.toBeat(best.objective());
    }

    /** Whether a tree of this graph misses the best known one by less than half the gap. */
    boolean comesClose(Tree tree) {
        return graph().objective(tree) + chain.offset() - best.objective() < (best.objective() - lowerBound) / 2;
    }

    void consider(Tree tree) {
        double objective = chain.offset() + graph().objective(tree);
        if (objective < guideObjective) {
            guide = tree;
            guideObjective = objective;
        }
        if (objective < best.objective()) {
            best.offer(chain.lift(tree), objective);
        }
    }

    void improveAndConsider(Tree tree, Budget budget) {
        consider(Double.isFinite(graph().objective(tree)) ? Descent.improve(sorted(), tree, budget) : tree);
    }

    /** The share of the edges that has been ruled out. */
    double removedShare() {
        PrizeGraph graph = graph();
        int removed = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            removed += learnt.allows(edge, graph.from()[edge], graph.to()[edge]) ? 0 : 1;
        }
        return (double) removed / graph.edgeCount();
    }

    /** Considers the remains of a tree, with its gaps closed, unless the required nodes are cut off from each other. */
    void adopt(Tree remains, Budget budget) {
        UnionFind components = PrizeInstance.components(graph());
        if (IntStream.range(0, graph().nodeCount())
                        .filter(graph()::isRequired)
                        .map(components::find)
                        .distinct()
                        .count()
                == 1) {
            consider(Constructions.along(sorted(), remains, budget));
        }
    }
}
