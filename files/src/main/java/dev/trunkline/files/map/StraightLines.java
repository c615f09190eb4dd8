package dev.trunkline.files.map;

import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.geo.MapEdges;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;

/**
 * Joins sites on a map with no streets. A few are joined each to each. More are joined to their neighbours in the
 * Delaunay triangulation, which holds a minimum spanning tree, and to those neighbours' neighbours, so that a route can
 * pass a site by. No line crosses an obstacle.
 */
final class StraightLines {
    private static final int MOST_SITES_ALL_JOINED = 300;
    private static final int MOST_NEIGHBOURS_PASSED = 12;
    private static final double NEAR_METRES = 200_000;

    private final List<Site> sites;
    private final Ruler ruler;
    private final double rate;
    private final Walls walls;
    private final UnionFind groups;
    private final Consumer<String> notes;

    StraightLines(List<Site> sites, Walls walls, Ruler ruler, MapOptions options, Consumer<String> notes) {
        this.walls = walls;
        this.groups = new UnionFind(sites.size());
        this.sites = sites;
        this.ruler = ruler;
        this.rate = options.amount(MapSetting.COST_PER_METRE, 1);
        this.notes = notes;
    }

    void drawOn(GraphDraft draft) {
        checkPositions();
        drawLines(draft);
        Set<Integer> served = new HashSet<>();
        for (int site = 0; site < sites.size(); site++) {
            if (sites.get(site).isOffice() || site == 0) {
                served.add(groups.find(site));
            } else if (!served.contains(groups.find(site))) {
                draft.markBlocked(site);
            }
        }
    }

    private void drawLines(GraphDraft draft) {
        if (sites.size() <= MOST_SITES_ALL_JOINED) {
            for (int from = 0; from < sites.size(); from++) {
                for (int to = from + 1; to < sites.size(); to++) {
                    draw(from, to, draft);
                }
            }
            return;
        }
        List<IntSortedSet> neighbours = triangulate();
        for (int from = 0; from < sites.size(); from++) {
            IntSortedSet near = new IntRBTreeSet(neighbours.get(from));
            for (int middle : neighbours.get(from)) {
                if (neighbours.get(middle).size() <= MOST_NEIGHBOURS_PASSED) {
                    near.addAll(neighbours.get(middle));
                }
            }
            for (int to : near.tailSet(from + 1)) {
                draw(from, to, draft);
            }
        }
    }

    private void checkPositions() {
        List<Site> premises = sites.stream().filter(site -> !site.isOffice()).toList();
        if (premises.isEmpty()) {
            return;
        }
        CoordinateCheck offices =
                new CoordinateCheck(ruler, "premises", position -> nearest(premises, position), NEAR_METRES, notes);
        sites.stream()
                .filter(Site::isOffice)
                .forEach(office -> offices.checkOffice(office, nearest(premises, office.position())));
        Coordinate median = new Coordinate(median(premises, Coordinate.X), median(premises, Coordinate.Y));
        List<Site> far = premises.stream()
                .filter(site -> ruler.metres(median, site.position()) > NEAR_METRES)
                .toList();
        if (ruler.onEarth() && !far.isEmpty() && 10 * far.size() <= premises.size()) {
            notes.accept(far.get(0).place() + ": " + Ruler.show(far.get(0).position()) + " is "
                    + Ruler.showDistance(ruler.metres(median, far.get(0).position()))
                    + " from the other premises, so it may be swapped or mistyped; premises like that: " + far.size());
        }
    }

    private static double median(List<Site> premises, int axis) {
        return premises.stream()
                .mapToDouble(site -> site.position().getOrdinate(axis))
                .sorted()
                .toArray()[premises.size() / 2];
    }

    private double nearest(List<Site> premises, Coordinate position) {
        return premises.stream()
                .mapToDouble(site -> ruler.metres(site.position(), position))
                .min()
                .orElse(0);
    }

    private List<IntSortedSet> triangulate() {
        List<IntSortedSet> neighbours = new ArrayList<>();
        Map<Coordinate, Integer> siteAt = new LinkedHashMap<>();
        for (int site = 0; site < sites.size(); site++) {
            neighbours.add(new IntRBTreeSet());
            // Triangulation fails on points that all but coincide, so those within a centimetre hang on the first.
            Coordinate flat = ruler.flat(sites.get(site).position());
            Integer first = siteAt.putIfAbsent(new Coordinate(centimetres(flat.x), centimetres(flat.y)), site);
            if (first != null) {
                link(neighbours, first, site);
            }
        }
        DelaunayTriangulationBuilder delaunay = new DelaunayTriangulationBuilder();
        delaunay.setSites(siteAt.keySet());
        Geometry edges = delaunay.getEdges(new GeometryFactory());
        for (int edge = 0; edge < edges.getNumGeometries(); edge++) {
            Coordinate[] ends = edges.getGeometryN(edge).getCoordinates();
            link(neighbours, Objects.requireNonNull(siteAt.get(ends[0])), Objects.requireNonNull(siteAt.get(ends[1])));
        }
        return neighbours;
    }

    private static double centimetres(double metres) {
        return Math.rint(metres * 100) + 0.0;
    }

    private static void link(List<IntSortedSet> neighbours, int first, int second) {
        neighbours.get(first).add(second);
        neighbours.get(second).add(first);
    }

    private void draw(int from, int to, GraphDraft draft) {
        if (walls.block(
                ruler.flat(sites.get(from).position()), ruler.flat(sites.get(to).position()))) {
            return;
        }
        groups.union(from, to);
        double metres = ruler.metres(sites.get(from).position(), sites.get(to).position());
        draft.edges().addStraight(draft.idOf(from) + "--" + draft.idOf(to), from, to, MapEdges.LINE, metres, rate);
    }
}
