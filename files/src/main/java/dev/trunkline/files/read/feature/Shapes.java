package dev.trunkline.files.read.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Makes JTS shapes of positions, forgiving what real files hold: open rings and lines of one point. */
final class Shapes {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private Shapes() {}

    static Geometry point(Coordinate position) {
        return FACTORY.createPoint(position);
    }

    static Geometry line(List<Coordinate> positions) {
        return positions.size() < 2 ? all(List.of()) : FACTORY.createLineString(positions.toArray(Coordinate[]::new));
    }

    static Geometry area(List<Coordinate> outline) {
        Coordinate[] given = outline.toArray(new Coordinate[outline.size()]);
        Coordinate[] ring = given;
        if (given.length > 0 && !given[0].equals2D(given[given.length - 1])) {
            ring = Arrays.copyOf(given, given.length + 1);
            ring[given.length] = given[0].copy();
        }
        return ring.length <= LinearRing.MINIMUM_VALID_SIZE
                ? FACTORY.createMultiPointFromCoords(given)
                : FACTORY.createPolygon(ring);
    }

    /** The first ring is the outline, and the others are holes. */
    static Geometry areaWithHoles(List<List<Coordinate>> rings) {
        Geometry outline = area(rings.isEmpty() ? List.of() : rings.get(0));
        if (rings.size() < 2 || !(outline instanceof Polygon whole)) {
            return outline;
        }
        LinearRing[] holes = rings.stream()
                .skip(1)
                .map(Shapes::area)
                .filter(Polygon.class::isInstance)
                .map(hole -> ((Polygon) hole).getExteriorRing())
                .toArray(LinearRing[]::new);
        return FACTORY.createPolygon(whole.getExteriorRing(), holes);
    }

    static Geometry all(List<Geometry> parts) {
        return parts.size() == 1 && !(parts.get(0) instanceof GeometryCollection)
                ? parts.get(0)
                : FACTORY.buildGeometry(new ArrayList<>(parts));
    }
}
