package dev.trunkline.files.survey;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * A home that a design leaves out, and why.
 *
 * @param distance if it is beyond reach, its shortest way from an office; otherwise NaN
 */
public record Unserved(int node, Reason reason, @Nullable Gap gap, double distance) {
    Unserved(int node, Reason reason, @Nullable Gap gap) {
        this(node, reason, gap, Double.NaN);
    }

    public enum Reason {
        NOT_WORTH_COST("not worth its cost"),
        TOO_FAR("too far from a street"),
        CUT_OFF("cut off from every office"),
        BEYOND_REACH("beyond reach"),
        NO_SITE("no site for a terminal"),
        /** It may be worth its cost, and have lost to others. */
        UNFUNDED("not chosen within the budget");

        private final String label;

        Reason(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /**
     * What lies between a home and the network.
     *
     * @param from the end on the home's side; null, as the other is, where there are no coordinates
     * @param closedEdge the id of the closed edge that makes the gap, if one does
     */
    public record Gap(
            @Nullable Coordinate from,
            @Nullable Coordinate to,
            double length,
            @Nullable String closedEdge) {}
}
