package dev.trunkline.core.ktree;

import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import java.util.Arrays;

/**
 * The Lagrangian relaxation of a tree's size, which is a prize-collecting problem. A multiplier above zero is a prize
 * on every node. One below zero is a surcharge on every edge, for when the required nodes leave few edges to spare.
 *
 * @param constant what every k-tree's prize-collecting objective exceeds its cost by
 */
record SizePricing(SortedGraph sorted, double constant) {
    /** The least prize keeps every node prized, since a k-tree may have any node as a leaf. */
    static SizePricing of(KGraph graph, double multiplier, double leastPrize) {
        double nodePrize = Math.max(multiplier, leastPrize);
        double surcharge = nodePrize - multiplier;
        PrizeGraph plain = graph.graph();
        double[] prize = new double[graph.nodeCount()];
        Arrays.setAll(prize, node -> Math.max(nodePrize, plain.prize()[node]));
        SortedGraph sorted = graph.sorted();
        return new SizePricing(
                new SortedGraph(
                        new PrizeGraph(plain.from(), plain.to(), raised(plain.cost(), surcharge), prize),
                        sorted.start(),
                        sorted.neighbour(),
                        sorted.edge(),
                        raised(sorted.slotCost(), surcharge)),
                nodePrize * (graph.nodeCount() - graph.treeSize()) + surcharge * graph.k());
    }

    private static double[] raised(double[] cost, double surcharge) {
        return surcharge == 0
                ? cost
                : Arrays.stream(cost).map(value -> value + surcharge).toArray();
    }
}
