package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** What the binary formats share in making shapes. A buffer that ends too soon throws its own exception. */
final class BinaryShapes {
    /** Shapefiles mark a missing number by a value beyond this, and other formats by NaN. */
    private static final double LARGEST = 1e38;

    private BinaryShapes() {}

    static Geometry point(double x, double y) {
        return isGiven(x, y) ? Shapes.point(new Coordinate(x, y)) : Shapes.all(List.of());
    }

    /** Keeps the first two axes. */
    static List<Coordinate> positions(ByteBuffer bytes, int count, int axes) {
        List<Coordinate> positions = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Coordinate position = new Coordinate(bytes.getDouble(), bytes.getDouble());
            if (!isGiven(position.x, position.y)) {
                throw new BadInputException("a coordinate is not a number");
            }
            positions.add(position);
            bytes.position(bytes.position() + (axes - 2) * Double.BYTES);
        }
        return positions;
    }

    /** The outline comes first, then the holes. */
    static Geometry polygon(List<List<Coordinate>> rings) {
        return Shapes.areaWithHoles(rings);
    }

    private static boolean isGiven(double x, double y) {
        return Math.abs(x) < LARGEST && Math.abs(y) < LARGEST;
    }
}
