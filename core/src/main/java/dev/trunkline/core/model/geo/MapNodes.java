package dev.trunkline.core.model.geo;

import java.util.List;

/**
 * What each node of a map is.
 *
 * @param kind {@link #JUNCTION}, {@link #PREMISES} or {@link #OFFICE}
 * @param labels each node's name or address, or blank
 * @param tooFar the premises that got no drop, and so have no edge
 */
public record MapNodes(byte[] kind, List<String> labels, List<TooFar> tooFar) {
    public static final byte JUNCTION = 0;
    public static final byte PREMISES = 1;
    public static final byte OFFICE = 2;

    /** The names of the kinds. */
    public static final List<String> KINDS = List.of("junction", "premises", "office");

    /** A node beyond the longest drop, with the nearest point on a street and the distance to it. */
    public record TooFar(int node, double x, double y, double metres) {}

    boolean fit(int nodeCount) {
        return kind.length == nodeCount
                && labels.size() == nodeCount
                && Geography.allUpTo(kind, OFFICE)
                && tooFar.stream()
                        .allMatch(far ->
                                far.node >= 0 && far.node < nodeCount && Double.isFinite(far.x + far.y + far.metres));
    }
}
