package dev.trunkline.core.series;

import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Staging;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Lagrangian bounds on the prizes that are missed. A bound on the spend plus the weighted prizes missed is a line that holds
 * at every budget, so a few weights serve a whole frontier.
 */
final class Envelope {
    private static final int MOST_WEIGHTS = 16;
    /** Ratios of neighbouring weights: that of a step beyond those tried, and one that is not worth halving. */
    private static final double STRIDE = 1.5;

    private static final double CLOSE_ENOUGH = 1.02;

    private final NavigableMap<Double, Double> leastByWeight = new TreeMap<>();

    /** Tries weights, from the first, wherever they promise most at these budgets. */
    Envelope(Staging.Relaxed relaxed, double firstWeight, double[] budgets, long seed, Budget budget) {
        double weight = firstWeight;
        int tried = 0;
        do {
            // Most take less than their share, and half as many weights still make a fair envelope.
            leastByWeight.put(weight, relaxed.least(weight, seed, budget.share(2.0 / MOST_WEIGHTS)));
            weight = nextWeight(budgets);
        } while (weight > 0 && ++tried < MOST_WEIGHTS && !budget.isExhausted());
    }

    /** No design that spends at most this much misses less. It may be negative. */
    double leastMissed(double spend) {
        return missed(bestAt(spend), spend);
    }

    private Map.Entry<Double, Double> bestAt(double spend) {
        return Collections.max(leastByWeight.entrySet(), Comparator.comparingDouble(line -> missed(line, spend)));
    }

    private static double missed(Map.Entry<Double, Double> line, double spend) {
        return (line.getValue() - spend) / line.getKey();
    }

    /** A budget's best weight lies beside the best so far. Wide gaps beside many budgets come first; 0 if none is left. */
    private double nextWeight(double[] budgets) {
        Map<Double, Double> promise = new TreeMap<>();
        for (double spend : budgets) {
            double best = bestAt(spend).getKey();
            double below = Objects.requireNonNullElse(leastByWeight.lowerKey(best), best / (STRIDE * STRIDE));
            double above = Objects.requireNonNullElse(leastByWeight.higherKey(best), best * STRIDE * STRIDE);
            for (double other : new double[] {below, above}) {
                double width = Math.abs(Math.log(other / best));
                if (width > Math.log(CLOSE_ENOUGH)) {
                    promise.merge(Math.sqrt(best) * Math.sqrt(other), width, Double::sum);
                }
            }
        }
        return promise.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0.0);
    }
}
