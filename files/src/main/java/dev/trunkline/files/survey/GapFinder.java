package dev.trunkline.files.survey;

import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.geo.FlatMap;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.survey.Unserved.Gap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** Finds what parts each island from the network: a closed edge, or else the narrowest stretch with no street. */
final class GapFinder {
    private final GeometryFactory factory = new GeometryFactory();
    private final PlacedInstance placed;
    private final Edges edges;
    private final BitSet reached;
    private final UnionFind islands;
    private final Map<Integer, List<Geometry>> shapesByIsland = new HashMap<>();
    private final Map<Integer, Optional<Gap>> gapByIsland = new HashMap<>();
    private final @Nullable IndexedFacetDistance network;

    GapFinder(PlacedInstance placed, BitSet reached) {
        this.placed = placed;
        this.edges = placed.instance().edges();
        this.reached = reached;
        this.islands = new UnionFind(placed.nodeCount());
        for (int edge = 0; edge < edges.count(); edge++) {
            if (!edges.isClosed(edge) && !reached.get(edges.from()[edge]) && !reached.get(edges.to()[edge])) {
                islands.union(edges.from()[edge], edges.to()[edge]);
            }
        }
        List<Geometry> reachable = sortShapes();
        this.network = reachable.isEmpty() ? null : new IndexedFacetDistance(factory.buildGeometry(reachable));
        noteClosedEdges();
    }

    /** Files each island's shapes, and returns those of the network. No route may start from a home's drop. */
    private List<Geometry> sortShapes() {
        List<Geometry> reachable = new ArrayList<>();
        for (int edge = 0; edge < edges.count(); edge++) {
            int node = edges.from()[edge];
            List<Coordinate> course = placed.course(edge);
            boolean isRoute = !edges.isClosed(edge) && placed.kind(edge) != MapEdges.DROP;
            if (isRoute && !course.isEmpty() && reached.get(node) == reached.get(edges.to()[edge])) {
                shapesAt(node, reachable)
                        .add(factory.createLineString(
                                course.stream().map(placed::flat).toArray(Coordinate[]::new)));
            }
        }
        for (int node = 0; node < placed.nodeCount(); node++) {
            Coordinate position = placed.position(node);
            if (position != null && !(placed.isMap() && placed.isHome(node))) {
                shapesAt(node, reachable).add(factory.createPoint(placed.flat(position)));
            }
        }
        return reachable;
    }

    private List<Geometry> shapesAt(int node, List<Geometry> reachable) {
        return reached.get(node)
                ? reachable
                : shapesByIsland.computeIfAbsent(islands.find(node), island -> new ArrayList<>());
    }

    private void noteClosedEdges() {
        for (int edge = 0; edge < edges.count(); edge++) {
            if (edges.isClosed(edge)) {
                noteClosed(edge, edges.from()[edge], edges.to()[edge]);
                noteClosed(edge, edges.to()[edge], edges.from()[edge]);
            }
        }
    }

    /** An edge that leads to the network is a better explanation than one that leads to another island. */
    private void noteClosed(int edge, int near, int far) {
        int island = islands.find(near);
        if (!reached.get(near)
                && island != islands.find(far)
                && (reached.get(far) || !gapByIsland.containsKey(island))) {
            String id = edges.ids().get(edge);
            gapByIsland.put(
                    island, Optional.of(new Gap(placed.position(near), placed.position(far), placed.length(edge), id)));
        }
    }

    @Nullable
    Gap at(int node) {
        return gapByIsland
                .computeIfAbsent(
                        islands.find(node), island -> narrowest(shapesByIsland.getOrDefault(island, List.of())))
                .orElse(null);
    }

    private Optional<Gap> narrowest(List<Geometry> island) {
        if (network == null || island.isEmpty()) {
            return Optional.empty();
        }
        Coordinate[] ends = network.nearestPoints(factory.buildGeometry(island));
        FlatMap plane = placed.plane();
        Coordinate from = new Coordinate(plane.x(ends[1].x), plane.y(ends[1].y));
        Coordinate to = new Coordinate(plane.x(ends[0].x), plane.y(ends[0].y));
        return Optional.of(new Gap(from, to, ends[0].distance(ends[1]) / plane.stretch((from.y + to.y) / 2), null));
    }
}
