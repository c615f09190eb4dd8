package dev.trunkline.files.map;

import dev.trunkline.core.model.geo.MapEdges;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * A street that fibre may follow.
 *
 * @param rate the cost of a metre
 * @param wholeCost the cost of all its lines, which takes the place of the rate, or not a number
 * @param status one of those of {@link dev.trunkline.core.model.Edges}
 * @param level OpenStreetMap's layer, which tells a bridge from the street below it
 */
record Street(
        MapEdges.Street names, List<Coordinate[]> lines, double rate, double wholeCost, byte status, String level) {}
