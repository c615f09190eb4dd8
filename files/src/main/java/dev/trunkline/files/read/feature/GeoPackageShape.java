package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Triangle;

/** Reads a GeoPackage's header and well-known binary. JTS's reader lacks the arcs that cadastres are drawn with. */
final class GeoPackageShape {
    private static final int HEADER_BYTES = 8;
    private static final List<Integer> ENVELOPE_BYTES = List.of(0, 32, 48, 48, 64);
    private static final int DEEPEST = 16;

    /** Chords of this angle are 0.02% shorter than their arcs. */
    private static final double ARC_STEP = Math.toRadians(4);

    private enum Type {
        GEOMETRY,
        POINT,
        LINE,
        POLYGON,
        MULTI_POINT,
        MULTI_LINE,
        MULTI_POLYGON,
        COLLECTION,
        ARCS,
        COMPOUND_CURVE,
        CURVE_POLYGON,
        MULTI_CURVE,
        MULTI_SURFACE,
        CURVE,
        SURFACE,
        POLYHEDRON,
        TIN,
        TRIANGLE
    }

    private static final List<Type> TYPE_BY_CODE = List.of(Type.values());

    private final ByteBuffer bytes;

    private GeoPackageShape(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    static Geometry read(byte @Nullable [] stored) {
        if (stored == null) {
            return Shapes.all(List.of());
        }
        try {
            if (stored[0] != 'G' || stored[1] != 'P') {
                throw new BadInputException("the shape is not in GeoPackage's form");
            }
            return new GeoPackageShape(
                            ByteBuffer.wrap(stored).position(HEADER_BYTES + ENVELOPE_BYTES.get(stored[3] >> 1 & 7)))
                    .shape(0);
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
            throw new BadInputException("the shape is damaged or cut short", e);
        }
    }

    private Geometry shape(int depth) {
        if (depth > DEEPEST) {
            throw new BadInputException("the shape is nested too deeply");
        }
        bytes.order(bytes.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int code = bytes.getInt();
        // Heights and measures are marked by thousands, or by the two highest bits.
        int number = code & 0xFFFF;
        int axes = 2 + Integer.bitCount(number / 1000) + Integer.bitCount(code >>> 30);
        return switch (TYPE_BY_CODE.get(number % 1000)) {
            case POINT -> point(axes);
            case LINE -> Shapes.line(positions(axes));
            case ARCS -> Shapes.line(alongArcs(positions(axes)));
            case COMPOUND_CURVE ->
                Shapes.line(several(() -> path(depth)).stream()
                        .flatMap(List::stream)
                        .toList());
            case POLYGON, TRIANGLE -> BinaryShapes.polygon(several(() -> positions(axes)));
            case CURVE_POLYGON -> BinaryShapes.polygon(several(() -> path(depth)));
            default -> Shapes.all(several(() -> shape(depth + 1)));
        };
    }

    private Geometry point(int axes) {
        Geometry point = BinaryShapes.point(bytes.getDouble(), bytes.getDouble());
        bytes.position(bytes.position() + (axes - 2) * Double.BYTES);
        return point;
    }

    private List<Coordinate> positions(int axes) {
        return BinaryShapes.positions(bytes, bytes.getInt(), axes);
    }

    private List<Coordinate> path(int depth) {
        return List.of(shape(depth + 1).getCoordinates());
    }

    private <T> List<T> several(Supplier<T> part) {
        List<T> parts = new ArrayList<>();
        for (int left = bytes.getInt(); left > 0; left--) {
            parts.add(part.get());
        }
        return parts;
    }

    /** Each arc has a start, a point on its way and an end, which starts the next. */
    private static List<Coordinate> alongArcs(List<Coordinate> points) {
        List<Coordinate> path = new ArrayList<>(points.subList(0, Math.min(1, points.size())));
        for (int i = 0; i + 2 < points.size(); i += 2) {
            Coordinate start = points.get(i);
            Coordinate via = points.get(i + 1);
            Coordinate end = points.get(i + 2);
            boolean isCircle = start.equals2D(end);
            int turn = isCircle ? Orientation.COUNTERCLOCKWISE : Orientation.index(start, via, end);
            Coordinate centre = isCircle ? LineSegment.midPoint(start, via) : Triangle.circumcentre(start, via, end);
            addArc(start, via, centre, turn, path);
            addArc(via, end, centre, turn, path);
        }
        return path;
    }

    private static void addArc(Coordinate from, Coordinate to, Coordinate centre, int turn, List<Coordinate> path) {
        double radius = centre.distance(from);
        // About a far centre, rounding could turn a straight line into a whole circle.
        boolean isBent = turn != Orientation.COLLINEAR && radius < 1e6 * from.distance(to);
        double first = Angle.angle(centre, from);
        double sweep = isBent ? Angle.normalizePositive(turn * (Angle.angle(centre, to) - first)) : 0;
        int steps = (int) Math.ceil(sweep / ARC_STEP);
        for (int step = 1; step < steps; step++) {
            double angle = first + turn * sweep * step / steps;
            path.add(new Coordinate(centre.x + radius * Math.cos(angle), centre.y + radius * Math.sin(angle)));
        }
        path.add(to);
    }
}
