package dev.trunkline.files.map;

import dev.trunkline.files.read.feature.Feature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** Finds what geocoders and databases write where they have no position: zeros far from all else, and rows of nines. */
final class MissingPositions {
    private static final Set<Double> NO_DATA = Set.of(-999.0, -9999.0, -99999.0, -999999.0);

    /** How far from all else 0,0 must be, as a longitude and a latitude or in a projection. */
    private static final double FAR_FOR_ORIGIN = 5_000;

    /** The same for one zero, which is true of Greenwich and of Quito, and for a local grid. */
    private static final double FAR = 200_000;

    private static final int MOST_LANDMARKS = 1_000;

    private MissingPositions() {}

    /** Whether it is a point that may stand for no position, and so says nothing of its file's coordinate system. */
    static boolean isPlaceholder(Geometry shape) {
        return shape instanceof Point point
                && !point.isEmpty()
                && (point.getX() == 0 || point.getY() == 0 || isNoData(point.getCoordinate()));
    }

    private static boolean isNoData(Coordinate given) {
        return given.x == given.y && NO_DATA.contains(given.x);
    }

    /** Whether it is a point that stands for no position, whatever the rest of the map. */
    static boolean isPlain(Geometry shape, Crs crs) {
        return isPlaceholder(shape)
                && crs.onEarth()
                && (isNoData(shape.getCoordinate())
                        || (isOrigin(shape.getCoordinate()) && !Crs.isInDegrees(crs.convert(shape.getCoordinate()))));
    }

    private static boolean isOrigin(Coordinate given) {
        return given.x == 0 && given.y == 0;
    }

    /** Gives a test for the buildings that have a zero in their position and lie far from all that have none. */
    static Predicate<Building> among(
            List<Building> buildings, List<Site> offices, List<Street> streets, boolean onEarth) {
        List<Coordinate> landmarks = new ArrayList<>();
        offices.forEach(office -> landmarks.add(office.position()));
        streets.forEach(street -> street.lines().forEach(line -> landmarks.add(line[0])));
        buildings.stream()
                .filter(building -> !isPlaceholder(building.feature().shape()))
                .forEach(building -> landmarks.add(building.site().position()));
        int step = landmarks.size() / MOST_LANDMARKS + 1;
        return building -> {
            if (landmarks.isEmpty() || !isPlaceholder(building.feature().shape())) {
                return false;
            }
            Coordinate position = building.site().position();
            Ruler ruler = Ruler.around(position, onEarth);
            double far = onEarth && isOrigin(building.feature().shape().getCoordinate()) ? FAR_FOR_ORIGIN : FAR;
            return IntStream.iterate(0, i -> i < landmarks.size(), i -> i + step)
                    .allMatch(i -> ruler.flat(landmarks.get(i)).distance(new Coordinate(0, 0)) > far);
        };
    }

    /** A street's lines or the edge of a square, broken wherever a vertex lies at 0,0 and far from the others. */
    static List<Coordinate[]> placedLines(Feature feature, PlacedLayer placed, Findings findings) {
        List<Coordinate[]> lines = new ArrayList<>();
        for (Coordinate[] line : placed.lines(feature, Outlines.filled(feature.shape()))) {
            int start = 0;
            for (int i = 0; i < line.length; i++) {
                if (placed.crs().onEarth()
                        && isOrigin(line[i])
                        && Arrays.stream(line).allMatch(other -> isOrigin(other) || Math.hypot(other.x, other.y) > 2)) {
                    findings.mark(Finding.MISSING_POSITION, placed.place(feature) + ": a vertex lies at 0,0", null);
                    findings.leftOut(
                            placed.source().name() + ": streets end where a vertex lies at 0,0, far from the others");
                    lines.add(Arrays.copyOfRange(line, start, i));
                    start = i + 1;
                }
            }
            lines.add(start == 0 ? line : Arrays.copyOfRange(line, start, line.length));
        }
        lines.removeIf(line -> line.length < 2);
        return lines;
    }
}
