package dev.trunkline.core.constrained.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Seeks the prices that give the highest Lagrangian bound, by Kelley's cutting planes. Each tree that was best at some
 * prices caps the bound at all others, and the next prices are the best under those caps, within a box that grows.
 */
public final class PriceSearch {
    private static final int BOX_GROWTH = 3;
    private static final int NARROWINGS = 32;
    private static final double GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;
    private static final double NEAR_THE_EDGE = 0.99;
    private static final double NOISE = 1e-9;
    private static final double LEAST_SCALE = 0.05;

    private final RouteGraph graph;
    private final List<Outcome> trees = new ArrayList<>();

    /** Where spend is no part of the objective, it keeps a price so that cheap trees are still preferred. */
    private final double leastOverspend;

    private ShadowPrices prices;
    private double spendRadius;
    private double homeRadius;

    /** The first step changes the prices by about the given share at most. */
    public PriceSearch(RouteGraph graph, ShadowPrices start, double firstStep) {
        this.graph = graph;
        leastOverspend = NOISE * ShadowPrices.first(graph).overspend();
        prices = new ShadowPrices(Math.max(leastOverspend, start.overspend()), start.perHome());
        double perSpend = Math.max(
                start.perSpend(graph), LEAST_SCALE * ShadowPrices.first(graph).perSpend(graph));
        spendRadius = graph.constraints.hasBudget() ? firstStep * perSpend : 0;
        homeRadius = graph.leastHomes > 0
                ? firstStep * Math.max(start.perHome(), perSpend * graph.usualSpend / graph.usualHomes)
                : 0;
    }

    public ShadowPrices prices() {
        return prices;
    }

    /** Takes the best tree at the present prices, and moves on. Returns false if no prices gain more than the tolerance. */
    public boolean advance(Outcome best, double tolerance) {
        trees.add(best);
        ShadowPrices from = prices;
        double perHome = peak(from.perHome(), homeRadius, tried -> cap(withBestOverspend(from, tried)));
        prices = withBestOverspend(from, perHome);
        boolean spendAtEdge = Math.abs(prices.overspend() - from.overspend()) > NEAR_THE_EDGE * spendRadius;
        boolean homeAtEdge = Math.abs(perHome - from.perHome()) > NEAR_THE_EDGE * homeRadius;
        spendRadius *= spendAtEdge ? BOX_GROWTH : 1;
        homeRadius *= homeAtEdge ? BOX_GROWTH : 1;
        double noise = NOISE * Math.abs(cap(from));
        return cap(prices) - cap(from) > (spendAtEdge || homeAtEdge ? noise : Math.max(noise, tolerance));
    }

    private ShadowPrices withBestOverspend(ShadowPrices from, double perHome) {
        double overspend = peak(from.overspend(), spendRadius, tried -> cap(new ShadowPrices(tried, perHome)));
        return new ShadowPrices(Math.max(leastOverspend, overspend), perHome);
    }

    private double cap(ShadowPrices tried) {
        double least = Double.POSITIVE_INFINITY;
        for (Outcome tree : trees) {
            least = Math.min(least, tried.value(graph, tree));
        }
        return least;
    }

    /** Where a concave function is highest, near a centre and not below zero. */
    private static double peak(double centre, double radius, DoubleUnaryOperator height) {
        if (radius == 0) {
            return centre;
        }
        double low = Math.max(0, centre - radius);
        double high = centre + radius;
        double left = high - GOLDEN_SECTION * (high - low);
        double right = low + GOLDEN_SECTION * (high - low);
        double atLeft = height.applyAsDouble(left);
        double atRight = height.applyAsDouble(right);
        for (int i = 0; i < NARROWINGS; i++) {
            if (atLeft >= atRight) {
                high = right;
                right = left;
                atRight = atLeft;
                left = high - GOLDEN_SECTION * (high - low);
                atLeft = height.applyAsDouble(left);
            } else {
                low = left;
                left = right;
                atLeft = atRight;
                right = low + GOLDEN_SECTION * (high - low);
                atRight = height.applyAsDouble(right);
            }
        }
        return low;
    }
}
