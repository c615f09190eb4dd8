package dev.trunkline.core.fibre.equip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps, of many ways to equip a subtree, those that no other beats in both load and cost. A way is two numbers of the
 * caller's until it has won, so that the losers cost no allocation. Loads that are close count as equal.
 */
final class Sieve {
    private static final int KINDS_OF_SUPPLY = 3;

    private final int width;
    private final int side;
    private final int row;
    private final double[] cost;
    private final int[] first;
    private final int[] second;

    interface Maker {
        Label make(int first, int second);
    }

    Sieve(int largestLoad, int mostBuckets) {
        width = (largestLoad + mostBuckets - 1) / mostBuckets;
        side = largestLoad / width + 2;
        row = 2 * side + 1;
        cost = new double[KINDS_OF_SUPPLY * row];
        first = new int[cost.length];
        second = new int[cost.length];
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
    }

    void offer(int load, int supplied, double price, int one, int other) {
        int bucket = width == 1 ? Math.abs(load) : (Math.abs(load) + width - 1) / width;
        int cell = supplied * row + side + Integer.signum(load) * Math.min(side, bucket);
        if (price < cost[cell]) {
            cost[cell] = price;
            first[cell] = one;
            second[cell] = other;
        }
    }

    /** The winners, by their supply and then by rising load. It leaves the sieve empty. */
    List<Label> drain(Maker maker) {
        List<Label> winners = new ArrayList<>();
        for (int start = 0; start < cost.length; start += row) {
            double least = Double.POSITIVE_INFINITY;
            for (int cell = start; cell < start + row; cell++) {
                if (cost[cell] < least) {
                    least = cost[cell];
                    winners.add(maker.make(first[cell], second[cell]));
                }
                cost[cell] = Double.POSITIVE_INFINITY;
            }
        }
        return winners;
    }
}
