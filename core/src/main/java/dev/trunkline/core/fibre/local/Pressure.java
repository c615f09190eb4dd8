package dev.trunkline.core.fibre.local;

/**
 * The price of one limit, as in the augmented Lagrangian method. It falls off within the limit and rises beyond it, but
 * only so far, so that a design which is well beyond gives up its worst parts first and not any at all.
 */
final class Pressure {
    private static final double WIDEST = 0.2;
    private static final double NARROWING = 1e-3;
    private static final double GENTLEST_RISE = 0.08;
    /** A price of nothing could not rise by a share of itself. */
    private static final double LEAST_BASE = 0.05;

    private static final double RIGID = 1e6;

    private final double limit;
    private final double typicalPrice;
    private double price;
    private double slope;
    private double mostRise;
    private boolean isRigid;

    Pressure(double limit, double typicalPrice, double price) {
        this.limit = limit;
        this.typicalPrice = typicalPrice;
        this.price = price;
        tighten(1);
    }

    double price() {
        return price;
    }

    /** From 0, where the limit is a wide slope, to 1, where it is a wall. */
    void tighten(double strictness) {
        double base = Math.max(price, LEAST_BASE * typicalPrice);
        isRigid = strictness >= 1;
        slope = base / (WIDEST * Math.max(limit, Double.MIN_NORMAL) * Math.pow(NARROWING, strictness));
        mostRise = base * (isRigid ? RIGID : GENTLEST_RISE * Math.pow(100, Math.pow(strictness, 8)));
    }

    double of(double excess) {
        if (isRigid) {
            return excess > 0 ? mostRise * (excess + NARROWING * limit) : 0;
        }
        double curved = Math.max(-price / slope, Math.min(mostRise / slope, excess));
        return (price + slope * curved / 2) * curved + (price + mostRise) * Math.max(0, excess - curved);
    }

    /** Moves the price towards what the last unit of this excess pays. */
    void adapt(double excess) {
        double step = GENTLEST_RISE * Math.max(price, LEAST_BASE * typicalPrice);
        price = Math.max(0, price + Math.max(-step, Math.min(step, slope * excess)));
    }
}
