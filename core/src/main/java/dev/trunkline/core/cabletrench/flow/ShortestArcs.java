package dev.trunkline.core.cabletrench.flow;

import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.MinHeap;
import java.util.Arrays;

/** Dijkstra's search from the roots over a branch's arcs, each as long as a base length for each cable, plus a toll. */
final class ShortestArcs {
    static final int NONE = -1;

    private final Site site;
    private final MinHeap queue = new MinHeap();
    private final double[] distance;
    private final int[] arcInto;

    ShortestArcs(Site site) {
        this.site = site;
        this.distance = new double[site.nodeCount()];
        this.arcInto = new int[site.nodeCount()];
    }

    /** Stops at the target, if there is one. */
    void search(Branch branch, double[] length, int cables, double[] toll, int target) {
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        Arrays.fill(arcInto, NONE);
        queue.clear();
        for (int root : site.roots()) {
            distance[root] = 0;
            queue.push(root, 0);
        }
        Adjacency outgoing = branch.outgoing();
        while (!queue.isEmpty() && queue.peek() != target) {
            double reached = queue.minKey();
            int node = queue.pop();
            for (int slot = outgoing.start()[node];
                    reached == distance[node] && slot < outgoing.start()[node + 1];
                    slot++) {
                int arc = outgoing.edge()[slot];
                int head = outgoing.neighbour()[slot];
                double through = reached + cables * length[arc] + toll[arc];
                if (through < distance[head]) {
                    distance[head] = through;
                    arcInto[head] = arc;
                    queue.push(head, through);
                }
            }
        }
    }

    /** Exact for nodes no further than the target. */
    double distance(int node) {
        return distance[node];
    }

    int arcInto(int node) {
        return arcInto[node];
    }
}
