package dev.trunkline.core.prize.dynamic;

import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;

/**
 * For a set of prized nodes, the cheapest known way to join them all to a required node outside the set. A branch that serves just
 * that set and costs more is in no best tree, since that way could replace it.
 */
final class Rewiring {
    private final int[] prized;

    /** From each required one of the prized nodes, and last from the root. */
    private final double[][] distance;

    private final long required;
    private final Long2DoubleMap cheapest = new Long2DoubleOpenHashMap();
    private final Long2DoubleMap nearestOutside = new Long2DoubleOpenHashMap();

    Rewiring(SortedGraph sorted, int root, int[] prized, Budget budget) {
        this.prized = prized;
        distance = new double[prized.length + 1][0];
        long bits = 0;
        for (int i = 0; i <= prized.length; i++) {
            int node = i < prized.length ? prized[i] : root;
            if (sorted.graph().isRequired(node)) {
                bits |= 1L << i;
                distance[i] = new double[sorted.nodeCount()];
                sorted.distancesFrom(node, slot -> sorted.slotCost()[slot], distance[i]);
                budget.spend(4 * sorted.size());
            }
        }
        required = bits;
        cheapest.defaultReturnValue(Double.POSITIVE_INFINITY);
    }

    double cheapest(long served) {
        return cheapest.get(served);
    }

    /** Takes note of a branch, which a shortest path from its top or from one of its prized nodes completes. */
    void offer(int top, long served, double cost) {
        double path = Math.min(toRequiredOutside(top, served), nearestOutside.computeIfAbsent(served, this::gapAround));
        if (cost + path < cheapest.get(served)) {
            cheapest.put(served, cost + path);
        }
    }

    private double gapAround(long served) {
        double gap = Double.POSITIVE_INFINITY;
        for (long rest = served; rest != 0; rest &= rest - 1) {
            gap = Math.min(gap, toRequiredOutside(prized[Long.numberOfTrailingZeros(rest)], served));
        }
        return gap;
    }

    private double toRequiredOutside(int node, long served) {
        double least = Double.POSITIVE_INFINITY;
        for (long rest = required & ~served; rest != 0; rest &= rest - 1) {
            least = Math.min(least, distance[Long.numberOfTrailingZeros(rest)][node]);
        }
        return least;
    }
}
