package dev.trunkline.files.map;

import dev.trunkline.files.map.StreetMesh.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.ItemBoundable;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the segments near a position. */
final class SegmentIndex {
    private static final double FIRST_RADIUS = 32;

    private final Ruler ruler;
    private final STRtree tree = new STRtree();

    SegmentIndex(List<Segment> segments, Ruler ruler) {
        this.ruler = ruler;
        segments.forEach(segment -> tree.insert(new Envelope(segment.start.flat, segment.end.flat), segment));
        tree.build();
    }

    List<Segment> within(Coordinate position, double metres) {
        Coordinate flat = ruler.flat(position);
        double radius = metres * ruler.plane().stretch(position.y);
        Envelope box = new Envelope(flat);
        box.expandBy(radius);
        List<Segment> found = new ArrayList<>();
        tree.query(box, item -> {
            if (item instanceof Segment segment && segment.flat.distance(flat) <= radius) {
                found.add(segment);
            }
        });
        return found;
    }

    /** The segments whose boxes come within so much of a segment's, on the plane. */
    List<Segment> around(Segment segment, double margin) {
        Envelope box = new Envelope(segment.start.flat, segment.end.flat);
        box.expandBy(margin);
        List<Segment> found = new ArrayList<>();
        tree.query(box, item -> found.add((Segment) item));
        return found;
    }

    /** The nearest segment that passes the test and is no farther than the limit. */
    @Nullable
    Segment nearest(Coordinate position, double limit, Predicate<Segment> test) {
        Coordinate flat = ruler.flat(position);
        for (double radius = FIRST_RADIUS; ; radius *= 2) {
            Segment nearest = null;
            for (Segment segment : within(position, Math.min(radius, limit))) {
                boolean isNearer = nearest == null || segment.flat.distance(flat) < nearest.flat.distance(flat);
                nearest = isNearer && test.test(segment) ? segment : nearest;
            }
            if (nearest != null || radius >= limit) {
                return nearest;
            }
        }
    }

    /** The nearest segment, however far. */
    Segment nearest(Coordinate position) {
        Coordinate flat = ruler.flat(position);
        return (Segment) tree.nearestNeighbour(
                new Envelope(flat),
                flat,
                (first, second) -> segmentOf(first, second).flat.distance(flat));
    }

    private static Segment segmentOf(ItemBoundable first, ItemBoundable second) {
        return first.getItem() instanceof Segment segment ? segment : (Segment) second.getItem();
    }
}
