package dev.trunkline.core.constrained.local;

/**
 * What a constraint adds to the energy of a search, as in the augmented Lagrangian method: a price on each unit, which
 * rises with the excess. The price drifts so that the search stays near the limit, on both sides of it.
 */
final class Penalty {
    private static final double DRIFT = 0.02;

    private final double window;
    private final double leastScale;
    private final double baseWeight;
    private double price;
    private double stiffness;

    /**
     * @param window the excess at which a unit costs about twice as much as at the limit
     * @param baseWeight what a unit costs in the objective itself
     * @param leastScale stands for the price when that is lower
     */
    Penalty(double price, double window, double baseWeight, double leastScale) {
        this.price = price;
        this.window = window;
        this.baseWeight = baseWeight;
        this.leastScale = leastScale;
        stiffness = scale() / window;
    }

    /** About what a unit costs in all. */
    double scale() {
        return Math.max(leastScale, baseWeight + price);
    }

    /** What one more unit costs at this excess, which is negative infinity where there is no limit. */
    double marginal(double excess) {
        return Math.max(0, price + stiffness * excess);
    }

    /** What it costs to change the excess by so much. */
    double ofChange(double excess, double change) {
        double before = marginal(excess);
        double after = marginal(excess + change);
        return (after - before) * (after + before) / (2 * stiffness);
    }

    void adapt(double excess) {
        price = Math.max(0, price + DRIFT * stiffness * Math.max(-window, Math.min(window, excess)));
        stiffness = scale() / window;
    }
}
