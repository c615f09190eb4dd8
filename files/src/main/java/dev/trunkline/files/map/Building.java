package dev.trunkline.files.map;

import dev.trunkline.core.model.geo.FlatMap;
import dev.trunkline.files.read.feature.Feature;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/**
 * Premises as a file has them: an outline or a point, before their homes are counted.
 *
 * @param site whose homes are not a number unless the file gives them
 * @param type such as house or garage; blank if the file does not say
 * @param address the street, number and unit; blank with no number or unit
 */
record Building(Site site, Feature feature, PlacedLayer placed, String type, String address) {
    private static final double METRES_PER_DEGREE = 111_300;

    boolean isOutline() {
        return feature.shape().getDimension() > 0;
    }

    /** Whether the planner has said what it is worth, so that no rule may overrule it. */
    boolean hasOwnValues() {
        return !Double.isNaN(site.homes()) || !Double.isNaN(site.prize()) || site.isRequired();
    }

    /** The outline on a ruler's plane. Empty for a point, and for an outline with a corner that is no position. */
    Geometry flatOutline(Ruler ruler) {
        return moved(ruler::flat);
    }

    private Geometry moved(UnaryOperator<Coordinate> toPlane) {
        Geometry shape = feature.shape();
        if (shape instanceof LineString ring && ring.getNumPoints() > 3) {
            shape = shape.getFactory().createPolygon(ring.getCoordinates());
        }
        Geometry flat =
                Outlines.moved(shape, position -> toPlane.apply(placed.crs().convert(position)));
        return flat.getDimension() == 2 && Double.isFinite(flat.getArea())
                ? flat
                : shape.getFactory().createPolygon();
    }

    /** In square metres, or 0 for a point. */
    double footprint() {
        if (!isOutline()) {
            return 0;
        }
        if (!placed.crs().onEarth()) {
            return moved(UnaryOperator.identity()).getArea();
        }
        // Over one building, the Earth is flat enough for a sphere's degrees.
        Coordinate middle = site.position();
        double eastward = METRES_PER_DEGREE * StrictMath.cos(Math.toRadians(middle.y));
        return moved(position -> new Coordinate(
                        FlatMap.wrapped(position.x - middle.x) * eastward, (position.y - middle.y) * METRES_PER_DEGREE))
                .getArea();
    }
}
