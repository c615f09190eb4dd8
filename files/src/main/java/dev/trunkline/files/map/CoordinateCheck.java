package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.map.StreetMesh.Segment;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;

/** Notices coordinates that are valid but cannot be meant, and tries whether swapping them would mend it. */
final class CoordinateCheck {
    private static final double LONGEST_TYPICAL_SEGMENT = 200_000;
    private static final double FARTHEST_OFFICE = 5_000;

    private final Ruler ruler;
    private final String landmark;
    private final ToDoubleFunction<Coordinate> metresToLandmark;
    private final double near;
    private final Consumer<String> notes;

    /** Sites belong no farther than {@code near} metres from a landmark, such as a street. */
    CoordinateCheck(
            Ruler ruler,
            String landmark,
            ToDoubleFunction<Coordinate> metresToLandmark,
            double near,
            Consumer<String> notes) {
        this.ruler = ruler;
        this.landmark = landmark;
        this.metresToLandmark = metresToLandmark;
        this.near = near;
        this.notes = notes;
    }

    static void checkSegments(List<Segment> segments, Ruler ruler) {
        if (segments.isEmpty()) {
            throw new BadInputException("the streets have no length");
        }
        long huge = segments.stream()
                .filter(segment -> segment.flat.getLength() > LONGEST_TYPICAL_SEGMENT)
                .filter(segment -> ruler.metres(segment.start.position, segment.end.position) > LONGEST_TYPICAL_SEGMENT)
                .count();
        if (ruler.onEarth() && 2 * huge > segments.size()) {
            throw new BadInputException("as longitudes and latitudes, most streets run straight for over 200 km; "
                    + "if their coordinates are metres, add --crs local");
        }
    }

    void checkOffice(Site office, double metres) {
        String where =
                office.place() + ": the office is " + Ruler.showDistance(metres) + " from the nearest " + landmark;
        double farthest = Math.max(near, FARTHEST_OFFICE);
        if (metres > farthest) {
            Coordinate position = office.position();
            throw new BadInputException(where
                    + (fitsSwapped(position, farthest)
                            ? "; longitude and latitude look swapped: the longitude comes first, as in "
                                    + Ruler.show(swapped(position)) + " (if it is the files that have the latitude "
                                    + "first, add --crs latlon)"
                            : "; check its position and the files' coordinate system (--crs)"));
        }
        if (metres > near) {
            notes.accept(where);
        }
    }

    /** Refuses a map on which all premises are far from the streets, and points out single ones that look swapped. */
    void checkPremises(List<Site> far, List<Site> sites) {
        if (far.isEmpty()) {
            return;
        }
        if (far.size() == sites.stream().filter(site -> !site.isOffice()).count()) {
            refuseIfElsewhere(far);
        }
        List<Site> swapped =
                far.stream().filter(site -> fitsSwapped(site.position(), near)).toList();
        if (!swapped.isEmpty()) {
            notes.accept(swapped.get(0).place() + ": longitude and latitude look swapped; premises like that: "
                    + swapped.size());
        }
    }

    private void refuseIfElsewhere(List<Site> premises) {
        double metres = premises.stream()
                .mapToDouble(site -> metresToLandmark.applyAsDouble(site.position()))
                .min()
                .orElse(0);
        if (metres > FARTHEST_OFFICE) {
            Site first = premises.get(0);
            throw new BadInputException(first.place() + ": these and all other premises are "
                    + Ruler.showDistance(metres) + " or more from the nearest " + landmark
                    + (fitsSwapped(first.position(), FARTHEST_OFFICE)
                            ? "; longitude and latitude look swapped: swap them, or add --premises-crs latlon"
                            : "; check that the files cover the same place, and their coordinate systems (--crs)"));
        }
    }

    private boolean fitsSwapped(Coordinate position, double metres) {
        Coordinate swapped = swapped(position);
        return ruler.onEarth() && Crs.isInDegrees(swapped) && metresToLandmark.applyAsDouble(swapped) <= metres;
    }

    private static Coordinate swapped(Coordinate position) {
        return new Coordinate(position.y, position.x);
    }
}
