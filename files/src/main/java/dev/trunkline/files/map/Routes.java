package dev.trunkline.files.map;

import dev.trunkline.files.map.StreetMesh.Segment;
import dev.trunkline.files.map.StreetMesh.Vertex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;

/** The shortest ways along open streets from the offices, on the plane, and what a further link would save of them. */
final class Routes {
    /** Bounds the work for one link, since an untidy city has thousands of gaps. */
    private static final int MOST_VERTICES_FOR_A_LINK = 1_000;

    private final List<List<Vertex>> neighbours = new ArrayList<>();
    private final BitSet hasPremises = new BitSet();
    private final double[] distance;

    private record Reach(Vertex vertex, double distance) {}

    /** With no office, the ways start at the first of the premises. */
    Routes(StreetMesh mesh, List<Drop> drops) {
        mesh.vertices().forEach(vertex -> neighbours.add(new ArrayList<>(2)));
        for (Segment segment : mesh.segments()) {
            Vertex previous = segment.start;
            for (Vertex stop : segment.isOpen() ? segment.stops() : List.<Vertex>of()) {
                link(previous, stop);
                previous = stop;
            }
        }
        mesh.joins().forEach(join -> link(join.from(), join.to()));
        List<Reach> starts = new ArrayList<>();
        for (Drop drop : drops) {
            if (drop.site().isOffice() || starts.isEmpty()) {
                starts.add(new Reach(drop.foot(), 0));
            } else {
                hasPremises.set(drop.foot().index);
            }
        }
        distance = new double[neighbours.size()];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        spread(starts, Integer.MAX_VALUE, reach -> {
            boolean isFirst = reach.distance < distance[reach.vertex.index];
            distance[reach.vertex.index] = Math.min(reach.distance, distance[reach.vertex.index]);
            return isFirst;
        });
    }

    private void link(Vertex first, Vertex second) {
        neighbours.get(first.index).add(second);
        neighbours.get(second.index).add(first);
    }

    /** Dijkstra's algorithm, which goes on from the vertices that the test takes. */
    private void spread(List<Reach> starts, int mostVertices, Predicate<Reach> takes) {
        PriorityQueue<Reach> queue = new PriorityQueue<>(Comparator.comparingDouble(Reach::distance));
        queue.addAll(starts);
        for (int taken = 0; taken < mostVertices && !queue.isEmpty(); ) {
            Reach reach = queue.remove();
            if (takes.test(reach)) {
                taken++;
                neighbours
                        .get(reach.vertex.index)
                        .forEach(next -> queue.add(
                                new Reach(next, reach.distance + Rough.distance(next.flat, reach.vertex.flat))));
            }
        }
    }

    /** What a link from a dead end to a point of a segment would save premises, of those that gain at least so much. */
    DoubleSummaryStatistics savings(Vertex end, Segment side, Coordinate foot, double least) {
        List<Vertex> stops = side.stops();
        stops.add(side.start);
        double gap = end.flat.distance(foot);
        double atFoot = stops.stream()
                .mapToDouble(stop -> distance[stop.index] + stop.flat.distance(foot))
                .min()
                .orElseThrow();
        List<Reach> starts = atFoot < distance[end.index]
                ? List.of(new Reach(end, atFoot + gap))
                : stops.stream()
                        .map(stop -> new Reach(stop, distance[end.index] + gap + stop.flat.distance(foot)))
                        .toList();
        DoubleSummaryStatistics savings = new DoubleSummaryStatistics();
        Set<Integer> seen = new HashSet<>();
        spread(starts, MOST_VERTICES_FOR_A_LINK, reach -> {
            double saved = distance[reach.vertex.index] - reach.distance;
            boolean gains = saved >= least && seen.add(reach.vertex.index);
            if (gains && hasPremises.get(reach.vertex.index)) {
                savings.accept(saved);
            }
            return gains;
        });
        return savings;
    }
}
