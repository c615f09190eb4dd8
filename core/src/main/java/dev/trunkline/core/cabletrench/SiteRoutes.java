package dev.trunkline.core.cabletrench;

import dev.trunkline.core.cabletrench.site.PointSite;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.cabletrench.site.UsableLinks;
import dev.trunkline.core.constrained.graph.Routes;
import dev.trunkline.core.model.Instance;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A cable-trench instance as the search under a budget, a coverage or a reach takes it. */
final class SiteRoutes {
    private static final int MOST_POINTS_TO_PAIR = 3000;
    private static final int MOST_PAIRS = 30_000;

    private final Site site;
    private final IntArrayList from = new IntArrayList();
    private final IntArrayList to = new IntArrayList();
    private final DoubleArrayList length = new DoubleArrayList();

    private SiteRoutes(Site site) {
        this.site = site;
    }

    static Routes of(Instance instance) {
        SiteRoutes routes = new SiteRoutes(Site.of(instance));
        if (!(routes.site instanceof PointSite points)) {
            Routes edges = Routes.ofEdges(instance);
            return routes.with(edges.from(), edges.to(), edges.cost(), edges.length(), edges.extent());
        }
        Routes.Extent extent = routes.linkAllPairs(points) ? Routes.Extent.ALL_LINKS : routes.linkNearPoints(points);
        double[] length = routes.length.toDoubleArray();
        return routes.with(routes.from.toIntArray(), routes.to.toIntArray(), length, length, extent);
    }

    private Routes with(int[] linkFrom, int[] linkTo, double[] cost, double[] linkLength, Routes.Extent extent) {
        int count = site.nodeCount();
        Routes routes = new Routes(
                linkFrom,
                linkTo,
                cost,
                linkLength,
                new double[count],
                new double[count],
                new double[count],
                new boolean[count],
                extent);
        for (int node = 0; node < count; node++) {
            int original = site.original(node);
            routes.trenchFactor()[original] = site.trenchFactor(node);
            routes.cableFactor()[original] = site.cableFactor(node);
            routes.cables()[original] = site.demand(node);
            routes.required()[original] = site.isRequired(node);
        }
        return routes;
    }

    /** Returns false, and keeps no link, if there are too many. */
    private boolean linkAllPairs(PointSite points) {
        for (int node = 0; node < site.nodeCount(); node++) {
            if (site.nodeCount() > MOST_POINTS_TO_PAIR || from.size() > MOST_PAIRS) {
                from.clear();
                to.clear();
                length.clear();
                return false;
            }
            for (int other = 0; other < node; other++) {
                link(points, node, other);
            }
        }
        return true;
    }

    /** With no cut-off, the straight line from the nearest root is each point's shortest path. */
    private Routes.Extent linkNearPoints(PointSite points) {
        UsableLinks near = site.usableLinks();
        for (int node = 0; node < site.nodeCount(); node++) {
            link(points, node, points.nearestRoot(node));
            for (int slot = near.first(node); slot < near.end(node); slot++) {
                if (node < near.neighbour()[slot]) {
                    link(points, node, near.neighbour()[slot]);
                }
            }
        }
        return points.isComplete() ? Routes.Extent.SHORTEST_PATHS : Routes.Extent.SOME_LINKS;
    }

    private void link(PointSite points, int one, int other) {
        if (points.distance(one, other) <= points.cutoff()) {
            from.add(site.original(one));
            to.add(site.original(other));
            length.add(points.distance(one, other));
        }
    }
}
