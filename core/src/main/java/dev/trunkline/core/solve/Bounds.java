package dev.trunkline.core.solve;

/** The one rule for what a lower bound says about a design: nothing yet, that it is optimal, or that there is a bug. */
public final class Bounds {
    /** Objectives are compensated sums, so two ways of adding one up differ by a few last digits at most. */
    private static final double SUM_ROUNDING = 1e-14;
    /**
     * How far a design may undercut a sound proof. An exact search rounds each cost to about 14 digits of the objective,
     * so its proof can be out by that much for each of a million nodes.
     */
    private static final double PROOF_ROUNDING = 1e-7;
    /** No exact search has a unit finer than 1e-300, so amounts near that have no relative accuracy. */
    private static final double UNDERFLOW = 1e-290;

    private Bounds() {}

    /** Whether the bound reaches the objective. Pass a bound that is {@link #checked} before publishing the answer. */
    public static boolean provesOptimal(double lowerBound, double objective) {
        return lowerBound >= objective - SUM_ROUNDING * Math.abs(objective);
    }

    /**
     * The bound to state beside a design: its objective if the two agree but for rounding, and otherwise the bound.
     *
     * @throws UnsoundBoundException if the bound is above the objective by more than rounding
     */
    public static double checked(double lowerBound, double objective) {
        if (lowerBound - objective > PROOF_ROUNDING * Math.abs(objective) + UNDERFLOW) {
            throw new UnsoundBoundException(lowerBound, objective);
        }
        return provesOptimal(lowerBound, objective) ? objective : lowerBound;
    }
}
