package dev.trunkline.core.fibre.bound;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.NearestFirst;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * For each of the premises, by their place in {@link FibreGraph#premises}, the shared sites around them, nearest first.
 *
 * @param horizon no site that is missing from a list is nearer than this
 */
record SiteLists(int[][] sites, float[][] metres, double[] horizon) {
    /** Null if the budget ends first. */
    static @Nullable SiteLists around(FibreGraph graph, double radius, int most, Budget budget) {
        int count = graph.premises.length;
        SiteLists lists = new SiteLists(new int[count][], new float[count][], new double[count]);
        NearestFirst search = new NearestFirst(graph);
        IntToDoubleFunction length = edge -> graph.metres[edge];
        int[] sites = new int[most];
        float[] metres = new float[most];
        for (int i = 0; i < count; i++) {
            if (budget.isExhausted()) {
                return null;
            }
            search.start(graph.premises[i]);
            int size = 0;
            int node = search.next();
            for (; node != FibreGraph.NONE && search.distanceOf(node) <= radius && size < most; node = search.next()) {
                if (graph.isSharedSite(node)) {
                    sites[size] = node;
                    metres[size++] = Math.max(0, Math.nextDown((float) search.distanceOf(node)));
                }
                search.expand(node, length);
                budget.spend(graph.adjacency.degree(node));
            }
            lists.sites[i] = Arrays.copyOf(sites, size);
            lists.metres[i] = Arrays.copyOf(metres, size);
            lists.horizon[i] = node == FibreGraph.NONE || search.distanceOf(node) > radius
                    ? Double.POSITIVE_INFINITY
                    : search.distanceOf(node);
        }
        return lists;
    }
}
