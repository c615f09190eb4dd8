package dev.trunkline.core.cabletrench;

import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.PointSite;
import dev.trunkline.core.cabletrench.site.Regrowth;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.cabletrench.site.UsableLinks;
import dev.trunkline.core.graph.CompensatedSum;
import java.util.stream.IntStream;

/** Bounds the cables and the trenches apart: no cable is shorter than a shortest path, and no tree lighter than an MST. */
final class SimpleBound {
    private SimpleBound() {}

    /** The floor holds, for each node, a cost that its cable cannot be below. */
    static double of(Site site, double[] cableFloor) {
        CompensatedSum bound = new CompensatedSum();
        boolean isSymmetric = !(site instanceof PointSite points && points.hasRadii());
        boolean byTree = isSymmetric && site.isSpanning();
        for (int node = 0; node < site.nodeCount(); node++) {
            if (site.demand(node) > 0) {
                bound.add(Math.min(
                        site.prize(node),
                        site.demand(node) * cableFloor[node] + (byTree ? 0 : cheapestTrench(site, node))));
            }
        }
        if (byTree) {
            Layout lightest = lightestForest(site);
            IntStream.of(lightest.topDown()).forEach(node -> bound.add(lightest.trenchCost(node)));
        }
        return bound.value();
    }

    /** With several roots, a minimum spanning forest is a part of the MST and so lies on the usable links too. */
    private static Layout lightestForest(Site site) {
        return Regrowth.extend(Layout.ofRoots(site), 0);
    }

    /** Each node in a tree has a link of its own above it. */
    private static double cheapestTrench(Site site, int node) {
        UsableLinks usableLinks = site.usableLinks();
        double least = Double.POSITIVE_INFINITY;
        for (int slot = usableLinks.first(node); slot < usableLinks.end(node); slot++) {
            least = Math.min(least, usableLinks.trench()[slot] * site.trenchFactor(node));
        }
        return least;
    }
}
