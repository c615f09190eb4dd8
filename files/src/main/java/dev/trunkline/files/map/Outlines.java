package dev.trunkline.files.map;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/** Takes shapes apart, and changes them. */
final class Outlines {
    private Outlines() {}

    /** Its lines, and the rings of its areas. */
    static List<Coordinate[]> lines(Geometry shape) {
        List<Coordinate[]> lines = new ArrayList<>();
        shape.apply((GeometryComponentFilter) part -> {
            if (part instanceof LineString && !part.isEmpty()) {
                lines.add(part.getCoordinates());
            }
        });
        return lines;
    }

    /** Without its holes. */
    static Geometry filled(Geometry shape) {
        if (shape instanceof Polygon area) {
            return area.getNumInteriorRing() == 0 ? area : area.getFactory().createPolygon(area.getExteriorRing());
        }
        if (shape.getDimension() < 2 || shape.isEmpty()) {
            return shape;
        }
        return shape.getFactory()
                .buildGeometry(IntStream.range(0, shape.getNumGeometries())
                        .mapToObj(part -> filled(shape.getGeometryN(part)))
                        .toList());
    }

    static Geometry moved(Geometry shape, UnaryOperator<Coordinate> move) {
        Geometry copy = shape.copy();
        copy.apply((CoordinateFilter) position -> position.setCoordinate(move.apply(position)));
        copy.geometryChanged();
        return copy;
    }

    /** The centroid, unless that is outside the building. */
    static Coordinate middle(Geometry shape) {
        if (shape.getNumPoints() == 1) {
            return shape.getCoordinate();
        }
        Coordinate centroid = shape.getCentroid().getCoordinate();
        boolean isOutside = shape.getArea() > 0 && !SimplePointInAreaLocator.isContained(centroid, shape);
        return isOutside ? shape.getInteriorPoint().getCoordinate() : centroid;
    }

    /** The same for longitudes, which may lie on both sides of the 180th meridian. */
    static Coordinate middleInDegrees(Geometry shape) {
        Envelope box = shape.getEnvelopeInternal();
        if (box.getWidth() < 359 || box.getWidth() > 360) {
            return middle(shape);
        }
        Coordinate middle = middle(
                moved(shape, position -> new Coordinate(position.x < 0 ? position.x + 360 : position.x, position.y)));
        return new Coordinate(Math.IEEEremainder(middle.x, 360), middle.y);
    }
}
