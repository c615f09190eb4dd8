package dev.trunkline.core.prize.local;

import dev.trunkline.core.exact.Dual;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.growth.FastGoemansWilliamson;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Ways to steer the shortest-path construction. The graph's required nodes must be connected. */
public final class Constructions {
    private Constructions() {}

    /** On randomly changed costs. Moat growing with inflated prizes chooses which prizes to go for. */
    public static Tree perturbed(SortedGraph sorted, SplittableRandom random, Budget budget) {
        PrizeGraph graph = sorted.graph();
        double spread = 0.05 + 0.45 * random.nextDouble();
        double[] factor =
                random.doubles(graph.nodeCount(), 1 - spread, 1 + spread).toArray();
        double[] cost = new double[graph.edgeCount()];
        Arrays.setAll(cost, edge -> graph.cost()[edge] * (factor[graph.from()[edge]] + factor[graph.to()[edge]]) / 2);
        double inflation = 1 + random.nextDouble() / 2;
        double[] prize =
                Arrays.stream(graph.prize()).map(value -> value * inflation).toArray();
        PrizeGraph changed = new PrizeGraph(graph.from(), graph.to(), cost, prize);
        Tree grown = FastGoemansWilliamson.unrooted(changed, FastGoemansWilliamson.EVEN_SPLIT, budget)
                .tree();
        double[] slotLength = new double[sorted.edge().length];
        Arrays.setAll(slotLength, slot -> cost[sorted.edge()[slot]]);
        int first = grown.nodes()[random.nextInt(grown.nodes().length)];
        return PathConstruction.build(sorted, slotLength, prizedAmong(graph, grown), first, budget);
    }

    /** Over the arcs that a finished dual ascent from this root made free, to every prize that they reach. */
    public static Tree fromDual(SortedGraph sorted, int[] twinSlots, Dual dual, int root, Budget budget) {
        double[] slotLength = new double[twinSlots.length];
        for (int slot = 0; slot < slotLength.length; slot++) {
            boolean free = dual.reducedCost()[twinSlots[slot]] == 0;
            slotLength[slot] = free ? sorted.slotCost()[slot] : Double.POSITIVE_INFINITY;
        }
        boolean[] wanted = new boolean[sorted.nodeCount()];
        for (int node = 0; node < wanted.length; node++) {
            wanted[node] = sorted.graph().prize()[node] > 0;
        }
        return PathConstruction.build(sorted, slotLength, wanted, root, budget);
    }

    /** Along the remains of a tree, closing its gaps by shortest paths. */
    public static Tree along(SortedGraph sorted, Tree remains, Budget budget) {
        PrizeGraph graph = sorted.graph();
        double[] cost = graph.cost().clone();
        for (int edge : remains.edges()) {
            cost[edge] = 0;
        }
        double[] slotLength = new double[sorted.edge().length];
        Arrays.setAll(slotLength, slot -> cost[sorted.edge()[slot]]);
        boolean[] wanted = prizedAmong(graph, remains);
        int first = graph.richestNode();
        if (!graph.isRequired(first) && remains.nodes().length > 0) {
            first = remains.nodes()[0];
        }
        return PathConstruction.build(sorted, slotLength, wanted, first, budget);
    }

    private static boolean[] prizedAmong(PrizeGraph graph, Tree tree) {
        boolean[] wanted = graph.membership(tree);
        for (int node = 0; node < wanted.length; node++) {
            wanted[node] = graph.isRequired(node) || (wanted[node] && graph.prize()[node] > 0);
        }
        return wanted;
    }

    /** Along a relaxed tree, given how much of each edge it uses, to the prizes that it mostly reaches. */
    public static Tree alongRelaxed(SortedGraph sorted, double[] edgeUse, SplittableRandom random, Budget budget) {
        PrizeGraph graph = sorted.graph();
        double[] slotLength = new double[sorted.edge().length];
        Arrays.setAll(slotLength, slot -> sorted.slotCost()[slot] * Math.max(0.001, 1 - edgeUse[sorted.edge()[slot]]));
        boolean[] wanted = new boolean[graph.nodeCount()];
        IntArrayList required = new IntArrayList();
        for (int node = 0; node < wanted.length; node++) {
            double use = 0;
            for (int slot = sorted.start()[node]; slot < sorted.start()[node + 1]; slot++) {
                use += edgeUse[sorted.edge()[slot]];
            }
            wanted[node] = graph.isRequired(node) || (graph.prize()[node] > 0 && use >= 0.5);
            if (graph.isRequired(node)) {
                required.add(node);
            }
        }
        return PathConstruction.build(
                sorted, slotLength, wanted, required.getInt(random.nextInt(required.size())), budget);
    }
}
