package dev.trunkline.files.map;

import dev.trunkline.core.model.geo.FlatMap;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicMask;
import org.locationtech.jts.geom.Coordinate;

/** Measures between positions: along geodesics on Earth, and straight on a local plane. */
record Ruler(boolean onEarth, FlatMap plane) {
    static Ruler around(Coordinate centre, boolean onEarth) {
        return new Ruler(onEarth, new FlatMap(onEarth, centre.x, centre.y));
    }

    double metres(Coordinate from, Coordinate to) {
        return onEarth
                ? Geodesic.WGS84.Inverse(from.y, from.x, to.y, to.x, GeodesicMask.DISTANCE).s12
                : from.distance(to);
    }

    double metres(List<Coordinate> line) {
        double metres = 0;
        for (int i = 1; i < line.size(); i++) {
            metres += metres(line.get(i - 1), line.get(i));
        }
        return metres;
    }

    /** The length on the plane of so many metres near a position. */
    double flatLength(double metres, Coordinate near) {
        return metres * plane.stretch(near.y);
    }

    /** The position on the plane on which neighbours are sought. */
    Coordinate flat(Coordinate position) {
        return new Coordinate(plane.east(position.x), plane.north(position.y));
    }

    Coordinate between(Coordinate from, Coordinate to, double fraction) {
        return new Coordinate(plane.xBetween(from.x, to.x, fraction), from.y + fraction * (to.y - from.y));
    }

    static String show(Coordinate position) {
        return show(position.x) + "," + show(position.y);
    }

    private static String show(double value) {
        return Math.abs(value) < 1e15
                ? BigDecimal.valueOf(value)
                        .setScale(6, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }

    static String showDistance(double metres) {
        return metres < 10_000
                ? String.format(Locale.ROOT, "%.0f m", metres)
                : String.format(Locale.ROOT, "%.0f km", metres / 1000);
    }
}
