package dev.trunkline.core.constrained;

import static dev.trunkline.core.model.Constraints.plain;

import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.Routes;
import dev.trunkline.core.constrained.graph.ShortestPaths;
import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.InfeasibleException;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The proofs that no tree keeps to the constraints which need no search. Without a budget they miss no case. */
final class Feasibility {
    private final RouteGraph graph;
    private final Constraints constraints;

    private Feasibility(RouteGraph graph) {
        this.graph = graph;
        this.constraints = graph.constraints;
    }

    /** Throws an {@link InfeasibleException} that names the cause. The required nodes must be connected. */
    static void check(RouteGraph graph) {
        Feasibility feasibility = new Feasibility(graph);
        if (graph.extent != Routes.Extent.SOME_LINKS) {
            feasibility.checkReach();
            feasibility.checkCoverage();
        }
        if (graph.extent == Routes.Extent.ALL_LINKS && graph.constraints.hasBudget() && graph.root != RouteGraph.NONE) {
            feasibility.checkBudget();
        }
    }

    private IntStream required() {
        return IntStream.range(0, graph.nodeCount).filter(node -> graph.required[node] && node != graph.root);
    }

    private void checkReach() {
        int[] beyond = required().filter(node -> !graph.isInReach(node)).toArray();
        if (beyond.length > 0) {
            throw new InfeasibleException("required node \""
                    + graph.instance.nodes().ids().get(beyond[0]) + "\" needs at least "
                    + plain(graph.shortest.distance()[beyond[0]]) + " of cable, and the reach is "
                    + plain(constraints.reach())
                    + (beyond.length == 1 ? "" : "; " + (beyond.length - 1) + " more cannot be reached either"));
        }
    }

    private void checkCoverage() {
        int root = graph.root == RouteGraph.NONE ? inMostPopulousPiece(graph) : graph.root;
        double[] distance =
                ShortestPaths.from(graph, root, graph.length, arc -> true).distance();
        double most = IntStream.range(0, graph.nodeCount)
                .filter(node -> Double.isFinite(distance[node]) && graph.isInReach(node))
                .mapToDouble(node -> graph.homes[node])
                .sum();
        if (most < graph.leastHomes) {
            throw new InfeasibleException("the coverage asks for " + plain(graph.leastHomes) + " of "
                    + plain(graph.instance.nodes().homesInAll()) + " homes, and only " + plain(most)
                    + " can be connected"
                    + (constraints.hasReach() ? " within the reach of " + plain(constraints.reach()) : ""));
        }
    }

    /** The richest node in the connected piece of the graph that has the most homes. */
    static int inMostPopulousPiece(RouteGraph graph) {
        UnionFind pieces = new UnionFind(graph.nodeCount);
        IntStream.range(0, graph.tail.length).forEach(arc -> pieces.union(graph.tail[arc], graph.head[arc]));
        double[] homes = new double[graph.nodeCount];
        IntStream.range(0, graph.nodeCount).forEach(node -> homes[pieces.find(node)] += graph.homes[node]);
        return IntStream.range(0, graph.nodeCount)
                .boxed()
                .max(Comparator.<Integer>comparingDouble(node -> homes[pieces.find(node)])
                        .thenComparingDouble(node -> graph.prize[node])
                        .thenComparingDouble(node -> graph.homes[node]))
                .orElseThrow();
    }

    /** The trenches cost at least the path to the farthest required node, and at least an arc into each. */
    private void checkBudget() {
        double[] distance =
                ShortestPaths.from(graph, graph.root, graph.trench, arc -> true).distance();
        double trenches = Math.max(
                required().mapToDouble(node -> distance[node]).max().orElse(0),
                required().mapToDouble(node -> graph.trench[graph.start[node]]).sum());
        double least = trenches
                + required()
                        .mapToDouble(node -> graph.cables[node] * graph.cableFloor[node])
                        .sum();
        if (least > constraints.mostSpend() * (1 + Constraints.ROUNDING)) {
            throw new InfeasibleException("the required nodes cost at least " + plain(least) + ", and the budget is "
                    + plain(constraints.budget()));
        }
    }
}
