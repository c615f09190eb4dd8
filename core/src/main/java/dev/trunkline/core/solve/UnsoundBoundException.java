package dev.trunkline.core.solve;

/** A lower bound is above the objective of a design, so one of the two is wrong. No input is to blame. */
public final class UnsoundBoundException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    UnsoundBoundException(double lowerBound, double objective) {
        super("the lower bound " + lowerBound + " is above the objective " + objective
                + " of a design, so it proves nothing; this is a bug in Trunkline, please report it with the instance");
    }
}
