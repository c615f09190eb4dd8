package dev.trunkline.core.cabletrench.local;

import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.PointSite;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.cabletrench.site.UsableLinks;
import dev.trunkline.core.graph.KeySort;
import dev.trunkline.core.solve.Budget;
import java.util.function.IntToDoubleFunction;

/** Every move on one working tree. A move is made if it changes the objective by less than a threshold. */
final class Moves {
    private static final int NODES_BETWEEN_CHECKS = 256;

    private final Site site;
    private final UsableLinks usableLinks;
    private final double[] cableFloor;
    private final WorkingTree tree;
    private final Exchange exchange;
    private final PathMoves paths;
    private final HubInsertion hubs;

    Moves(Layout start, double[] cableFloor) {
        this.cableFloor = cableFloor;
        site = start.site();
        usableLinks = site.usableLinks();
        tree = new WorkingTree(start);
        exchange = new Exchange(site, tree);
        paths = new PathMoves(site, cableFloor, tree, exchange);
        hubs = new HubInsertion(site, tree, exchange);
    }

    WorkingTree tree() {
        return tree;
    }

    /** Re-hangs a tree node along one of its usable links, and on through nodes outside the tree if it leads there. */
    void follow(int node, int slot, double threshold, int mostSettled) {
        int next = usableLinks.neighbour()[slot];
        if (!tree.holds(next)) {
            paths.reroute(node, slot, threshold, mostSettled);
        } else if (next != tree.parent(node)
                || usableLinks.cable()[slot] != tree.cableLength(node)
                || usableLinks.trench()[slot] != tree.trenchLength(node)) {
            exchange.attempt(
                    node,
                    next,
                    usableLinks.edge()[slot],
                    usableLinks.trench()[slot],
                    usableLinks.cable()[slot],
                    threshold);
        }
    }

    /** Re-hangs a tree node under any point. */
    void link(PointSite points, int node, int newParent, double threshold) {
        if (newParent != node && newParent != tree.parent(node) && tree.holds(newParent)) {
            double distance = points.distance(node, newParent);
            if (distance <= points.cutoff()) {
                exchange.attempt(node, newParent, Layout.NO_EDGE, distance, distance, threshold);
            }
        }
    }

    /** Goes outwards from the roots, so that a point chooses among parents that have already moved. */
    void tryAllParents(PointSite points, IntToDoubleFunction thresholds, Budget budget) {
        FarParents parents = new FarParents(points, tree);
        int[] outwards = KeySort.order(cableFloor, cableFloor.length);
        for (int i = 0; i < outwards.length && (i % NODES_BETWEEN_CHECKS != 0 || !budget.isExhausted()); i++) {
            int node = outwards[i];
            if (tree.holds(node) && !tree.isRoot(node)) {
                double threshold = thresholds.applyAsDouble(node);
                tree.refresh(node);
                link(points, node, parents.bestFor(node, threshold), threshold);
                budget.spend(parents.takeWork() + takeWork());
            }
        }
        tree.refresh();
    }

    /** Brings in a node from outside the tree: a prize for its own sake, or a Steiner node as a hub. */
    void add(int node, double threshold, int mostSettled) {
        if (site.demand(node) > 0) {
            paths.serve(node, threshold, mostSettled);
        } else {
            hubs.attempt(node, threshold);
        }
    }

    /** Gives up a prized leaf. */
    void drop(int node, double threshold) {
        if (tree.load(node) == site.demand(node)
                && site.demand(node) > 0
                && !site.isRequired(node)
                && site.prize(node) - site.demand(node) * tree.depth(node) - tree.ownTrench(node) < threshold) {
            tree.changeService(node, -site.demand(node));
        }
    }

    long takeWork() {
        return 1 + tree.takeWork() + exchange.takeWork() + paths.takeWork();
    }
}
