package dev.trunkline.files.map;

import dev.trunkline.files.map.StreetMesh.Join;
import dev.trunkline.files.map.StreetMesh.Segment;
import dev.trunkline.files.map.StreetMesh.Vertex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Deals with streets that cross on one level with no vertex. Those that plainly meet are joined: an overshoot, a street
 * that ends at the crossing, and the edge of a square. The rest may be bridges that the file does not mark, and are
 * joined only on request.
 */
final class Crossings {
    /** No bridge ends so soon after the street that it spans. */
    private static final double LONGEST_OVERSHOOT = 10;

    private static final double STEPS_PER_METRE = 10;

    private final StreetMesh mesh;
    private final SegmentIndex index;
    private final Ruler ruler;
    private final double tolerance;
    private final Findings findings;
    private final IdentityHashMap<Street, List<Join>> joinsByStreet = new IdentityHashMap<>();
    private final Set<List<Long>> marked = new HashSet<>();

    Crossings(StreetMesh mesh, SegmentIndex index, Ruler ruler, double tolerance, Findings findings) {
        this.mesh = mesh;
        this.index = index;
        this.ruler = ruler;
        this.tolerance = tolerance;
        this.findings = findings;
        for (Join join : mesh.joins()) {
            Stream.of(join.fromStreet(), join.toStreet())
                    .forEach(street -> joinsByStreet
                            .computeIfAbsent(street, first -> new ArrayList<>())
                            .add(join));
        }
    }

    void join(boolean joinsAll) {
        Set<Segment> done = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Segment first : mesh.segments()) {
            done.add(first);
            for (Segment second : index.around(first, 0)) {
                boolean mayCross = !second.touches(first.start)
                        && !second.touches(first.end)
                        && !done.contains(second)
                        && first.street.level().equals(second.street.level());
                Coordinate flat = mayCross ? first.flat.intersection(second.flat) : null;
                if (flat != null) {
                    settle(first, second, flat, joinsAll);
                }
            }
        }
        if (findings.count(Finding.OVERSHOOT) > 0) {
            findings.assumed(
                    "Streets that end just beyond another are joined to it: " + findings.count(Finding.OVERSHOOT));
        }
        if (findings.count(Finding.JOINED_CROSSING) > 0) {
            findings.assumed("Crossings with no vertex that were joined: " + findings.count(Finding.JOINED_CROSSING));
        }
        if (findings.count(Finding.CROSSING) > 0) {
            findings.suspect("Crossings with no vertex, where streets stay apart: "
                    + findings.countAndFirst(Finding.CROSSING) + "; --join-crossings joins them");
        }
    }

    private void settle(Segment first, Segment second, Coordinate flat, boolean joinsAll) {
        Coordinate position = mesh.along(first, first.flat.segmentFraction(flat));
        double metre = ruler.flatLength(1, position);
        double overshoot = Math.min(toDeadEnd(first, flat), toDeadEnd(second, flat)) / metre;
        boolean isOvershoot = tolerance > 0 && overshoot <= Math.max(LONGEST_OVERSHOOT, tolerance);
        if (!isOvershoot && isJoinedNear(first, second, flat, 2 * tolerance * metre)) {
            return;
        }
        boolean isPlain = isOvershoot
                || Stream.of(first, second)
                        .anyMatch(segment -> segment.street.build() == Street.Build.SQUARE
                                || endsAt(segment, flat, tolerance * metre));
        if (isPlain || joinsAll) {
            mesh.connect(first, second, position);
        }
        boolean isWorthMarking = isOvershoot ? overshoot > tolerance : !isPlain;
        // Where a crossing falls on a vertex, two segments of the street find it.
        if (isWorthMarking
                && marked.add(List.of(Math.round(flat.x * STEPS_PER_METRE), Math.round(flat.y * STEPS_PER_METRE)))) {
            findings.mark(
                    isOvershoot ? Finding.OVERSHOOT : joinsAll ? Finding.JOINED_CROSSING : Finding.CROSSING,
                    first.street.title() + " crosses " + second.street.title() + " at " + Ruler.show(position),
                    position);
        }
    }

    /** Whether a near miss or a common vertex has connected the two streets there already. */
    private boolean isJoinedNear(Segment first, Segment second, Coordinate flat, double near) {
        boolean shareVertex = Stream.of(first.start, first.end)
                .anyMatch(end -> end.flat.distance(flat) <= near
                        && end.segments.stream()
                                .anyMatch(next -> next.touches(second.start) || next.touches(second.end)));
        List<Join> ofSecond = joinsByStreet.getOrDefault(second.street, List.of());
        return shareVertex
                || joinsByStreet.getOrDefault(first.street, List.of()).stream()
                        .anyMatch(join -> join.from().flat.distance(flat) <= near
                                && ofSecond.stream().anyMatch(other -> other.from().index == join.from().index));
    }

    /** Whether the segment's street ends there, even if another goes on from it. */
    private static boolean endsAt(Segment segment, Coordinate flat, double near) {
        return Stream.of(segment.start, segment.end)
                .anyMatch(end -> end.flat.distance(flat) <= near
                        && end.segments.stream()
                                        .filter(other -> other.street.names().equals(segment.street.names()))
                                        .count()
                                == 1);
    }

    /** The length from a point of the segment to the nearer dead end, or infinity if both are far or past a junction. */
    private double toDeadEnd(Segment segment, Coordinate flat) {
        return Math.min(toDeadEnd(segment, segment.start, flat), toDeadEnd(segment, segment.end, flat));
    }

    private double toDeadEnd(Segment segment, Vertex towards, Coordinate flat) {
        double limit = 2 * Math.max(LONGEST_OVERSHOOT, tolerance);
        double length = towards.flat.distance(flat);
        Vertex at = towards;
        Vertex before = segment.otherEnd(towards);
        while (at.segments.size() == 2 && length <= limit && at.index != segment.otherEnd(towards).index) {
            Segment next = at.segments.get(at.segments.get(0).touches(before) ? 1 : 0);
            length += next.length;
            before = at;
            at = next.otherEnd(at);
        }
        return at.isDeadEnd() ? length : Double.POSITIVE_INFINITY;
    }
}
