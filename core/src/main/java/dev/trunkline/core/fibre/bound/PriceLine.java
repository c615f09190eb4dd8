package dev.trunkline.core.fibre.bound;

import dev.trunkline.core.fibre.graph.PriceSteps;

/** A fixed price and a price for each home, which together never pass what any load of one or more really costs. */
record PriceLine(double fixed, double perHome) {
    private static final int SEARCH_ROUNDS = 40;

    /** The line that is highest at a typical load, of those whose slope is at most a limit. */
    static PriceLine under(PriceSteps price, double typicalLoad, double steepest) {
        int[] corners = price.stepEnds(price.mostLoad());
        double low = 0;
        double high = Math.min(steepest, price.leastShare());
        // The height at any load is concave in the slope.
        for (int round = 0; round < SEARCH_ROUNDS; round++) {
            double left = (2 * low + high) / 3;
            double right = (low + 2 * high) / 3;
            if (withSlope(price, corners, left).at(typicalLoad)
                    < withSlope(price, corners, right).at(typicalLoad)) {
                low = left;
            } else {
                high = right;
            }
        }
        return withSlope(price, corners, low);
    }

    private static PriceLine withSlope(PriceSteps price, int[] corners, double slope) {
        double fixed = Double.POSITIVE_INFINITY;
        for (int load : corners) {
            fixed = Math.min(fixed, price.of(load) - slope * load);
        }
        return new PriceLine(Math.max(0, fixed), slope);
    }

    double at(double load) {
        return fixed + perHome * load;
    }
}
