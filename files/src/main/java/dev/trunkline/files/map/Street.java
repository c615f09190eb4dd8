package dev.trunkline.files.map;

import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.read.Quote;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * A street that fibre may follow.
 *
 * @param rate the cost of a metre
 * @param wholeCost the cost of all its lines, which takes the place of the rate, or not a number
 * @param status one of those of {@link dev.trunkline.core.model.Edges}
 * @param level tells a bridge from the street below it; blank on the ground
 */
record Street(
        MapEdges.Street names,
        List<Coordinate[]> lines,
        double rate,
        double wholeCost,
        byte status,
        String level,
        Build build) {
    enum Build {
        ROAD,
        /** The edge of a paved area. */
        SQUARE,
        /** A bridge, a tunnel or a ferry's route, on which no drop can end. */
        SPAN
    }

    boolean takesDrops() {
        return build != Build.SPAN;
    }

    /** The cost of a metre, with a whole cost spread over all the lines. */
    double rateAlong(Ruler ruler) {
        if (Double.isNaN(wholeCost)) {
            return rate;
        }
        double metres =
                lines.stream().mapToDouble(line -> ruler.metres(List.of(line))).sum();
        return metres == 0 ? rate : wholeCost / metres;
    }

    /** For a message. */
    String title() {
        return Quote.of(names.id()) + (names.name().isEmpty() ? "" : " (" + names.name() + ")");
    }
}
