package dev.trunkline.core.prize;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.MinHeap;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.PrizeGraph;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.ref.SoftReference;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The part of a graph that a change touches: the nodes nearest to each changed value, and the way from there to the tree. */
final class Vicinity {
    private static final int NEAREST = 200;
    /** A search costs several times as much for each node as a repair of the whole graph does. */
    private static final int NODES_PER_STEP = 4;

    /** By an instance's column of edge ends, which all its revisions share. Arrays are equal only to themselves. */
    private static final Map<int[], SoftReference<Incidence>> INCIDENCE =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final Instance instance;
    private final PrizeGraph graph;
    private final Adjacency adjacency;
    private final BitSet inTree = new BitSet();
    private final BitSet near = new BitSet();
    private long stepsLeft;

    private record Incidence(int[] to, Adjacency adjacency) {}

    private Vicinity(Instance instance, PrizeGraph graph, Tree tree) {
        this.instance = instance;
        this.graph = graph;
        this.adjacency = adjacencyOf(instance);
        this.stepsLeft = graph.nodeCount() / NODES_PER_STEP;
        for (int node : tree.nodes()) {
            inTree.set(node);
        }
    }

    /** The usable edges near what differs between two instances of one graph, or null if that is much of the graph. */
    static int @Nullable [] edgesNear(Instance before, Instance after, PrizeGraph graph, Tree tree) {
        BitSet changed = changedNodes(before, after);
        if ((long) Math.max(1, changed.cardinality()) * NEAREST > graph.nodeCount() / NODES_PER_STEP) {
            return null;
        }
        Vicinity vicinity = new Vicinity(after, graph, tree);
        return changed.stream().allMatch(vicinity::explore) ? vicinity.edges() : null;
    }

    /** The nodes with a new value, and the ends of such edges. A column that no change has touched is not read. */
    private static BitSet changedNodes(Instance before, Instance after) {
        BitSet changed = new BitSet();
        Edges edges = after.edges();
        IntConsumer markEnds = edge -> {
            changed.set(edges.from()[edge]);
            changed.set(edges.to()[edge]);
        };
        forEachDifference(before.nodes().prize(), after.nodes().prize(), changed::set);
        forEachDifference(before.nodes().flags(), after.nodes().flags(), changed::set);
        forEachDifference(before.edges().cost(), edges.cost(), markEnds);
        byte[] status = edges.status();
        if (status != null) {
            forEachDifference(
                    Objects.requireNonNullElseGet(before.edges().status(), () -> new byte[status.length]),
                    status,
                    markEnds);
        }
        return changed;
    }

    private static void forEachDifference(double[] before, double[] after, IntConsumer action) {
        for (int i = 0; before != after && i < after.length; i++) {
            if (before[i] != after[i]) {
                action.accept(i);
            }
        }
    }

    private static void forEachDifference(byte[] before, byte[] after, IntConsumer action) {
        for (int i = 0; before != after && i < after.length; i++) {
            if (before[i] != after[i]) {
                action.accept(i);
            }
        }
    }

    private static Adjacency adjacencyOf(Instance instance) {
        Edges edges = instance.edges();
        SoftReference<Incidence> kept = INCIDENCE.get(edges.from());
        Incidence known = kept == null ? null : kept.get();
        int nodeCount = instance.nodes().count();
        if (known == null || known.to() != edges.to() || known.adjacency().start().length != nodeCount + 1) {
            known = new Incidence(edges.to(), Adjacency.undirected(nodeCount, edges.from(), edges.to(), edges.count()));
            INCIDENCE.put(edges.from(), new SoftReference<>(known));
        }
        return known.adjacency();
    }

    /** Goes on beyond the nearest nodes for as long as the prizes met could pay for the way to the tree. False if that is too far. */
    private boolean explore(int start) {
        Int2DoubleOpenHashMap distance = new Int2DoubleOpenHashMap();
        distance.defaultReturnValue(Double.POSITIVE_INFINITY);
        distance.put(start, 0);
        MinHeap queue = new MinHeap();
        queue.push(start, 0);
        double prizes = 0;
        boolean hasMetTree = false;
        int settled = 0;
        while (!queue.isEmpty() && (settled < NEAREST || (!hasMetTree && queue.minKey() <= prizes))) {
            double key = queue.minKey();
            int node = queue.pop();
            if (key == distance.get(node)) {
                if (--stepsLeft < 0) {
                    return false;
                }
                settled++;
                near.set(node);
                prizes += graph.prize()[node];
                hasMetTree |= inTree.get(node);
                relaxAround(node, key, distance, queue);
            }
        }
        return true;
    }

    private void relaxAround(int node, double key, Int2DoubleOpenHashMap distance, MinHeap queue) {
        for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
            int edge = adjacency.edge()[slot];
            int next = adjacency.neighbour()[slot];
            double through = key + graph.cost()[edge];
            if (!instance.edges().isClosed(edge) && through < distance.get(next)) {
                distance.put(next, through);
                queue.push(next, through);
            }
        }
    }

    private int[] edges() {
        IntArrayList edges = new IntArrayList();
        near.stream().forEach(node -> {
            for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
                int next = adjacency.neighbour()[slot];
                if (next > node
                        && near.get(next)
                        && !instance.edges().isClosed(adjacency.edge()[slot])) {
                    edges.add(adjacency.edge()[slot]);
                }
            }
        });
        return edges.toIntArray();
    }
}
