package dev.trunkline.core.fibre.graph;

/**
 * What a design is worth, in units of spend. Other weights than the plain ones stand in for a budget or a coverage, as
 * Lagrange multipliers do.
 */
public record Weights(double ofPrize, double ofHome) {
    public static final Weights PLAIN = new Weights(1, 0);

    public double worth(double prize, double homes) {
        return ofPrize * prize + ofHome * homes;
    }
}
