package dev.trunkline.files.map;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * What was read of a map, and what was assumed, left out or found suspect, each as sentences.
 *
 * @param places the gravest kinds first, and at most {@value #MOST_PLACES_OF_A_KIND} of each
 * @param counts how many places of each kind there are in all
 */
public record MapReport(
        int rules,
        boolean onEarth,
        List<File> files,
        Totals totals,
        List<String> assumed,
        List<String> leftOut,
        List<String> suspect,
        List<Place> places,
        Map<Finding, Integer> counts) {
    public static final int MOST_PLACES_OF_A_KIND = 5_000;

    /** A file that was read. Its role is the flag that gave it, without the hyphens. */
    public record File(String name, String role, int features, String crs) {}

    /** What the graph holds. Homes are reachable from an office or, with none, from the longest network. */
    public record Totals(
            int streets,
            double streetMetres,
            int obstacles,
            int offices,
            int premises,
            double homes,
            double reachableHomes) {}

    /** A place that deserves a look, in WGS 84 or local metres. A row that is left out may have no position. */
    public record Place(
            Finding kind, String message, @Nullable Coordinate position) {}
}
