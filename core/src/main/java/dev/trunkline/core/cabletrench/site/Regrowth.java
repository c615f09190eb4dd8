package dev.trunkline.core.cabletrench.site;

import dev.trunkline.core.graph.MinHeap;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Extends a tree over every node that its site's usable links reach, in O(m log n). Nodes join in the order of a blend of
 * Prim's key and Dijkstra's: the trench since the last node that needs one anyway, and the whole cable.
 */
public final class Regrowth {
    private final Site site;
    private final UsableLinks usableLinks;
    private final Layout layout;
    private final double trenchWeight;
    private final double cableWeight;
    private final IntPredicate isPreferred;
    private final double[] depth;
    private final double[] dug;
    private final double[] key;
    private final MinHeap queue = new MinHeap();

    private Regrowth(Layout start, double trenchWeight, double cableWeight, IntPredicate isPreferred) {
        this.site = start.site();
        this.usableLinks = site.usableLinks();
        this.layout = start.copy();
        this.trenchWeight = trenchWeight;
        this.cableWeight = cableWeight;
        this.isPreferred = isPreferred;
        this.depth = start.depths(start.topDown());
        this.dug = new double[depth.length];
        this.key = new double[depth.length];
        Arrays.setAll(key, node -> start.holds(node) ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }

    /** Grows as if each new link carried the given number of cables. */
    public static Layout extend(Layout start, double cables) {
        return new Regrowth(start, 1, cables, edge -> false).grow();
    }

    /** Takes the preferred edges as soon as it meets them. */
    public static Layout extend(Layout start, IntPredicate isPreferred) {
        return new Regrowth(start, 1, 1, isPreferred).grow();
    }

    public static Layout shortestPaths(Site site) {
        return new Regrowth(Layout.ofRoots(site), 0, 1, edge -> false).grow();
    }

    private Layout grow() {
        for (int node : layout.nodes()) {
            spread(node);
        }
        while (!queue.isEmpty()) {
            double queued = queue.minKey();
            int node = queue.pop();
            if (queued == key[node]) {
                key[node] = Double.NEGATIVE_INFINITY;
                spread(node);
            }
        }
        return layout;
    }

    private void spread(int node) {
        double dugBefore = site.demand(node) > 0 ? 0 : dug[node];
        for (int slot = usableLinks.first(node); slot < usableLinks.end(node); slot++) {
            int next = usableLinks.neighbour()[slot];
            double trench = dugBefore + usableLinks.trench()[slot] * site.trenchFactor(next);
            double cable = depth[node] + usableLinks.cable()[slot] * site.cableFactor(next);
            double offered =
                    isPreferred.test(usableLinks.edge()[slot]) ? -1 : trenchWeight * trench + cableWeight * cable;
            if (offered < key[next]) {
                key[next] = offered;
                dug[next] = trench;
                depth[next] = cable;
                layout.hang(next, node, usableLinks.edge()[slot]);
                queue.push(next, offered);
            }
        }
    }
}
