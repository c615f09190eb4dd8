package dev.trunkline.files.read.feature;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.linemerge.LineMerger;

/** Assembles the area of a relation from its ways, which come in any order and direction. */
final class OsmRings {
    private OsmRings() {}

    /** Empty unless the outer ways close, since an extract may lack some. */
    static Optional<Geometry> area(Geometry outerWays, Geometry innerWays) {
        List<LineString> outlines = merged(outerWays);
        if (outlines.isEmpty() || !outlines.stream().allMatch(LineString::isClosed)) {
            return Optional.empty();
        }
        List<LineString> holes =
                merged(innerWays).stream().filter(LineString::isClosed).toList();
        return Optional.of(Shapes.all(
                outlines.stream().map(outline -> withHoles(outline, holes)).toList()));
    }

    private static Geometry withHoles(LineString outline, List<LineString> holes) {
        List<List<Coordinate>> rings = new ArrayList<>();
        rings.add(List.of(outline.getCoordinates()));
        Geometry whole = Shapes.area(rings.get(0));
        holes.stream()
                .filter(hole -> SimplePointInAreaLocator.isContained(hole.getCoordinate(), whole))
                .forEach(hole -> rings.add(List.of(hole.getCoordinates())));
        return Shapes.areaWithHoles(rings);
    }

    private static List<LineString> merged(Geometry ways) {
        LineMerger merger = new LineMerger();
        merger.add(ways);
        Collection<?> lines = merger.getMergedLineStrings();
        return lines.stream().map(LineString.class::cast).toList();
    }
}
