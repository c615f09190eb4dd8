package dev.trunkline.files.read.feature;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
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
        CoordinateList ring = new CoordinateList(outline.toArray(Coordinate[]::new));
        ring.closeRing();
        return ring.size() <= LinearRing.MINIMUM_VALID_SIZE
                ? FACTORY.createMultiPointFromCoords(outline.toArray(Coordinate[]::new))
                : FACTORY.createPolygon(ring.toCoordinateArray());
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
        return FACTORY.buildGeometry(new ArrayList<>(parts));
    }
}
