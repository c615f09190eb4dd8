package dev.trunkline.core.constrained.bound;

import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.ShortestPaths;
import dev.trunkline.core.model.Constraints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The trees that obey some decisions: they use only these nodes and arcs, hold the required nodes, and touch each
 * group. Only trees whose leaves are all wanted count, since some best tree is one of them.
 */
final class Scope {
    final BitSet nodes;
    final BitSet arcs;
    final BitSet required;
    final List<BitSet> groups;

    /** {@link RouteGraph#NONE} until some node is required. */
    int root;

    private final RouteGraph graph;

    private Scope(RouteGraph graph, int root, BitSet nodes, BitSet arcs, BitSet required, List<BitSet> groups) {
        this.graph = graph;
        this.root = root;
        this.nodes = nodes;
        this.arcs = arcs;
        this.required = required;
        this.groups = groups;
    }

    static Scope whole(RouteGraph graph) {
        Scope scope = new Scope(graph, graph.root, new BitSet(), new BitSet(), new BitSet(), new ArrayList<>());
        scope.nodes.set(0, graph.nodeCount);
        scope.arcs.set(0, graph.tail.length);
        IntStream.range(0, graph.nodeCount).filter(node -> graph.required[node]).forEach(scope.required::set);
        if (graph.root != RouteGraph.NONE && graph.constraints.hasBudget()) {
            scope.dropBeyond(graph.trench, graph.mostSpend * (1 + Constraints.ROUNDING));
        }
        return scope;
    }

    Scope copy() {
        return new Scope(
                graph,
                root,
                (BitSet) nodes.clone(),
                (BitSet) arcs.clone(),
                (BitSet) required.clone(),
                new ArrayList<>(groups));
    }

    /** Makes the arc the only way into its head, and that node required. */
    void force(int arc) {
        int head = graph.head[arc];
        arcs.clear(graph.start[head], graph.start[head + 1]);
        arcs.set(arc);
        required.set(head);
    }

    /** Whether a tree may differ from this one in what enters the node. */
    boolean isOpen(int node) {
        return !required.get(node)
                || arcs.get(graph.start[node], graph.start[node + 1]).cardinality() > 1;
    }

    boolean holds(RootedTree tree) {
        return nodes.get(tree.root())
                && IntStream.of(tree.topDown()).skip(1).allMatch(node -> arcs.get(tree.arcInto(node)))
                && required.stream().allMatch(tree::holds);
    }

    ShortestPaths paths(double[] weight) {
        return ShortestPaths.from(graph, root, weight, arcs::get);
    }

    /** Drops what no tree can use. Returns false if no tree is left. */
    boolean tighten() {
        root = root == RouteGraph.NONE ? required.nextSetBit(0) : root;
        dropArcs(arc -> !nodes.get(graph.tail[arc]) || !nodes.get(graph.head[arc]) || graph.head[arc] == root);
        if (root != RouteGraph.NONE) {
            if (graph.constraints.hasReach()) {
                dropBeyond(graph.length, graph.mostCable * (1 + Constraints.ROUNDING));
            }
            dropDeadEnds();
            keepReachable();
        }
        groups.removeIf(group -> group.intersects(required));
        return required.stream().allMatch(nodes::get)
                && groups.stream().allMatch(nodes::intersects)
                && nodes.stream().anyMatch(node -> graph.wanted[node])
                && nodes.stream().mapToDouble(node -> graph.homes[node]).sum() >= graph.leastHomes;
    }

    private void dropArcs(IntPredicate isUseless) {
        for (int arc = arcs.nextSetBit(0); arc >= 0; arc = arcs.nextSetBit(arc + 1)) {
            if (isUseless.test(arc)) {
                arcs.clear(arc);
            }
        }
    }

    /** Drops the arcs that lie on no path from the root to a wanted node within a total weight. */
    private void dropBeyond(double[] weight, double most) {
        double[] fromRoot = paths(weight).distance();
        double[] backwards = new double[weight.length];
        Arrays.setAll(backwards, arc -> weight[graph.twin[arc]]);
        int[] leaves = nodes.stream()
                .filter(node -> graph.wanted[node] && node != root)
                .toArray();
        double[] toLeaf = ShortestPaths.from(graph, leaves, backwards, arc -> arcs.get(graph.twin[arc]))
                .distance();
        dropArcs(arc -> fromRoot[graph.tail[arc]] + weight[arc] + toLeaf[graph.head[arc]] > most);
    }

    private void dropDeadEnds() {
        IntArrayList waiting = new IntArrayList(nodes.stream().toArray());
        BitSet isWaiting = (BitSet) nodes.clone();
        while (!waiting.isEmpty()) {
            int node = waiting.popInt();
            isWaiting.clear(node);
            if (node != root) {
                dropDeadEndsAt(node, neighbour -> {
                    if (!isWaiting.get(neighbour)) {
                        isWaiting.set(neighbour);
                        waiting.add(neighbour);
                    }
                });
            }
        }
    }

    /** A tree leaves a node by another link than it came by, and it does leave one that is not wanted. */
    private void dropDeadEndsAt(int node, IntConsumer onChanged) {
        int entries = 0;
        int exits = 0;
        for (int in = graph.start[node]; in < graph.start[node + 1]; in++) {
            entries += arcs.get(in) ? 1 : 0;
            exits += arcs.get(graph.twin[in]) ? 1 : 0;
        }
        for (int in = graph.start[node]; in < graph.start[node + 1] && (entries < 2 || exits < 2); in++) {
            boolean enters = arcs.get(in);
            boolean leaves = arcs.get(graph.twin[in]);
            if (leaves && entries == (enters ? 1 : 0)) {
                arcs.clear(graph.twin[in]);
                onChanged.accept(graph.tail[in]);
            }
            if (enters && !graph.wanted[node] && exits == (leaves ? 1 : 0)) {
                arcs.clear(in);
                onChanged.accept(graph.tail[in]);
            }
        }
    }

    private void keepReachable() {
        BitSet reached = new BitSet();
        reached.set(root);
        IntArrayList stack = IntArrayList.of(root);
        while (!stack.isEmpty()) {
            int node = stack.popInt();
            for (int in = graph.start[node]; in < graph.start[node + 1]; in++) {
                if (arcs.get(graph.twin[in]) && !reached.get(graph.tail[in])) {
                    reached.set(graph.tail[in]);
                    stack.add(graph.tail[in]);
                }
            }
        }
        nodes.and(reached);
        dropArcs(arc -> !nodes.get(graph.tail[arc]));
    }
}
