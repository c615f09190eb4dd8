package dev.trunkline.core.constrained.graph;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import java.util.Arrays;

/**
 * What a problem says its trees are made of. A link costs its {@code cost} times the trench factor of its far end, and
 * for each cable through it, its {@code length} times that end's cable factor.
 *
 * @param from for a graph, links are its edges, and a closed one is a loop
 * @param cables for each node, the cables that end there once it is in the tree
 */
public record Routes(
        int[] from,
        int[] to,
        double[] cost,
        double[] length,
        double[] trenchFactor,
        double[] cableFactor,
        double[] cables,
        boolean[] required,
        Extent extent) {
    /** A large set of points has too many links to list. */
    public enum Extent {
        ALL_LINKS,
        SHORTEST_PATHS,
        SOME_LINKS
    }

    /** A graph's edges at their own costs, with no cables. */
    public static Routes ofEdges(Instance instance) {
        Edges edges = instance.edges();
        int[] to = new int[edges.count()];
        double[] cost = new double[to.length];
        double[] length = new double[to.length];
        Arrays.setAll(to, edge -> edges.isClosed(edge) ? edges.from()[edge] : edges.to()[edge]);
        Arrays.setAll(cost, edges::costToBuild);
        Arrays.setAll(length, edges::cableLength);
        int count = instance.nodes().count();
        double[] trenchFactor = new double[count];
        Arrays.fill(trenchFactor, 1);
        boolean[] required = new boolean[count];
        for (int node = 0; node < count; node++) {
            required[node] = instance.nodes().isRequired(node);
        }
        return new Routes(
                edges.from(),
                to,
                cost,
                length,
                trenchFactor,
                new double[count],
                new double[count],
                required,
                Extent.ALL_LINKS);
    }
}
