package dev.trunkline.core.directed;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Tree;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An instance of arcs. Its roots become one, a closed arc is left out, and a built one is free. */
final class ArcTranslation implements Translation {
    private static final int MOST_NODES_NAMED = 12;

    private final Instance instance;
    private final Digraph graph;

    /** Node i of the instance is node i + 1 of the graph, where a root is left isolated. */
    ArcTranslation(Instance instance) {
        this.instance = instance;
        Nodes nodes = instance.nodes();
        Edges edges = instance.edges();
        double[] prize = new double[nodes.count() + 1];
        prize[Digraph.ROOT] = Digraph.REQUIRED;
        for (int node = 0; node < nodes.count(); node++) {
            prize[node + 1] = nodes.isRoot(node) ? 0 : nodes.isRequired(node) ? Digraph.REQUIRED : nodes.prize()[node];
        }
        int[] tail = new int[edges.count()];
        int[] head = new int[edges.count()];
        double[] cost = new double[edges.count()];
        for (int edge = 0; edge < cost.length; edge++) {
            tail[edge] = inGraph(edges.from()[edge]);
            head[edge] = edges.isClosed(edge) ? Digraph.ROOT : inGraph(edges.to()[edge]);
            cost[edge] = edges.costToBuild(edge);
        }
        graph = Digraph.of(tail, head, cost, prize);
    }

    private int inGraph(int node) {
        return instance.nodes().isRoot(node) ? Digraph.ROOT : node + 1;
    }

    @Override
    public Digraph graph() {
        return graph;
    }

    @Override
    public Tree toInstance(int[] arcs) {
        IntStream heads = IntStream.of(arcs).map(arc -> instance.edges().to()[arc]);
        return new Tree(
                IntStream.concat(IntStream.of(instance.nodes().roots()), heads).toArray(), arcs);
    }

    @Override
    public double objective(int[] arcs) {
        return DirectedSteiner.objectiveOf(instance, toInstance(arcs));
    }

    @Override
    public int[] fromInstance(Tree tree) {
        return tree.edges();
    }

    /** Throws an exception that names a required node, if no path leads to one. */
    void checkFeasible() {
        BitSet reached = new BitSet();
        IntStream.of(graph.reachedOver(arc -> true)).forEach(reached::set);
        int[] cutOff = IntStream.range(1, graph.nodeCount())
                .filter(node -> graph.isRequired(node) && !reached.get(node))
                .toArray();
        if (cutOff.length > 0) {
            int[] roots = instance.nodes().roots();
            throw new InfeasibleException(
                    "required node " + name(cutOff[0] - 1) + " cannot be reached along the arcs from "
                            + (roots.length > 1 ? "any root" : "root " + name(roots[0]))
                            + (cutOff.length > 1 ? ", nor can " + (cutOff.length - 1) + " more" : ""));
        }
    }

    /** Throws an exception that names a cycle, if the arcs that are not closed or loops have one. */
    void checkAcyclic() {
        Edges edges = instance.edges();
        int[] head = new int[edges.count()];
        Arrays.setAll(head, edge -> edges.isClosed(edge) ? edges.from()[edge] : edges.to()[edge]);
        int[] cycle = StrongComponents.someCycle(
                Adjacency.outgoing(instance.nodes().count(), edges.from(), head, head.length));
        if (cycle.length > 0) {
            String named = IntStream.of(cycle)
                    .limit(MOST_NODES_NAMED)
                    .mapToObj(this::name)
                    .collect(Collectors.joining(" -> "));
            String rest = cycle.length > MOST_NODES_NAMED ? " -> (" + (cycle.length - MOST_NODES_NAMED) + " more)" : "";
            throw new BadInputException("enumeration needs a graph with no cycle, and this one has the cycle " + named
                    + rest + " -> " + name(cycle[0]) + "; auto accepts cycles");
        }
    }

    private String name(int node) {
        return '"' + instance.nodes().ids().get(node) + '"';
    }
}
