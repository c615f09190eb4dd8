package dev.trunkline.files.map;

import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.files.map.StreetMesh.Join;
import dev.trunkline.files.map.StreetMesh.Segment;
import dev.trunkline.files.map.StreetMesh.Vertex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Joins streets that nearly meet: two vertices within the tolerance, or a dead end within it of another street's side.
 * {@link Crossings} deals with streets that cross.
 */
final class NearMisses {
    private final StreetMesh mesh;
    private final SegmentIndex index;
    private final Ruler ruler;
    private final double tolerance;
    private final MapRules rules;

    private record Pair(Vertex first, Vertex second, double distance) {}

    NearMisses(StreetMesh mesh, SegmentIndex index, Ruler ruler, double tolerance, MapRules rules) {
        this.rules = rules;
        this.mesh = mesh;
        this.index = index;
        this.ruler = ruler;
        this.tolerance = tolerance;
    }

    void join() {
        List<Vertex> vertices = List.copyOf(mesh.vertices());
        List<Pair> pairs = new ArrayList<>();
        vertices.stream().filter(vertex -> !vertex.segments.isEmpty()).forEach(vertex -> addPairs(vertex, pairs));
        pairs.sort(Comparator.comparingDouble(Pair::distance));
        UnionFind joined = new UnionFind(vertices.size());
        mesh.joins().forEach(join -> joined.union(join.from().index, join.to().index));
        for (Pair pair : pairs) {
            if (joined.union(pair.first.index, pair.second.index)) {
                mesh.join(new Join(pair.first, streetAt(pair.first), pair.second, streetAt(pair.second)));
            }
        }
        vertices.stream().filter(Vertex::isDeadEnd).forEach(end -> joinToSide(end, joined, vertices.size()));
    }

    private void addPairs(Vertex vertex, List<Pair> pairs) {
        double limit = tolerance * ruler.plane().stretch(vertex.position.y);
        for (Segment segment : index.within(vertex.position, tolerance)) {
            for (Vertex other : List.of(segment.start, segment.end)) {
                if (other.index <= vertex.index || Rough.distance(other.flat, vertex.flat) > limit + Rough.ERROR) {
                    continue;
                }
                double distance = other.flat.distance(vertex.flat);
                if (distance <= limit && mayJoin(vertex, other)) {
                    pairs.add(new Pair(vertex, other, distance));
                }
            }
        }
    }

    private boolean mayJoin(Vertex first, Vertex second) {
        return mayMeet(first, second) && !areNeighbours(first, second);
    }

    private boolean mayMeet(Vertex first, Vertex second) {
        if (rules.isFirst()) {
            return streetAt(first).level().equals(streetAt(second).level()) || first.isDeadEnd() || second.isDeadEnd();
        }
        return first.segments.stream().anyMatch(segment -> isOnLevel(second, segment))
                || (first.isDeadEnd() && !second.isMidSpan())
                || (second.isDeadEnd() && !first.isMidSpan());
    }

    /** A bridge may end at the side of a street, but no street ends at the side of a bridge above it. */
    static boolean mayEndAt(Vertex end, Segment side) {
        return side.street.level().isEmpty() || isOnLevel(end, side);
    }

    private static boolean isOnLevel(Vertex vertex, Segment other) {
        return vertex.segments.stream()
                .anyMatch(segment -> segment.street.level().equals(other.street.level()));
    }

    /** Whether at most two segments already lead from one to the other. */
    private static boolean areNeighbours(Vertex first, Vertex second) {
        return around(first).anyMatch(middle -> around(second).anyMatch(other -> other.index == middle.index));
    }

    private static Stream<Vertex> around(Vertex vertex) {
        return vertex.segments.stream().flatMap(segment -> Stream.of(segment.start, segment.end));
    }

    private void joinToSide(Vertex end, UnionFind joined, int vertexCount) {
        int own = joined.find(end.index);
        Segment side = index.nearest(
                end.position,
                tolerance,
                segment -> (rules.isFirst() || mayEndAt(end, segment))
                        && joined.find(segment.start.index) != own
                        && joined.find(segment.end.index) != own
                        && !(areNeighbours(end, segment.start) && areNeighbours(end, segment.end)));
        if (side != null) {
            Vertex foot = mesh.tap(side, mesh.foot(side, end.position));
            boolean isJoined = foot.index < vertexCount && areNeighbours(end, foot);
            if (!isJoined) {
                mesh.join(new Join(end, streetAt(end), foot, side.street));
            }
        }
    }

    private static Street streetAt(Vertex vertex) {
        return vertex.segments.get(0).street;
    }
}
