package dev.trunkline.files.read.feature;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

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

    static Geometry all(List<Geometry> parts) {
        return FACTORY.buildGeometry(new ArrayList<>(parts));
    }
}
