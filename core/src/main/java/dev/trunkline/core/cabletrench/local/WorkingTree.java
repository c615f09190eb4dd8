package dev.trunkline.core.cabletrench.local;

import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.Site;

/**
 * A tree that moves change in place. Every node in it but a root carries a cable.
 *
 * <p>Loads are always exact. Depths, the costs of the cables from the root, are exact only after {@link #refresh}:
 * a move would have to visit its whole subtree to keep them so. In between they serve to screen moves.
 */
final class WorkingTree {
    private final Site site;
    private final Layout layout;
    private final int top;
    private final int[] parent;
    private final int[] load;
    private final double[] trench;
    private final double[] cable;
    private final double[] cableAbove;
    private final double[] depth;
    private long climbed;

    WorkingTree(Layout start) {
        layout = start.trimmed();
        site = layout.site();
        top = site.nodeCount();
        parent = layout.parent();
        int[] order = layout.topDown();
        load = layout.loads(order);
        load[top] = Integer.MAX_VALUE;
        trench = new double[top];
        cable = new double[top];
        cableAbove = new double[top];
        depth = new double[top];
        for (int node : order) {
            attach(node, parent[node], layout.edge()[node]);
        }
    }

    Layout snapshot() {
        return layout.copy();
    }

    /** Makes the depths exact. */
    void refresh() {
        for (int node : layout.topDown()) {
            refresh(node);
        }
    }

    /** Brings one node's depth into line with its parent's. */
    void refresh(int node) {
        depth[node] = depth[parent[node]] + cableAbove[node];
    }

    boolean holds(int node) {
        return parent[node] != Layout.OUT;
    }

    boolean isRoot(int node) {
        return parent[node] == top;
    }

    int parent(int node) {
        return parent[node];
    }

    int edge(int node) {
        return layout.edge()[node];
    }

    /** How many cables run through the link above the node. */
    int load(int node) {
        return load[node];
    }

    double depth(int node) {
        return depth[node];
    }

    double trenchLength(int node) {
        return trench[node];
    }

    double cableLength(int node) {
        return cable[node];
    }

    double trenchCost(int node) {
        return trench[node] * site.trenchFactor(node);
    }

    /** The trench above a node that carries no cables but those of its subtree. */
    double ownTrench(int node) {
        double cost = 0;
        for (int at = node; !isRoot(at) && load[at] == load[node]; at = parent[at]) {
            cost += trenchCost(at);
        }
        return cost;
    }

    /** The lowest node above both, which may be the top. Loads grow upwards, so the lighter side climbs. */
    int meeting(int one, int other) {
        int light = one;
        int heavy = other;
        while (light != heavy) {
            if (load[light] < load[heavy]) {
                light = parent[light];
            } else if (load[heavy] < load[light]) {
                heavy = parent[heavy];
            } else {
                int past = pastEqualLoads(light, heavy);
                if (past == heavy) {
                    return heavy;
                }
                heavy = pastEqualLoads(heavy, light);
                light = heavy == light ? light : past;
            }
        }
        return light;
    }

    private int pastEqualLoads(int from, int stop) {
        int at = from;
        while (at != stop && load[at] == load[from]) {
            at = parent[at];
        }
        return at;
    }

    /** The exact cost of a cable from an ancestor. */
    double cableFrom(int ancestor, int node) {
        double cost = 0;
        for (int at = node; at != ancestor; at = parent[at]) {
            cost += cableAbove[at];
            climbed++;
        }
        return cost;
    }

    /** The links climbed since the last call. */
    long takeWork() {
        long done = climbed;
        climbed = 0;
        return done;
    }

    /** Sets a node's link, and leaves the loads to the caller. */
    void attach(int node, int newParent, int edge) {
        layout.hang(node, newParent, edge);
        trench[node] = site.trenchLength(node, newParent, edge);
        cable[node] = site.cableLength(node, newParent, edge);
        cableAbove[node] = cable[node] * site.cableFactor(node);
        refresh(node);
    }

    /** Lays or lifts the cables of one node. */
    void changeService(int node, int cables) {
        changeLoads(node, top, cables);
    }

    /** Cuts the link above {@code cut}, re-roots that subtree at {@code node}, and hangs it under the new parent. */
    void rehang(int node, int newParent, int newEdge, int cut) {
        int meeting = meeting(node, newParent);
        int moved = load[cut];
        changeLoads(newParent, meeting, moved);
        changeLoads(parent[cut], meeting, -moved);
        int above = newParent;
        int edge = newEdge;
        int left = 0;
        for (int at = node; above != cut; ) {
            int oldParent = parent[at];
            int oldEdge = edge(at);
            int oldLoad = load[at];
            attach(at, above, edge);
            load[at] = moved - left;
            left = oldLoad;
            edge = oldEdge;
            above = at;
            at = oldParent;
        }
    }

    /** A node that is left with no cable leaves the tree. */
    private void changeLoads(int from, int stop, int cables) {
        for (int at = from; at != stop; ) {
            int above = parent[at];
            load[at] += cables;
            if (load[at] == 0 && above != top) {
                parent[at] = Layout.OUT;
            }
            at = above;
        }
    }
}
