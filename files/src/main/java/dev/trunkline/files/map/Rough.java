package dev.trunkline.files.map;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Distances on the plane that are many times quicker than JTS's, and differ from them in the last bits. They sift
 * candidates, and JTS settles what is within {@link #ERROR}, so that no graph depends on them.
 */
final class Rough {
    static final double ERROR = 1e-4;

    private Rough() {}

    static double distance(Coordinate from, Coordinate to) {
        return length(to.x - from.x, to.y - from.y);
    }

    static double distance(LineSegment line, Coordinate point) {
        double east = line.p1.x - line.p0.x;
        double north = line.p1.y - line.p0.y;
        double x = point.x - line.p0.x;
        double y = point.y - line.p0.y;
        double along = x * east + y * north;
        double square = east * east + north * north;
        double fraction = along <= 0 ? 0 : along >= square ? 1 : along / square;
        return length(x - fraction * east, y - fraction * north);
    }

    /** Just what JTS would answer. */
    static boolean isWithin(LineSegment line, Coordinate point, double radius) {
        double distance = distance(line, point);
        return Math.abs(distance - radius) > ERROR ? distance < radius : line.distance(point) <= radius;
    }

    private static double length(double east, double north) {
        return Math.sqrt(east * east + north * north);
    }
}
