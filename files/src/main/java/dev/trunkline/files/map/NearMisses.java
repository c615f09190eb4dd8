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
 * Streets that merely cross stay apart, since one may be a bridge.
 */
final class NearMisses {
    private final StreetMesh mesh;
    private final SegmentIndex index;
    private final Ruler ruler;
    private final double tolerance;

    private record Pair(Vertex first, Vertex second, double distance) {}

    NearMisses(StreetMesh mesh, SegmentIndex index, Ruler ruler, double tolerance) {
        this.mesh = mesh;
        this.index = index;
        this.ruler = ruler;
        this.tolerance = tolerance;
    }

    void join() {
        List<Vertex> vertices = List.copyOf(mesh.vertices());
        List<Pair> pairs = new ArrayList<>();
        vertices.forEach(vertex -> addPairs(vertex, pairs));
        pairs.sort(Comparator.comparingDouble(Pair::distance));
        UnionFind joined = new UnionFind(vertices.size());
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
                double distance = other.flat.distance(vertex.flat);
                if (other.index > vertex.index && distance <= limit && mayJoin(vertex, other)) {
                    pairs.add(new Pair(vertex, other, distance));
                }
            }
        }
    }

    private static boolean mayJoin(Vertex first, Vertex second) {
        boolean isLevel = streetAt(first).level().equals(streetAt(second).level());
        return (isLevel || first.isDeadEnd() || second.isDeadEnd()) && !areNeighbours(first, second);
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
                segment -> joined.find(segment.start.index) != own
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
