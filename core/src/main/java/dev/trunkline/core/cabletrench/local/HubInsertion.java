package dev.trunkline.core.cabletrench.local;

import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.cabletrench.site.UsableLinks;

/** Adds a Steiner node where several of its neighbours gain by hanging under it, though no one of them pays for it. */
final class HubInsertion {
    private static final int NONE = -1;

    private final Site site;
    private final UsableLinks usableLinks;
    private final WorkingTree tree;
    private final Exchange exchange;

    HubInsertion(Site site, WorkingTree tree, Exchange exchange) {
        this.site = site;
        this.usableLinks = site.usableLinks();
        this.tree = tree;
        this.exchange = exchange;
    }

    void attempt(int hub, double threshold) {
        int feed = cheapestFeed(hub);
        if (feed == NONE) {
            return;
        }
        double change = usableLinks.trench()[feed] * site.trenchFactor(hub);
        int first = NONE;
        int firstCut = NONE;
        for (int slot = usableLinks.first(hub); slot < usableLinks.end(hub); slot++) {
            double own = price(hub, feed, slot);
            if (own < 0) {
                change += own;
                first = slot;
                firstCut = exchange.cut();
            }
        }
        if (first != NONE && change < threshold) {
            tree.attach(hub, usableLinks.neighbour()[feed], usableLinks.edge()[feed]);
            tree.rehang(usableLinks.neighbour()[first], hub, usableLinks.edge()[first], firstCut);
            gather(hub);
        }
    }

    private int cheapestFeed(int hub) {
        int cheapest = NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int slot = usableLinks.first(hub); slot < usableLinks.end(hub); slot++) {
            int parent = usableLinks.neighbour()[slot];
            double cable = tree.depth(parent) + usableLinks.cable()[slot] * site.cableFactor(hub);
            // A hub carries two cables at least.
            double cost = usableLinks.trench()[slot] * site.trenchFactor(hub) + 2 * cable;
            if (tree.holds(parent) && cost < least) {
                least = cost;
                cheapest = slot;
            }
        }
        return cheapest;
    }

    /** What one neighbour's move would change, if the hub's own trench were paid for. */
    private double price(int hub, int feed, int slot) {
        int child = usableLinks.neighbour()[slot];
        if (!tree.holds(child)) {
            return 0;
        }
        double cable =
                usableLinks.cable()[feed] * site.cableFactor(hub) + usableLinks.cable()[slot] * site.cableFactor(child);
        return exchange.price(
                child, usableLinks.neighbour()[feed], usableLinks.trench()[slot] * site.trenchFactor(child), cable, 0);
    }

    private void gather(int hub) {
        for (int slot = usableLinks.first(hub); slot < usableLinks.end(hub) && tree.holds(hub); slot++) {
            int child = usableLinks.neighbour()[slot];
            if (tree.holds(child) && tree.parent(child) != hub) {
                exchange.attempt(
                        child,
                        hub,
                        usableLinks.edge()[slot],
                        usableLinks.trench()[slot],
                        usableLinks.cable()[slot],
                        0);
            }
        }
    }
}
