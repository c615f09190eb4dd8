package dev.trunkline.core.fibre.equip;

import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.NearestFirst;
import dev.trunkline.core.fibre.graph.PriceSteps;
import dev.trunkline.core.fibre.graph.Prices;
import dev.trunkline.core.fibre.graph.Weights;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the customers, the terminals and then the cabinets on a forest. */
public final class Equipping {
    /** How finely loads are told apart: in all, so that a large forest takes little longer, and at least and at most. */
    private static final int BUCKETS_IN_ALL = 3_000_000;

    private static final int FEWEST_BUCKETS = 48;
    private static final int MOST_BUCKETS = 400;

    private final FibreGraph graph;
    private final Prices prices;
    private final HungForest forest;
    private final int buckets;

    public Equipping(FibreGraph graph, int[] parentEdge) {
        this.graph = graph;
        this.prices = graph.prices;
        this.forest = HungForest.of(graph, parentEdge);
        this.buckets = Math.max(FEWEST_BUCKETS, Math.min(MOST_BUCKETS, BUCKETS_IN_ALL / graph.nodeCount()));
    }

    /**
     * The draft may leave required premises out, if the forest gives them no site.
     *
     * @param upstreamShare what each home is expected to add to the cabinets and their cables
     */
    public Draft equip(Weights weights, double upstreamShare) {
        int[] demand = new int[graph.nodeCount()];
        IntStream.of(graph.premises).forEach(premises -> demand[premises] = graph.homes[premises]);
        Tier terminals = new Tier(
                prices.terminal(),
                prices.drop(),
                prices.cable().of(1),
                prices.terminal().largestLoad(),
                graph.longestDrop,
                demand,
                new double[demand.length],
                node -> graph.isRequired(node)
                        ? Double.POSITIVE_INFINITY
                        : graph.worth(node, weights) - upstreamShare * demand[node],
                graph::isOffice,
                true);
        int[] terminalOf = new TierPlacement(graph, forest, terminals, buckets).place();
        Draft draft = terminalOf == null ? null : placeCabinets(terminalOf, prices.cabinet());
        return draft != null ? draft : atNearestSites();
    }

    /** Where few sites are allowed, one may have to take more than the placement gives any. Each gets its own cabinet. */
    private Draft atNearestSites() {
        int[] terminalOf = new int[graph.nodeCount()];
        Arrays.fill(terminalOf, FibreGraph.NONE);
        NearestFirst search = new NearestFirst(graph);
        BitSet onForest = new BitSet();
        IntStream.of(forest.parentEdge())
                .filter(edge -> edge != FibreGraph.NONE)
                .forEach(onForest::set);
        IntStream.of(graph.premises)
                .filter(graph::isRequired)
                .forEach(premises -> terminalOf[premises] = search.siteFor(
                        premises,
                        forest.depth(),
                        edge -> onForest.get(edge) ? graph.metres[edge] : Double.POSITIVE_INFINITY));
        return new Draft(
                forest.parentEdge(),
                terminalOf,
                IntStream.range(0, terminalOf.length).toArray());
    }

    /** Gives terminals that stand within reach their cabinets. */
    public @Nullable Draft placeCabinets(int[] terminalOf, PriceSteps price) {
        int[] demand = new int[graph.nodeCount()];
        double[] longestDrop = new double[demand.length];
        for (int premises = 0; premises < demand.length; premises++) {
            int terminal = terminalOf[premises];
            if (terminal != FibreGraph.NONE) {
                demand[terminal] += graph.homes[premises];
                longestDrop[terminal] = Math.max(longestDrop[terminal], forest.distance(graph, premises, terminal));
            }
        }
        // Where homes are dense, two cabinets side by side can pay.
        int largest = (buckets == MOST_BUCKETS ? 2 : 1) * prices.cabinet().largestLoad();
        Tier cabinets = new Tier(
                price,
                prices.cable(),
                prices.cable().of(1),
                Math.min(largest, prices.cabinet().mostLoad()),
                graph.reach,
                demand,
                longestDrop,
                node -> Double.POSITIVE_INFINITY,
                node -> graph.isOffice(node) || demand[node] > 0,
                false);
        int[] cabinetOf = new TierPlacement(graph, forest, cabinets, buckets).place();
        return cabinetOf == null ? null : new Draft(forest.parentEdge(), terminalOf, cabinetOf);
    }
}
