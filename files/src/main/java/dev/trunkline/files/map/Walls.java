package dev.trunkline.files.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.hprtree.HPRtree;

/** The straight pieces of the obstacles, on a ruler's plane, and what can be seen past them. */
final class Walls {
    /** A line may start or end on a wall, as where a street is the edge of a lake. */
    private static final double TOUCH = 0.05;

    /** How far along a street a drop keeps from the last point that a wall hides. */
    private static final double CLEARANCE = 0.5;

    private final HPRtree tree = new HPRtree();

    private record Shadow(double from, double to) {}

    Walls(List<Coordinate[]> lines, Ruler ruler) {
        for (Coordinate[] line : lines) {
            Coordinate[] flat = Arrays.stream(line).map(ruler::flat).toArray(Coordinate[]::new);
            for (int i = 1; i < flat.length; i++) {
                tree.insert(new Envelope(flat[i - 1], flat[i]), new LineSegment(flat[i - 1], flat[i]));
            }
        }
        tree.build();
    }

    boolean block(Coordinate from, Coordinate to) {
        List<LineSegment> near = in(new Envelope(from, to));
        if (near.isEmpty()) {
            return false;
        }
        LineSegment whole = new LineSegment(from, to);
        double margin = TOUCH / whole.getLength();
        if (margin >= 0.5) {
            return false;
        }
        LineSegment inner = new LineSegment(whole.pointAlong(margin), whole.pointAlong(1 - margin));
        for (LineSegment wall : near) {
            if (wall.intersection(inner) != null) {
                return true;
            }
        }
        return false;
    }

    private List<LineSegment> in(Envelope box) {
        List<LineSegment> found = new ArrayList<>();
        tree.query(box, item -> found.add((LineSegment) item));
        return found;
    }

    Horizon horizon(Coordinate home, double radius) {
        Envelope box = new Envelope(home);
        box.expandBy(radius);
        return new Horizon(home, in(box), TOUCH);
    }

    /** The nearest point of a street, within the limit, that no wall hides from a home; or null. */
    @Nullable
    Coordinate nearestVisible(Coordinate home, LineSegment street, double limit) {
        Coordinate nearest = street.closestPoint(home);
        if (!block(home, nearest)) {
            return nearest;
        }
        Envelope triangle = new Envelope(street.p0, street.p1);
        triangle.expandToInclude(home);
        Envelope reach = new Envelope(home);
        reach.expandBy(limit);
        double length = street.getLength();
        List<Shadow> shadows = in(triangle.intersection(reach)).stream()
                .map(wall -> shadow(wall, home, street, length))
                .filter(Objects::nonNull)
                .toList();
        double start = street.segmentFraction(home) * length;
        return DoubleStream.of(-1, 1)
                .map(direction -> firstLit(shadows, start, direction))
                .filter(along -> along >= 0 && along <= length)
                .mapToObj(along -> street.pointAlong(along / length))
                .filter(point -> point.distance(home) <= limit && !block(home, point))
                .min(Comparator.comparingDouble(home::distance))
                .orElse(null);
    }

    /** Walks along the street, forwards for 1 and backwards for -1, until it leaves the shadows. */
    private static double firstLit(List<Shadow> shadows, double start, double direction) {
        double reached = start * direction;
        List<Shadow> ahead = shadows.stream()
                .map(shadow -> direction > 0 ? shadow : new Shadow(-shadow.to, -shadow.from))
                .sorted(Comparator.comparingDouble(Shadow::from))
                .toList();
        for (Shadow shadow : ahead) {
            if (shadow.from - CLEARANCE <= reached) {
                reached = Math.max(reached, shadow.to + CLEARANCE);
            }
        }
        return reached * direction;
    }

    /** The stretch of the street's line, in metres from its start, that a wall hides from the home. */
    private static @Nullable Shadow shadow(LineSegment wall, Coordinate home, LineSegment street, double length) {
        Coordinate eye = inFrame(home, street, length);
        if (Math.abs(eye.y) <= 2 * TOUCH) {
            return null;
        }
        Coordinate first = inFrame(wall.p0, street, length);
        Coordinate second = inFrame(wall.p1, street, length);
        // Depth runs from 0 at the home to 1 at the street, and only the part of the wall between them casts a shadow.
        double firstDepth = 1 - first.y / eye.y;
        double secondDepth = 1 - second.y / eye.y;
        double least = 1e-6;
        double most = 1 - TOUCH / Math.abs(eye.y) / 10;
        if (Math.max(firstDepth, secondDepth) < least || Math.min(firstDepth, secondDepth) > most) {
            return null;
        }
        double[] ends = new double[2];
        for (int end = 0; end < 2; end++) {
            double depth = Math.max(least, Math.min(most, end == 0 ? firstDepth : secondDepth));
            double fraction = firstDepth == secondDepth ? end : (depth - firstDepth) / (secondDepth - firstDepth);
            ends[end] = eye.x + (first.x + fraction * (second.x - first.x) - eye.x) / depth;
        }
        return new Shadow(Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1]));
    }

    /** Metres along the street, and to its left. */
    private static Coordinate inFrame(Coordinate point, LineSegment street, double length) {
        double east = (street.p1.x - street.p0.x) / length;
        double north = (street.p1.y - street.p0.y) / length;
        double x = point.x - street.p0.x;
        double y = point.y - street.p0.y;
        return new Coordinate(x * east + y * north, y * east - x * north);
    }
}
