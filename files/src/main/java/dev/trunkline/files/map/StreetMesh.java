package dev.trunkline.files.map;

import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Edges;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** Streets as straight segments between shared vertices. A segment can be cut without disturbing an index of them. */
final class StreetMesh {
    /** A cut nearer than this to a segment's end is made at the end. */
    private static final double SHORTEST_PIECE = 0.001;

    private final Ruler ruler;
    private final Map<Coordinate, Vertex> vertexByPosition = new HashMap<>();
    private final List<Vertex> vertices = new ArrayList<>();
    private final List<Segment> segments = new ArrayList<>();
    private final List<Join> joins = new ArrayList<>();

    static final class Vertex {
        final int index;
        final Coordinate position;
        final Coordinate flat;
        final List<Segment> segments = new ArrayList<>(2);

        /** Whether a join or a drop starts here. */
        boolean isTapped;

        private Vertex(int index, Coordinate position, Coordinate flat) {
            this.index = index;
            this.position = position;
            this.flat = flat;
        }

        boolean isDeadEnd() {
            return segments.size() == 1;
        }
    }

    static final class Segment {
        final Street street;
        final Vertex start;
        final Vertex end;
        final LineSegment flat;
        private final List<Vertex> cuts = new ArrayList<>();

        private Segment(Street street, Vertex start, Vertex end) {
            this.street = street;
            this.start = start;
            this.end = end;
            this.flat = new LineSegment(start.flat, end.flat);
        }

        boolean isOpen() {
            return street.status() != Edges.CLOSED;
        }

        /** The cuts in order, and then the end. */
        List<Vertex> stops() {
            List<Vertex> stops = new ArrayList<>(cuts);
            stops.sort(Comparator.comparingDouble(cut -> cut.flat.distance(start.flat)));
            stops.add(end);
            return stops;
        }
    }

    /** A short line that closes the gap between two streets, neither of which is moved. */
    record Join(Vertex from, Street fromStreet, Vertex to, Street toStreet) {}

    StreetMesh(List<Street> streets, Ruler ruler) {
        this.ruler = ruler;
        for (Street street : streets) {
            for (Coordinate[] line : street.lines()) {
                for (int i = 1; i < line.length; i++) {
                    addSegment(street, line[i - 1], line[i]);
                }
            }
        }
    }

    private void addSegment(Street street, Coordinate from, Coordinate to) {
        if (!from.equals2D(to)) {
            Segment segment = new Segment(street, vertexAt(from), vertexAt(to));
            segment.start.segments.add(segment);
            segment.end.segments.add(segment);
            segments.add(segment);
        }
    }

    private Vertex vertexAt(Coordinate position) {
        return vertexByPosition.computeIfAbsent(position, unseen -> {
            Vertex vertex = new Vertex(vertices.size(), position, ruler.flat(position));
            vertices.add(vertex);
            return vertex;
        });
    }

    List<Vertex> vertices() {
        return vertices;
    }

    /** Street after street, each in its own order. */
    List<Segment> segments() {
        return segments;
    }

    List<Join> joins() {
        return joins;
    }

    /** The point of the segment that is nearest to a position. */
    Coordinate foot(Segment segment, Coordinate position) {
        double fraction = segment.flat.segmentFraction(ruler.flat(position));
        double length = segment.flat.getLength();
        if (fraction * length < SHORTEST_PIECE) {
            return segment.start.position;
        }
        return (1 - fraction) * length < SHORTEST_PIECE
                ? segment.end.position
                : ruler.between(segment.start.position, segment.end.position, fraction);
    }

    /** The vertex at a point of the segment, which is cut there if need be. */
    Vertex tap(Segment segment, Coordinate foot) {
        Vertex vertex = vertexAt(foot);
        vertex.isTapped = true;
        if (vertex.index != segment.start.index && vertex.index != segment.end.index) {
            segment.cuts.add(vertex);
        }
        return vertex;
    }

    void join(Join join) {
        join.from.isTapped = true;
        join.to.isTapped = true;
        joins.add(join);
    }

    /** The sets of vertices that open streets and joins connect. */
    UnionFind networks() {
        UnionFind networks = new UnionFind(vertices.size());
        for (Segment segment : segments) {
            if (segment.isOpen()) {
                segment.stops().forEach(stop -> networks.union(segment.start.index, stop.index));
            }
        }
        joins.forEach(join -> networks.union(join.from.index, join.to.index));
        return networks;
    }
}
