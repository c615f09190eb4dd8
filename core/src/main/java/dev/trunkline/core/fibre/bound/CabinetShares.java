package dev.trunkline.core.fibre.bound;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What premises must pay towards the fixed price of cabinets, and for fibre on the shortest path to one. This is the dual
 * of uncapacitated facility location, raised evenly: what premises offer beyond their fibre to a site, summed over them,
 * stays within its price.
 */
final class CabinetShares {
    private static final int ENTRIES_IN_ALL = 8_000_000;
    private static final int FEWEST_SITES = 100;

    private final FibreGraph graph;
    private final SiteLists lists;
    private final double fibrePrice;
    private final double fixed;
    private final double[] unpaid;
    private final double[] share;

    private CabinetShares(FibreGraph graph, SiteLists lists, double fixed, double fibrePrice) {
        this.graph = graph;
        this.lists = lists;
        this.fibrePrice = fibrePrice;
        this.fixed = fixed;
        this.unpaid = new double[graph.nodeCount()];
        this.share = new double[graph.premises.length];
        Arrays.fill(unpaid, fixed);
    }

    /**
     * The shares, by the place of their premises; or null if the graph is too large or the budget ends too soon.
     *
     * @param most no share is raised beyond this, as a prize would not cover it
     */
    static double @Nullable [] raise(FibreGraph graph, double fixed, double fibrePrice, double[] most, Budget budget) {
        int sites = Math.min(graph.nodeCount(), ENTRIES_IN_ALL / graph.premises.length);
        if (sites < Math.min(graph.nodeCount(), FEWEST_SITES)) {
            return null;
        }
        SiteLists lists = SiteLists.around(graph, Double.POSITIVE_INFINITY, sites, budget);
        return lists == null ? null : new CabinetShares(graph, lists, fixed, fibrePrice).raise(most, budget);
    }

    private double[] raise(double[] most, Budget budget) {
        IntArrayList rising = new IntArrayList(IntStream.range(0, share.length).toArray());
        double homes = IntStream.of(graph.premises)
                .mapToDouble(premises -> graph.homes[premises])
                .sum();
        // Each home offers alike. One cabinet for all would take the first step, and the steps then grow slowly.
        double level = fixed / homes;
        while (!rising.isEmpty() && !budget.isExhausted()) {
            double offer = level;
            rising.removeIf(
                    (int place) -> !raiseTo(place, offer * graph.homes[graph.premises[place]], most[place], budget));
            level *= 1.05;
        }
        return share;
    }

    /** Returns whether the share can rise further. */
    private boolean raiseTo(int place, double wanted, double most, Budget budget) {
        int premises = graph.premises[place];
        double perMetre = fibrePrice * graph.homes[premises];
        int[] sites = lists.sites()[place];
        float[] metres = lists.metres()[place];
        double before = share[place];
        double limit = Math.min(Math.min(wanted, most), graph.mayServe(premises, premises) ? fixed : Double.MAX_VALUE);
        if (Double.isFinite(lists.horizon()[place])) {
            limit = Math.min(limit, perMetre * lists.horizon()[place]);
        }
        for (int i = 0; i < sites.length && perMetre * metres[i] < limit; i++) {
            limit = Math.min(limit, Math.max(before, perMetre * metres[i]) + unpaid[sites[i]]);
        }
        int reached = 0;
        for (; limit > before && reached < sites.length && perMetre * metres[reached] < limit; reached++) {
            unpaid[sites[reached]] =
                    Math.max(0, unpaid[sites[reached]] - (limit - Math.max(before, perMetre * metres[reached])));
        }
        budget.spend(1 + reached);
        share[place] = Math.max(before, limit);
        return limit >= wanted && wanted > 0;
    }
}
