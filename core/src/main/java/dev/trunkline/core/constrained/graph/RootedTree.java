package dev.trunkline.core.constrained.graph;

import dev.trunkline.core.graph.CompensatedSum;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** A tree as the arc into each of its nodes, with its measures. It need not keep to the constraints. Immutable. */
public final class RootedTree {
    /** In place of an arc: the node is not in the tree, or is its root. */
    public static final int OUT = -1;

    public static final int TOP = -2;

    private final RouteGraph graph;
    private final int[] arcInto;
    private final int[] topDown;
    private final double[] depth;
    private final double[] ownSpend;
    private final Outcome outcome;
    private final boolean isSound;

    /** Keeps the array. Nodes that do not hang from the root are left out. */
    public RootedTree(RouteGraph graph, int root, int[] arcInto) {
        this.graph = graph;
        this.arcInto = arcInto;
        arcInto[root] = TOP;
        topDown = preorder(root);
        depth = new double[graph.nodeCount];
        ownSpend = new double[graph.nodeCount];
        double[] cableCost = new double[graph.nodeCount];
        boolean sound = true;
        for (int i = 1; i < topDown.length; i++) {
            int node = topDown[i];
            int arc = arcInto[node];
            depth[node] = depth[graph.tail[arc]] + graph.length[arc];
            cableCost[node] = cableCost[graph.tail[arc]] + graph.cable[arc];
            ownSpend[node] = graph.trench[arc] + graph.cables[node] * cableCost[node];
            sound &= depth[node] <= graph.mostCable;
        }
        CompensatedSum missed = new CompensatedSum();
        CompensatedSum homes = new CompensatedSum();
        for (int node = 0; node < graph.nodeCount; node++) {
            if (holds(node)) {
                homes.add(graph.homes[node]);
            } else {
                missed.add(graph.prize[node]);
                sound &= !graph.required[node];
            }
        }
        isSound = sound;
        outcome = new Outcome(spend(), missed.value(), homes.value());
    }

    public static RootedTree of(RouteGraph graph, int root) {
        return new RootedTree(graph, root, noArcs(graph));
    }

    public static int[] noArcs(RouteGraph graph) {
        int[] arcs = new int[graph.nodeCount];
        Arrays.fill(arcs, OUT);
        return arcs;
    }

    private int[] preorder(int root) {
        int[] firstChild = noArcs(graph);
        int[] nextSibling = new int[graph.nodeCount];
        for (int node = 0; node < graph.nodeCount; node++) {
            if (arcInto[node] >= 0) {
                nextSibling[node] = firstChild[parent(node)];
                firstChild[parent(node)] = node;
            }
        }
        boolean[] hangs = new boolean[graph.nodeCount];
        IntArrayList order = new IntArrayList();
        IntArrayList stack = IntArrayList.of(root);
        while (!stack.isEmpty()) {
            int node = stack.popInt();
            order.add(node);
            hangs[node] = true;
            for (int child = firstChild[node]; child != OUT; child = nextSibling[child]) {
                stack.add(child);
            }
        }
        Arrays.setAll(arcInto, node -> hangs[node] ? arcInto[node] : OUT);
        return order.toIntArray();
    }

    /** Counts the cables through each arc, since adding their costs along a long path would lose digits. */
    private double spend() {
        double[] load = loads();
        CompensatedSum spend = new CompensatedSum();
        for (int i = 1; i < topDown.length; i++) {
            int arc = arcInto[topDown[i]];
            spend.add(graph.trench[arc] + load[topDown[i]] * graph.cable[arc]);
        }
        return spend.value();
    }

    /** How many cables run through the arc into each node. */
    public double[] loads() {
        return subtreeSums(node -> graph.cables[node]);
    }

    /** For each node, the sum of a value over it and all that hangs from it. */
    public double[] subtreeSums(IntToDoubleFunction value) {
        double[] sum = new double[graph.nodeCount];
        for (int i = topDown.length - 1; i >= 0; i--) {
            int node = topDown[i];
            sum[node] += value.applyAsDouble(node);
            if (i > 0) {
                sum[parent(node)] += sum[node];
            }
        }
        return sum;
    }

    public int root() {
        return topDown[0];
    }

    public boolean holds(int node) {
        return arcInto[node] != OUT;
    }

    public int arcInto(int node) {
        return arcInto[node];
    }

    public int[] copyOfArcs() {
        return arcInto.clone();
    }

    public int parent(int node) {
        return graph.tail[arcInto[node]];
    }

    /** The root first, and then each node directly before all that hangs from it. Do not change it. */
    public int[] topDown() {
        return topDown;
    }

    /** The cable length from the root. */
    public double depth(int node) {
        return depth[node];
    }

    /** What the arc into the node and the node's own cables cost. */
    public double ownSpend(int node) {
        return ownSpend[node];
    }

    public Outcome outcome() {
        return outcome;
    }

    /** Whether it holds the required nodes, and keeps within the reach. */
    public boolean isSound() {
        return isSound;
    }

    /** Infinite unless it keeps to every constraint. */
    public double objective() {
        return isSound ? graph.objective(outcome) : Double.POSITIVE_INFINITY;
    }

    /** Without the nodes that fail a test, and all that hangs from them. */
    public RootedTree keeping(IntPredicate isKept) {
        int[] kept = noArcs(graph);
        for (int node : topDown) {
            kept[node] = isKept.test(node) ? arcInto[node] : OUT;
        }
        return new RootedTree(graph, root(), kept);
    }

    /** Without the branches that lead to no wanted node. */
    public RootedTree trimmed() {
        double[] wantedBelow = subtreeSums(node -> graph.wanted[node] ? 1 : 0);
        return keeping(node -> wantedBelow[node] > 0);
    }

    /** The same links, hung from another of its nodes. */
    public RootedTree hungFrom(int newRoot) {
        int[] arcs = copyOfArcs();
        for (int node = newRoot; node != root(); node = parent(node)) {
            arcs[parent(node)] = graph.twin[arcInto[node]];
        }
        return new RootedTree(graph, newRoot, arcs);
    }
}
