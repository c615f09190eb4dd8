package dev.trunkline.core.exact;

/** A whole number that every objective is a multiple of, so that a bound can be rounded up to the next multiple. */
public record ObjectiveStep(long size) {
    /** The greatest common divisor of those whole amounts that are no larger than a known objective. */
    public static ObjectiveStep of(double knownObjective, double[]... amounts) {
        long divisor = 0;
        for (double[] column : amounts) {
            for (int i = 0; i < column.length && divisor != 1; i++) {
                for (long other = column[i] <= knownObjective ? (long) column[i] : 0; other != 0; ) {
                    long rest = divisor % other;
                    divisor = other;
                    other = rest;
                }
            }
        }
        return new ObjectiveStep(Math.max(1, divisor));
    }

    /** The least value that a bound must reach to rule out anything better than this objective. */
    public double toBeat(double objective) {
        return objective - size + 1;
    }

    /** The least objective at or above a whole bound, or the best known one if that is less. */
    public double roundUp(double bound, double best) {
        return bound >= toBeat(best) ? best : (double) (-Math.floorDiv((long) -Math.max(0, bound), size) * size);
    }
}
