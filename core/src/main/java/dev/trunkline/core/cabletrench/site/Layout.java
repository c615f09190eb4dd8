package dev.trunkline.core.cabletrench.site;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.CompensatedSum;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A forest on a site, as each node's parent and the edge that leads there. A root's parent is the number of nodes: a
 * top node that stands above all roots.
 */
public record Layout(Site site, int[] parent, int[] edge) {
    /** The parent of a node that is not in the tree. */
    public static final int OUT = -1;

    /** The edge of a link between points. */
    public static final int NO_EDGE = -1;

    public static Layout ofRoots(Site site) {
        int[] parent = new int[site.nodeCount()];
        Arrays.setAll(parent, node -> site.isRoot(node) ? site.nodeCount() : OUT);
        return new Layout(site, parent, new int[site.nodeCount()]);
    }

    /** What a breadth-first search from the roots reaches. */
    public static Layout reaching(Site site, Adjacency links) {
        Layout layout = ofRoots(site);
        IntArrayList queue = new IntArrayList(site.roots());
        for (int i = 0; i < queue.size(); i++) {
            int node = queue.getInt(i);
            for (int slot = links.start()[node]; slot < links.start()[node + 1]; slot++) {
                int next = links.neighbour()[slot];
                if (!layout.holds(next)) {
                    layout.hang(next, node, links.edge()[slot]);
                    queue.add(next);
                }
            }
        }
        return layout;
    }

    public Layout copy() {
        return new Layout(site, parent.clone(), edge.clone());
    }

    public boolean holds(int node) {
        return parent[node] != OUT;
    }

    public void hang(int node, int newParent, int newEdge) {
        parent[node] = newParent;
        edge[node] = newEdge;
    }

    /** What the link above a node costs to dig. */
    public double trenchCost(int node) {
        return site.trenchLength(node, parent[node], edge[node]) * site.trenchFactor(node);
    }

    /** What one cable costs along the link above a node. */
    double cableCost(int node) {
        return site.cableLength(node, parent[node], edge[node]) * site.cableFactor(node);
    }

    /** The tree's nodes other than roots, each after its parent. */
    public int[] topDown() {
        int[] order = new int[site.nodeCount()];
        int[] climbed = new int[order.length];
        boolean[] listed = new boolean[order.length];
        int count = 0;
        for (int root : site.roots()) {
            listed[root] = true;
        }
        for (int node = 0; node < order.length; node++) {
            int height = 0;
            for (int at = node; !listed[at] && holds(at); at = parent[at]) {
                listed[at] = true;
                climbed[height++] = at;
            }
            while (height > 0) {
                order[count++] = climbed[--height];
            }
        }
        return count == order.length ? order : Arrays.copyOf(order, count);
    }

    /** What each node's cable costs, from its root. */
    public double[] depths(int[] topDown) {
        double[] depth = new double[site.nodeCount()];
        for (int node : topDown) {
            depth[node] = depth[parent[node]] + cableCost(node);
        }
        return depth;
    }

    /** How many cables run through the link above each node. */
    public int[] loads(int[] topDown) {
        int[] load = new int[site.nodeCount() + 1];
        for (int i = topDown.length - 1; i >= 0; i--) {
            int node = topDown[i];
            load[node] += site.demand(node);
            load[parent[node]] += load[node];
        }
        return load;
    }

    /** Infinite if a required node is left out. */
    public double objective() {
        int[] order = topDown();
        int[] load = loads(order);
        CompensatedSum total = new CompensatedSum();
        for (int node : order) {
            total.add(trenchCost(node) + load[node] * cableCost(node));
        }
        for (int node = 0; node < parent.length; node++) {
            if (!holds(node)) {
                if (site.isRequired(node)) {
                    return Double.POSITIVE_INFINITY;
                }
                total.add(site.prize(node));
            }
        }
        return total.value();
    }

    /** Without the branches that carry no cable. */
    public Layout trimmed() {
        int[] order = topDown();
        int[] load = loads(order);
        return keeping(order, node -> load[node] > 0);
    }

    /** The best subtree. Pruning leaves the other cables as they are, so each prize counts net of its own cable. */
    public Layout pruned() {
        int[] order = topDown();
        double[] depth = depths(order);
        double[] worth = new double[site.nodeCount()];
        for (int i = order.length - 1; i >= 0; i--) {
            int node = order[i];
            worth[node] += site.prize(node) - site.demand(node) * depth[node] - trenchCost(node);
            worth[parent[node]] += Math.max(0, worth[node]);
        }
        return keeping(order, node -> worth[node] > 0);
    }

    private Layout keeping(int[] topDown, IntPredicate isKept) {
        Layout kept = ofRoots(site);
        for (int node : topDown) {
            if (kept.holds(parent[node]) && isKept.test(node)) {
                kept.hang(node, parent[node], edge[node]);
            }
        }
        return kept;
    }

    int[] nodes() {
        return IntStream.range(0, parent.length).filter(this::holds).toArray();
    }
}
