package dev.trunkline.core.prize.search;

import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.local.DynamicTree;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Improves a tree by solving one region at a time exactly. Sweeps cover the tree with overlapping regions, which grow
 * from sweep to sweep. Threads share the tree: each cuts a region out under the lock, solves it outside, and puts it
 * back if nothing that matters to it has changed.
 */
final class RegionSearch {
    private static final int FIRST_SIZE = 200;
    private static final double GROWTH = 1.5;
    private static final int WORK_PER_EDGE = 300;
    /** The inner share of a region, in which no other region of the sweep is centred. */
    private static final double COVER = 0.6;

    private final SortedGraph sorted;
    private final DynamicTree tree;
    private final RegionCutter cutter;
    private final BitSet covered = new BitSet();
    private int size;
    private int nextCentre;
    private int visitedInSweep;
    private int cycles;

    RegionSearch(SortedGraph sorted, Tree start) {
        this.sorted = sorted;
        tree = new DynamicTree(sorted, start);
        cutter = new RegionCutter(tree);
        size = firstSize();
    }

    private int firstSize() {
        return Math.min(FIRST_SIZE, sorted.nodeCount() / 4 + 1);
    }

    /** Goes on from this tree, if it is better. */
    synchronized void adopt(Tree other, double objective) {
        if (objective < tree.objective()) {
            tree.load(other);
        }
    }

    /** The tree after the MST step and GPrA, which can drop a branch that is too large for any region. */
    synchronized Tree prunedTree() {
        Tree pruned = sorted.bestTreeOn(sorted.graph().membership(tree.toTree()));
        adopt(pruned, sorted.graph().objective(pruned));
        return pruned;
    }

    /** Works until the budget ends, or the regions have grown to half the graph. Returns whether they have. */
    boolean run(SplittableRandom random, Budget budget) {
        int cycle = cycles();
        while (!budget.isExhausted() && cycles() == cycle) {
            improve(nextRegion(random, budget), random, budget);
        }
        return cycles() != cycle;
    }

    private synchronized int cycles() {
        return cycles;
    }

    private void improve(Region region, SplittableRandom random, Budget budget) {
        if (region.graph().firstRequired() < 0) {
            return;
        }
        double before = region.graph().objective(region.current());
        TreeToBeat.Local best = new TreeToBeat.Local(region.current(), before);
        PrizeSubproblem.toImprove(region.graph(), Restriction.none(), best, random)
                .run(budget.slice((1L + cycles()) * WORK_PER_EDGE * region.edges().length));
        if (best.objective() < before) {
            putBack(region, best.tree());
        }
    }

    private synchronized void putBack(Region solved, Tree solution) {
        Region now = cutter.cut(solved.nodes());
        if (now.posesSameProblem(solved)) {
            now.rebuild(tree, solution);
        }
    }

    private synchronized Region nextRegion(SplittableRandom random, Budget budget) {
        while (!tree.has(nextCentre) || covered.get(nextCentre)) {
            advance(random);
        }
        int[] nodes = cutter.around(nextCentre, size);
        for (int i = 0; i <= nodes.length * COVER; i++) {
            covered.set(nodes[i]);
        }
        Region region = cutter.cut(nodes);
        budget.spend(cutter.takeWork());
        return region;
    }

    /** Steps through the nodes by a large prime, so that regions that follow each other lie far apart. */
    private void advance(SplittableRandom random) {
        nextCentre = (int) ((nextCentre + (long) Integer.MAX_VALUE) % sorted.nodeCount());
        if (++visitedInSweep == sorted.nodeCount()) {
            visitedInSweep = 0;
            covered.clear();
            nextCentre = random.nextInt(sorted.nodeCount());
            size = (int) (size * GROWTH) + 1;
            if (size > sorted.nodeCount() / 2) {
                size = firstSize();
                cycles++;
            }
        }
    }
}
