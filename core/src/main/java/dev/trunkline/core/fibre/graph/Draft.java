package dev.trunkline.core.fibre.graph;

import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A design, on a forest that spans every node that an office can reach. Only the edges that carry something are dug.
 * Each array is by node, and holds {@link FibreGraph#NONE} where it does not apply.
 *
 * @param terminalOf the site of the terminal that serves premises
 * @param cabinetOf the site of the cabinet that serves a terminal's site
 */
public record Draft(int[] parentEdge, int[] terminalOf, int[] cabinetOf) {
    /** What a solution becomes in an instance that may have changed. It may break rules, but its forest is sound. */
    public static Draft of(FibreGraph graph, Solution solution) {
        return new Draft(
                spanningForest(graph, solution.tree().edges()),
                parentsByNode(graph, solution.layers().get(FibreKind.PREMISES)),
                parentsByNode(graph, solution.layers().get(FibreKind.TERMINALS)));
    }

    /** Keeps those of a forest's edges that are open, and joins the rest of the graph to them by its cheapest paths. */
    public static int[] spanningForest(FibreGraph graph, int[] keptEdges) {
        BitSet kept = new BitSet();
        IntStream.of(keptEdges).forEach(kept::set);
        double cable = graph.prices.cable().of(1);
        // Even a free edge must lose against a kept one.
        return PathForest.grow(
                        graph.adjacency,
                        graph.offices,
                        edge -> kept.get(edge) ? 0 : Math.max(Double.MIN_NORMAL, graph.priceOf(edge, cable)))
                .parentEdge();
    }

    private static int[] parentsByNode(FibreGraph graph, Layer layer) {
        int[] parents = new int[graph.nodeCount()];
        Arrays.fill(parents, FibreGraph.NONE);
        for (int thing = 0; thing < layer.size(); thing++) {
            parents[layer.nodes()[thing]] = layer.parents()[thing];
        }
        return parents;
    }

    public Solution toSolution(FibreGraph graph) {
        int[] premises = IntStream.range(0, terminalOf.length)
                .filter(node -> terminalOf[node] != FibreGraph.NONE)
                .toArray();
        int[] terminals = distinct(premises, terminalOf);
        int[] cabinets = distinct(terminals, cabinetOf);
        BitSet held = new BitSet();
        IntStream.of(graph.offices).forEach(held::set);
        Stream.of(premises, terminals, cabinets).flatMapToInt(IntStream::of).forEach(start -> {
            for (int node = start; !held.get(node); node = graph.otherEnd(parentEdge[node], node)) {
                held.set(node);
            }
        });
        int[] edges = held.stream()
                .map(node -> parentEdge[node])
                .filter(edge -> edge != FibreGraph.NONE)
                .toArray();
        List<String> names = FibreKind.FIBRE.layers();
        return new Solution(
                new Tree(held.stream().toArray(), edges),
                List.of(
                        layer(names.get(FibreKind.CABINETS), cabinets, cabinet -> Layer.NONE),
                        layer(names.get(FibreKind.TERMINALS), terminals, terminal -> cabinetOf[terminal]),
                        layer(names.get(FibreKind.PREMISES), premises, served -> terminalOf[served])));
    }

    private static int[] distinct(int[] nodes, int[] parentOf) {
        BitSet parents = new BitSet();
        IntStream.of(nodes).forEach(node -> parents.set(parentOf[node]));
        return parents.stream().toArray();
    }

    private static Layer layer(String name, int[] nodes, IntUnaryOperator parent) {
        return new Layer(name, nodes, IntStream.of(nodes).map(parent).toArray());
    }
}
