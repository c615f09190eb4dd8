package dev.trunkline.files.map;

import dev.trunkline.files.map.StreetMesh.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.SpatialIndex;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.locationtech.jts.index.strtree.ItemBoundable;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the segments near a position. */
final class SegmentIndex {
    private static final double FIRST_RADIUS = 32;
    private static final double USUAL_DISTANCE = 256;

    private final Ruler ruler;
    private final List<Segment> segments;
    private final SpatialIndex tree;
    private @Nullable STRtree forAnyDistance;

    /** The Hilbert tree is the faster, but the first rules break ties in the order of the other. */
    SegmentIndex(List<Segment> segments, Ruler ruler, MapRules rules) {
        this.ruler = ruler;
        this.segments = List.copyOf(segments);
        this.tree = filled(rules.isFirst() ? new STRtree() : new HPRtree());
    }

    private <T extends SpatialIndex> T filled(T index) {
        segments.forEach(segment -> index.insert(new Envelope(segment.start.flat, segment.end.flat), segment));
        return index;
    }

    /** An index of some of the segments. */
    SegmentIndex of(Predicate<Segment> test) {
        List<Segment> some = segments.stream().filter(test).toList();
        return some.size() == segments.size() ? this : new SegmentIndex(some, ruler, MapRules.SECOND);
    }

    boolean isEmpty() {
        return segments.isEmpty();
    }

    List<Segment> within(Coordinate position, double metres) {
        return near(ruler.flat(position), ruler.flatLength(metres, position));
    }

    private List<Segment> near(Coordinate flat, double radius) {
        Envelope box = new Envelope(flat);
        box.expandBy(radius);
        List<Segment> found = new ArrayList<>();
        tree.query(box, item -> {
            if (item instanceof Segment segment && Rough.isWithin(segment.flat, flat, radius)) {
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
        double stretch = ruler.plane().stretch(position.y);
        for (double radius = FIRST_RADIUS; ; radius *= 2) {
            Segment nearest = null;
            double least = Double.POSITIVE_INFINITY;
            for (Segment segment : near(flat, Math.min(radius, limit) * stretch)) {
                if (Rough.distance(segment.flat, flat) > least + Rough.ERROR) {
                    continue;
                }
                double distance = segment.flat.distance(flat);
                if (distance < least && test.test(segment)) {
                    nearest = segment;
                    least = distance;
                }
            }
            if (nearest != null || radius >= limit) {
                return nearest;
            }
        }
    }

    /** The nearest segment, however far. */
    Segment nearest(Coordinate position) {
        Coordinate flat = ruler.flat(position);
        Segment near = tree instanceof STRtree ? null : nearest(position, USUAL_DISTANCE, segment -> true);
        if (near != null) {
            return near;
        }
        if (forAnyDistance == null) {
            forAnyDistance = tree instanceof STRtree same ? same : filled(new STRtree());
        }
        return (Segment) forAnyDistance.nearestNeighbour(
                new Envelope(flat),
                flat,
                (first, second) -> segmentOf(first, second).flat.distance(flat));
    }

    private static Segment segmentOf(ItemBoundable first, ItemBoundable second) {
        return first.getItem() instanceof Segment segment ? segment : (Segment) second.getItem();
    }
}
