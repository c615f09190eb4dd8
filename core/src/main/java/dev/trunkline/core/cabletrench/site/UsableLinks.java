package dev.trunkline.core.cabletrench.site;

import dev.trunkline.core.graph.Adjacency;
import java.util.Arrays;

/** Usable links in compressed rows, as in {@link Adjacency}, with each slot's two lengths. */
public record UsableLinks(int[] start, int[] neighbour, int[] edge, double[] trench, double[] cable) {
    static UsableLinks of(Site site, Adjacency adjacency) {
        int[] start = adjacency.start();
        int[] neighbour = adjacency.neighbour();
        int[] edge = adjacency.edge();
        double[] trench = new double[edge.length];
        double[] cable = new double[edge.length];
        for (int node = 0; node < site.nodeCount(); node++) {
            for (int slot = start[node]; slot < start[node + 1]; slot++) {
                trench[slot] = site.trenchLength(node, neighbour[slot], edge[slot]);
                cable[slot] = site.cableLength(node, neighbour[slot], edge[slot]);
            }
        }
        return new UsableLinks(start, neighbour, edge, trench, Arrays.equals(trench, cable) ? trench : cable);
    }

    public int first(int node) {
        return start[node];
    }

    public int end(int node) {
        return start[node + 1];
    }

    public int degree(int node) {
        return start[node + 1] - start[node];
    }
}
