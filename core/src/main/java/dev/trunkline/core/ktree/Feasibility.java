package dev.trunkline.core.ktree;

import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.PrizeCollecting;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.PrizeInstance;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Whether a k-tree exists. With several required nodes that is the Steiner tree problem with unit costs, so it is left
 * to the prize-collecting search, which stops as soon as the answer is known.
 */
final class Feasibility {
    /** A few seconds. Only a k within a few edges of the least possible one, on a hard graph, needs it all. */
    private static final long MOST_WORK = 300_000_000;

    private Feasibility() {}

    static void check(KInstance instance) {
        instance.checkConnected();
        PrizeGraph graph = instance.graph();
        UnionFind islands = PrizeInstance.components(graph);
        int anchor = graph.firstRequired();
        int largest = anchor >= 0
                ? islands.sizeOf(anchor)
                : IntStream.range(0, graph.nodeCount())
                        .map(islands::sizeOf)
                        .max()
                        .orElse(0);
        if (largest <= instance.k()) {
            throw new InfeasibleException("k is " + instance.k() + ", but "
                    + (anchor >= 0 ? "a tree that holds the roots and required nodes" : "a tree in this graph")
                    + " has at most " + edges(largest - 1));
        }
        skeleton(graph, instance.k());
    }

    /** A connected set of at most k + 1 nodes that holds the required ones. It is empty if there are none. */
    static int[] skeleton(PrizeGraph graph, int k) {
        int[] required =
                IntStream.range(0, graph.nodeCount()).filter(graph::isRequired).toArray();
        if (required.length <= 1) {
            return required;
        }
        Incumbent fewest = new Incumbent();
        fewest.raiseBound(required.length - 1);
        Budget budget = Budget.ofWork(MOST_WORK, () -> fewest.objective() <= k || fewest.lowerBound() > k);
        Job job = new Job(SolveOptions.AUTO, 0, 1);
        new PrizeCollecting().solve(withUnitCosts(graph), SolveOptions.of(SolveOptions.AUTO), job, budget, fewest);
        ScoredSolution best = Objects.requireNonNull(fewest.best());
        if (best.objective() <= k) {
            return best.tree().nodes();
        }
        String needed = edges((int) Math.ceil(fewest.lowerBound()));
        if (fewest.lowerBound() > k) {
            throw new InfeasibleException("k is " + k + ", but joining the required nodes takes at least " + needed);
        }
        throw new BadInputException("k is " + k + ", and joining the required nodes takes at least " + needed
                + "; the smallest tree found has " + (int) best.objective() + ", so raise k to that");
    }

    private static Instance withUnitCosts(PrizeGraph graph) {
        byte[] flags = new byte[graph.nodeCount()];
        for (int node = 0; node < flags.length; node++) {
            flags[node] = graph.isRequired(node) ? Nodes.REQUIRED : 0;
        }
        double[] cost = new double[graph.edgeCount()];
        Arrays.fill(cost, 1);
        return new Instance(
                Terms.of(PrizeKind.PRIZE_COLLECTING),
                new Nodes(Ids.numbered(flags.length), new double[flags.length], flags, null),
                new Edges(Ids.numbered(cost.length), graph.from(), graph.to(), cost, null, null));
    }

    private static String edges(int count) {
        return count + (count == 1 ? " edge" : " edges");
    }
}
