package dev.trunkline.core.cabletrench.local;

import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.cabletrench.site.UsableLinks;
import dev.trunkline.core.graph.Marks;
import dev.trunkline.core.graph.MinHeap;

/**
 * Moves along paths of nodes outside the tree: re-hanging a subtree by such a path, and serving a prize by one. An A*
 * search towards the roots finds the paths.
 */
final class PathMoves {
    private static final int NONE = -1;
    /** A path is followed until it costs this many times the trench that it could replace. */
    private static final double PATIENCE = 2;

    private final Site site;
    private final UsableLinks usableLinks;
    private final double[] floor;
    private final WorkingTree tree;
    private final Exchange exchange;
    private final MinHeap queue = new MinHeap();
    private final Marks seen;
    private final double[] key;
    private final double[] trench;
    private final double[] cable;
    private final int[] previous;
    private final int[] previousEdge;

    /** The node whose subtree moves, or none when a prize is being served. */
    private int moving;

    private int cables;
    private double best;
    private int bestEnd;
    private int bestSlot;
    private int bestCut;
    private long work;

    PathMoves(Site site, double[] floor, WorkingTree tree, Exchange exchange) {
        this.site = site;
        this.usableLinks = site.usableLinks();
        this.floor = floor;
        this.tree = tree;
        this.exchange = exchange;
        int count = site.isSpanning() ? 0 : site.nodeCount();
        seen = new Marks(count);
        key = new double[count];
        trench = new double[count];
        cable = new double[count];
        previous = new int[count];
        previousEdge = new int[count];
    }

    /** Tries to re-hang a tree node by a path that begins with the given slot. */
    void reroute(int node, int slot, double threshold, int mostSettled) {
        begin(node, tree.load(node), threshold);
        double added = usableLinks.trench()[slot] * site.trenchFactor(node);
        reach(usableLinks.neighbour()[slot], NONE, NONE, added, usableLinks.cable()[slot] * site.cableFactor(node));
        search(cables * tree.depth(node) + PATIENCE * Math.max(added, tree.ownTrench(node)), mostSettled);
        if (bestEnd != NONE) {
            attachPath();
            tree.rehang(node, usableLinks.neighbour()[slot], usableLinks.edge()[slot], bestCut);
            servePath();
        }
    }

    /** Tries to connect a prized node that is outside the tree. */
    void serve(int node, double threshold, int mostSettled) {
        begin(NONE, site.demand(node), threshold);
        reach(node, NONE, NONE, 0, 0);
        double least = cables * floor[node];
        search(least + PATIENCE * (site.prize(node) - least), mostSettled);
        if (bestEnd != NONE) {
            attachPath();
            servePath();
        }
    }

    long takeWork() {
        long done = work;
        work = 0;
        return done;
    }

    private void begin(int node, int load, double threshold) {
        moving = node;
        cables = load;
        best = threshold;
        bestEnd = NONE;
        seen.clear();
        queue.clear();
    }

    private void search(double mostGained, int mostSettled) {
        for (int settled = 0; settled < mostSettled && !queue.isEmpty() && queue.minKey() < mostGained + best; ) {
            double queued = queue.minKey();
            int node = queue.pop();
            if (queued == key[node]) {
                key[node] = Double.NEGATIVE_INFINITY;
                settled++;
                spread(node);
            }
        }
    }

    private void spread(int node) {
        work += 2L * usableLinks.degree(node);
        for (int slot = usableLinks.first(node); slot < usableLinks.end(node); slot++) {
            int next = usableLinks.neighbour()[slot];
            double dug = trench[node] + usableLinks.trench()[slot] * site.trenchFactor(node);
            double laid = cable[node] + usableLinks.cable()[slot] * site.cableFactor(node);
            if (!tree.holds(next)) {
                reach(next, node, usableLinks.edge()[slot], dug, laid);
            } else if (next != moving) {
                arrive(node, slot, dug, laid);
            }
        }
    }

    private void reach(int node, int from, int edge, double dug, double laid) {
        double estimate = dug + cables * (laid + floor[node]);
        if (!seen.has(node) || estimate < key[node]) {
            seen.add(node);
            key[node] = estimate;
            trench[node] = dug;
            cable[node] = laid;
            previous[node] = from;
            previousEdge[node] = edge;
            queue.push(node, estimate);
        }
    }

    private void arrive(int last, int slot, double dug, double laid) {
        int target = usableLinks.neighbour()[slot];
        // A prized node on the path is served, whether or not that pays.
        double change = 0;
        for (int at = last; at != NONE; at = previous[at]) {
            change += site.demand(at) * (tree.depth(target) + laid - cable[at]) - site.prize(at);
        }
        change += moving == NONE ? dug : exchange.price(moving, target, dug, laid, best - change);
        if (change < best) {
            best = change;
            bestEnd = last;
            bestSlot = slot;
            bestCut = exchange.cut();
        }
    }

    private void attachPath() {
        tree.attach(bestEnd, usableLinks.neighbour()[bestSlot], usableLinks.edge()[bestSlot]);
        for (int at = bestEnd; previous[at] != NONE; at = previous[at]) {
            tree.attach(previous[at], at, previousEdge[at]);
        }
    }

    private void servePath() {
        for (int at = bestEnd; at != NONE; at = previous[at]) {
            if (site.demand(at) > 0) {
                tree.changeService(at, site.demand(at));
            }
        }
    }
}
