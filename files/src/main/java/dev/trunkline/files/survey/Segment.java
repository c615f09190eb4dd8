package dev.trunkline.files.survey;

/**
 * An edge of a design, or a link between points.
 *
 * @param edge its index in the instance, or {@link #LINK}
 * @param root the node that its tree starts from
 * @param cost what it costs to build; for a link, its share of the whole by length
 * @param fibres the lit fibres along it, or in cable-trench the cables
 */
public record Segment(int edge, int from, int to, int root, Use use, double length, double cost, double fibres) {
    public static final int LINK = -1;

    Segment withCost(double newCost) {
        return new Segment(edge, from, to, root, use, length, newCost, fibres);
    }

    Segment withFibres(double newFibres) {
        return new Segment(edge, from, to, root, use, length, cost, newFibres);
    }

    /** What must be done along a segment. */
    public enum Use {
        TRENCH,
        DUCT,
        DROP
    }
}
