package dev.trunkline.core.exact;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.MinHeap;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * Reductions by bounds. A tree costs at least the dual's value plus the reduced costs of a path from its root, through
 * any of its nodes or arcs, to a leaf, and some best tree has a prize at every leaf. What cannot beat the best known
 * objective that way is dropped; a node whose reduced prize cannot be missed is required.
 */
public final class ReducedCostFixing {
    private static final double REQUIRED = Double.POSITIVE_INFINITY;

    private final Arcs in;
    private final Adjacency out;
    private final double[] prize;
    private final IntUnaryOperator edgeOfArc;
    private final int edgeCount;

    private ReducedCostFixing(Arcs in, Adjacency out, double[] prize, IntUnaryOperator edgeOfArc, int edgeCount) {
        this.in = in;
        this.out = out;
        this.prize = prize;
        this.edgeOfArc = edgeOfArc;
        this.edgeCount = edgeCount;
    }

    /** For a graph in which each arc is an edge of its own. {@code out} lists the same arcs by tail. */
    public static ReducedCostFixing directed(Arcs in, Adjacency out, double[] prize) {
        return new ReducedCostFixing(in, out, prize, arc -> arc, in.tail().length);
    }

    /** For a graph in which each edge is two arcs, each the twin of the other. An edge is dropped when both are. */
    public static ReducedCostFixing undirected(Arcs in, int[] twinArc, int[] edgeOfArc, double[] prize) {
        Adjacency out = new Adjacency(in.start(), in.tail(), twinArc);
        return new ReducedCostFixing(in, out, prize, arc -> edgeOfArc[arc], edgeOfArc.length / 2);
    }

    /** Adds to the restriction what holds for trees that cost less than {@code objectiveToBeat}. */
    public Slack restrict(Dual dual, int root, double objectiveToBeat, Restriction restriction) {
        double bound = dual.bound(prize, root);
        double gap = objectiveToBeat - bound;
        int fixedRoot = prize[root] == REQUIRED ? root : -1;
        double[] fromRoot = new double[prize.length];
        double[] toLeaf = new double[prize.length];
        for (int node = 0; node < prize.length; node++) {
            boolean mayBeRoot = node == root || (prize[node] > 0 && fixedRoot < 0);
            fromRoot[node] = mayBeRoot ? Math.min(gap, dual.boundRootedAt(node) - bound) : gap;
            toLeaf[node] = prize[node] > 0 && node != fixedRoot ? 0 : gap;
        }
        shorten(fromRoot, dual.reducedCost(), true, gap);
        shorten(toLeaf, dual.reducedCost(), false, gap);
        toLeaf[root] = 0;
        for (int node = 0; node < prize.length; node++) {
            if (fromRoot[node] + toLeaf[node] >= gap || dual.boundRootedAt(node) >= objectiveToBeat) {
                restriction.droppedNodes().set(node);
            }
            if (dual.reducedPrize()[node] >= gap) {
                restriction.requiredNodes().set(node);
            }
        }
        restriction.droppedEdges().or(uselessEdges(dual.reducedCost(), fixedRoot, fromRoot, toLeaf, gap));
        return new Slack(gap, dual.reducedCost(), fromRoot, toLeaf);
    }

    private BitSet uselessEdges(double[] reducedCost, int fixedRoot, double[] fromRoot, double[] toLeaf, double gap) {
        BitSet edges = new BitSet(edgeCount);
        for (int head = 0; head < prize.length; head++) {
            for (int arc = in.start()[head]; arc < in.start()[head + 1] && head != fixedRoot; arc++) {
                if (fromRoot[in.tail()[arc]] + reducedCost[arc] + toLeaf[head] < gap) {
                    edges.set(edgeOfArc.applyAsInt(arc));
                }
            }
        }
        edges.flip(0, edgeCount);
        return edges;
    }

    /** Dijkstra's algorithm from every node whose distance is below the limit, along the arcs or against them. */
    private void shorten(double[] distance, double[] reducedCost, boolean along, double limit) {
        int[] start = along ? out.start() : in.start();
        int[] neighbour = along ? out.neighbour() : in.tail();
        MinHeap heap = new MinHeap();
        for (int node = 0; node < distance.length; node++) {
            if (distance[node] < limit) {
                heap.push(node, distance[node]);
            }
        }
        while (!heap.isEmpty()) {
            double reached = heap.minKey();
            int node = heap.pop();
            for (int slot = start[node]; slot < start[node + 1] && reached == distance[node]; slot++) {
                int next = neighbour[slot];
                double through = reached + reducedCost[along ? out.edge()[slot] : slot];
                if (through < distance[next]) {
                    distance[next] = through;
                    heap.push(next, through);
                }
            }
        }
    }
}
