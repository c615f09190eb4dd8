package dev.trunkline.core.prize.search;

import dev.trunkline.core.exact.BranchAndBound;
import dev.trunkline.core.exact.Dual;
import dev.trunkline.core.exact.DualAscent;
import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.exact.Subproblem;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.local.Constructions;
import dev.trunkline.core.prize.local.Descent;
import dev.trunkline.core.prize.reduce.Kernel;
import dev.trunkline.core.prize.reduce.Reducer;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The trees of a graph that obey a restriction. To split it, the graph is reduced, bounded by dual ascent from a few
 * roots, and searched along each dual's free arcs. While the reduced costs remove enough it is only tightened; then
 * it branches on a node being in or out.
 */
final class PrizeSubproblem implements Subproblem {
    private static final int ASCENTS_BEFORE_BRANCHING = 6;
    private static final int ASCENTS_IN_A_BRANCH = 3;
    private static final double WORTH_TIGHTENING = 0.1;

    /** What all the parts of one search share. */
    private record Search(TreeToBeat best, SplittableRandom random, boolean thorough) {}

    private final Search search;
    private final PrizeGraph unreduced;
    private final @Nullable KernelChain previous;
    private final Restriction restriction;
    private final boolean inBranch;
    private double lowerBound;
    private @Nullable Tree guide;
    private double guideObjective = Double.POSITIVE_INFINITY;

    private PrizeSubproblem(
            Search search,
            PrizeGraph unreduced,
            @Nullable KernelChain previous,
            Restriction restriction,
            double lowerBound,
            boolean inBranch) {
        this.search = search;
        this.unreduced = unreduced;
        this.previous = previous;
        this.restriction = restriction;
        this.lowerBound = lowerBound;
        this.inBranch = inBranch;
    }

    /** An exact search for a tree that beats the best known one. Costs and prizes must be whole numbers. */
    static BranchAndBound toProve(PrizeGraph graph, TreeToBeat best, SplittableRandom random) {
        return start(new Search(best, random, true), graph, Restriction.none());
    }

    /** The same with one ascent for each part, which finds better trees sooner and proves less. */
    static BranchAndBound toImprove(
            PrizeGraph graph, Restriction restriction, TreeToBeat best, SplittableRandom random) {
        return start(new Search(best, random, false), graph, restriction);
    }

    private static BranchAndBound start(Search search, PrizeGraph graph, Restriction restriction) {
        Subproblem whole = new PrizeSubproblem(search, graph, null, restriction, 0, false);
        return new BranchAndBound(whole, search.best()::objective);
    }

    @Override
    public double lowerBound() {
        return lowerBound;
    }

    @Override
    public List<Subproblem> split(Budget budget) {
        Kernel kernel = inBranch
                ? Reducer.reduceQuickly(unreduced, restriction, budget)
                : Reducer.reduce(unreduced, restriction, budget);
        KernelChain chain = KernelChain.after(previous, kernel);
        lowerBound = Math.max(lowerBound, chain.offset());
        if (isSettled()) {
            return List.of();
        }
        PrizeGraph graph = kernel.graph();
        int richest = graph.richestNode();
        if (graph.edgeCount() == 0 || graph.prize()[richest] == 0) {
            consider(chain, new Tree(new int[] {richest}, new int[0]));
            return List.of();
        }
        Restriction learnt = Restriction.none();
        boolean tightened = bound(chain, learnt, budget);
        if (isSettled()) {
            return List.of();
        }
        int node = tightened || budget.isExhausted() ? -1 : branchingNode(kernel.sorted(), learnt);
        if (node < 0) {
            return List.of(new PrizeSubproblem(search, graph, chain, learnt, lowerBound, inBranch));
        }
        Restriction without = learnt.copy();
        without.droppedNodes().set(node);
        learnt.requiredNodes().set(node);
        return List.of(
                new PrizeSubproblem(search, graph, chain, learnt, lowerBound, true),
                new PrizeSubproblem(search, graph, chain, without, lowerBound, true));
    }

    private boolean isSettled() {
        return lowerBound >= search.best().objective();
    }

    /** Raises the bound and fills in the restriction. Returns whether that is reason enough to reduce again. */
    private boolean bound(KernelChain chain, Restriction learnt, Budget budget) {
        SortedGraph sorted = chain.kernel().sorted();
        PrizeGraph graph = sorted.graph();
        int[] twinSlots = sorted.twinSlots();
        int[] required =
                IntStream.range(0, graph.nodeCount()).filter(graph::isRequired).toArray();
        int ascents = !search.thorough() ? 1 : inBranch ? ASCENTS_IN_A_BRANCH : ASCENTS_BEFORE_BRANCHING;
        for (int ascent = 0; ascent < ascents && !budget.isExhausted(); ascent++) {
            int root = required.length == 0
                    ? unforcedRoot(graph)
                    : required[search.random().nextInt(required.length)];
            int[] parents = guide == null ? null : graph.parentsTowards(root, guide.edges());
            Dual dual = DualAscent.guided(sorted.arcs(), graph.prize(), root, parents, search.random(), budget);
            lowerBound = Math.max(lowerBound, chain.offset() + dual.bound(graph.prize(), root));
            if (!isSettled() && !budget.isExhausted()) {
                construct(chain, Constructions.fromDual(sorted, twinSlots, dual, root, budget), budget);
            }
            if (isSettled() || budget.isExhausted()) {
                return true;
            }
            sorted.fixing(twinSlots).restrict(dual, root, search.best().objective() - chain.offset(), learnt);
            budget.spend(4 * sorted.size());
            boolean gainedRoot = required.length == 0 && !learnt.requiredNodes().isEmpty();
            if (gainedRoot || removedShare(graph, learnt) >= WORTH_TIGHTENING) {
                return true;
            }
        }
        return false;
    }

    /** The richest node of the best tree seen here, or of the graph. */
    private int unforcedRoot(PrizeGraph graph) {
        return guide == null ? graph.richestNode() : graph.richestOf(guide);
    }

    private void construct(KernelChain chain, Tree tree, Budget budget) {
        SortedGraph sorted = chain.kernel().sorted();
        double objective = chain.offset() + sorted.graph().objective(tree);
        double toBeat = search.best().objective();
        // In a branch, a descent costs more than the rest of the split, so it is kept for trees that come close.
        boolean promising = !inBranch || objective - toBeat < (toBeat - lowerBound) / 2;
        consider(chain, promising && Double.isFinite(objective) ? Descent.improve(sorted, tree, budget) : tree);
    }

    private void consider(KernelChain chain, Tree tree) {
        double objective = chain.offset() + chain.kernel().graph().objective(tree);
        if (objective < guideObjective) {
            guide = tree;
            guideObjective = objective;
        }
        if (objective < search.best().objective()) {
            search.best().offer(chain.lift(tree), objective);
        }
    }

    private static double removedShare(PrizeGraph graph, Restriction learnt) {
        int removed = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            removed += learnt.allows(edge, graph.from()[edge], graph.to()[edge]) ? 0 : 1;
        }
        return (double) removed / graph.edgeCount();
    }

    /**
     * A root, while there is none; after that, the undecided node with the most edges in the best tree seen here, and
     * then in the graph. Returns -1 if all are decided.
     */
    private int branchingNode(SortedGraph sorted, Restriction learnt) {
        PrizeGraph graph = sorted.graph();
        if (graph.firstRequired() < 0) {
            int root = unforcedRoot(graph);
            return learnt.isDecided(root) ? -1 : root;
        }
        int[] treeDegree = new int[graph.nodeCount()];
        for (int edge : guide == null ? new int[0] : guide.edges()) {
            treeDegree[graph.from()[edge]]++;
            treeDegree[graph.to()[edge]]++;
        }
        int best = -1;
        long bestScore = -1;
        for (int node = 0; node < treeDegree.length; node++) {
            long score = (long) treeDegree[node] << 32 | sorted.degree(node);
            if (score > bestScore && !graph.isRequired(node) && !learnt.isDecided(node)) {
                best = node;
                bestScore = score;
            }
        }
        return best;
    }
}
