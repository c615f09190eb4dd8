package dev.trunkline.core.model.geo;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where each edge of a map runs.
 *
 * @param kind {@link #STREET}, {@link #DROP} or {@link #LINE}
 * @param metres each edge's length on the ground
 * @param street each edge's index in {@code streets}, or {@link #NO_STREET}
 * @param bendStart an edge's bends are the points from its entry up to the next, so there is one entry more than edges
 * @param bends x and y of the points between each edge's ends, in order from its first end
 */
public record MapEdges(
        byte[] kind, double[] metres, int[] street, List<Street> streets, int[] bendStart, double[] bends) {
    public static final byte STREET = 0;
    public static final byte DROP = 1;

    /** A straight line between two sites, on a map with no streets. */
    public static final byte LINE = 2;

    /** The names of the kinds. */
    public static final List<String> KINDS = List.of("street", "drop", "line");

    public static final int NO_STREET = -1;

    /** A street as the user's file has it. The name and the class may be blank. */
    public record Street(String id, String name, String roadClass, boolean isPrivate) {
        public Street(String id, String name, String roadClass) {
            this(id, name, roadClass, false);
        }
    }

    public @Nullable Street streetOf(int edge) {
        return street[edge] == NO_STREET ? null : streets.get(street[edge]);
    }

    boolean fit(int edgeCount) {
        return kind.length == edgeCount
                && metres.length == edgeCount
                && street.length == edgeCount
                && bendStart.length == edgeCount + 1
                && Geography.allUpTo(kind, LINE)
                && Geography.allFinite(metres)
                && Geography.allFinite(bends)
                && Arrays.stream(street).allMatch(index -> index >= NO_STREET && index < streets.size())
                && bendsAreInOrder();
    }

    private boolean bendsAreInOrder() {
        int previous = 0;
        for (int start : bendStart) {
            if (start < previous) {
                return false;
            }
            previous = start;
        }
        return 2L * previous == bends.length;
    }
}
