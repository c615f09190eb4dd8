package dev.trunkline.core.prize.search;

import dev.trunkline.core.prize.dynamic.Elimination;
import dev.trunkline.core.prize.dynamic.FewPrizes;
import dev.trunkline.core.prize.dynamic.SmallWidth;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Decides when a rooted part is worth one of the dynamic programs, and how much work each gets. */
final class DynamicPrograms {
    /** Work for each unit of the graph's size. */
    private static final int CHEAPER_THAN_CUTS = 3_000;

    private static final int CHEAPER_THAN_BRANCHING = 100_000;

    /** The most work at one go, since the program over a tree decomposition cannot be paused. */
    private static final double MOST_WORK = 1e8;

    /** With no more prized nodes than this, the search over their sets goes on until it ends or has no more room. */
    private static final int SURELY_FEW = 18;

    private final Part part;
    private final @Nullable Elimination order;
    private @Nullable FewPrizes fewPrizes;
    private long workForFewPrizes;
    private boolean hasTriedWidth;

    DynamicPrograms(Part part, int root, boolean inBranch, SplittableRandom random, Budget budget) {
        this.part = part;
        SortedGraph sorted = part.sorted();
        boolean isSparse = sorted.graph().edgeCount() <= 4L * sorted.nodeCount();
        order = isSparse
                ? Elimination.within(
                        Math.min(MOST_WORK, (double) CHEAPER_THAN_BRANCHING * sorted.size()), sorted, root, budget)
                : null;

        if (!inBranch && prizedCount(sorted.graph()) <= FewPrizes.MOST_PRIZED && !isNarrow()) {
            fewPrizes = new FewPrizes(sorted, root, random, budget);
            workForFewPrizes = hasFewPrizes(sorted.graph()) ? Long.MAX_VALUE : CHEAPER_THAN_CUTS * sorted.size() / 4;
        }
    }

    static boolean hasFewPrizes(PrizeGraph graph) {
        return prizedCount(graph) <= SURELY_FEW;
    }

    private static long prizedCount(PrizeGraph graph) {
        return Arrays.stream(graph.prize()).filter(prize -> prize > 0).count();
    }

    private boolean isNarrow() {
        return order != null
                && order.estimatedWork()
                        <= (double) CHEAPER_THAN_CUTS * part.sorted().size();
    }

    /** Tries what should cost less than the cut relaxation. Returns false if the budget ended first. */
    boolean tryCheapOnes(Budget budget) {
        if (fewPrizes != null) {
            Budget slice = budget.slice(workForFewPrizes);
            fewPrizes.run(part.toBeat(), part::consider, slice);
            part.raiseBound(fewPrizes.lowerBound());
            workForFewPrizes -= slice.spent();
            fewPrizes = fewPrizes.isOutOfRoom() || workForFewPrizes <= 0 ? null : fewPrizes;
        }
        if (isNarrow()) {
            tryWidth(budget);
        }
        return !budget.isExhausted();
    }

    /** Tries the tree decomposition, if there is one that should cost less than branching. */
    void tryWidth(Budget budget) {
        if (order != null && !hasTriedWidth && !part.isSettled()) {
            double limit = part.toBeat();
            if (SmallWidth.solve(
                    part.sorted(),
                    order,
                    limit,
                    part::consider,
                    budget.slice((long) (3 * order.estimatedWork()) + 1000))) {
                part.raiseBound(part.toBeat());
            }
            hasTriedWidth = !budget.isExhausted();
        }
    }
}
