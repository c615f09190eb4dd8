package dev.trunkline.core.constrained.local;

import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.graph.MinHeap;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Extends a tree to every wanted node that it can reach, the nearest first, as in Takahashi and Matsuyama's heuristic.
 * The result keeps within the reach and holds the required nodes; {@link TreeKnapsack} then chooses what to keep of it.
 */
public final class Growth {
    /**
     * How paths are chosen.
     *
     * @param trench stands for each arc's trench cost
     * @param expectedCables how many cables a path is taken to carry
     * @param perLength a price on the length from the root, which leaves more of the reach for later paths
     */
    public record Style(IntToDoubleFunction trench, double expectedCables, double perLength) {}

    private final RouteGraph graph;
    private final Style style;
    private final int[] arcInto;
    private final int[] pathArc;
    private final double[] distance;
    private final double[] depth;
    private final double[] cableCost;
    private final MinHeap queue = new MinHeap();
    private final IntArrayList path = new IntArrayList();
    private long work;

    private Growth(RouteGraph graph, Style style) {
        this.graph = graph;
        this.style = style;
        arcInto = RootedTree.noArcs(graph);
        pathArc = new int[graph.nodeCount];
        distance = new double[graph.nodeCount];
        depth = new double[graph.nodeCount];
        cableCost = new double[graph.nodeCount];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
    }

    public static RootedTree extend(RouteGraph graph, RootedTree base, Budget budget) {
        return extend(graph, base, new Style(arc -> graph.trench[arc], 1, 0), budget);
    }

    public static RootedTree extend(RouteGraph graph, RootedTree base, Style style, Budget budget) {
        Growth growth = new Growth(graph, style);
        growth.plant(base);
        growth.grow();
        budget.spend(growth.work + 8L * graph.nodeCount);
        return growth.completed(base.root());
    }

    private void plant(RootedTree base) {
        arcInto[base.root()] = RootedTree.TOP;
        distance[base.root()] = 0;
        queue.push(base.root(), 0);
        for (int node : base.topDown()) {
            if (node != base.root() && base.depth(node) <= graph.mostCable) {
                join(node, base.arcInto(node));
            }
        }
    }

    private void join(int node, int arc) {
        arcInto[node] = arc;
        depth[node] = depth[graph.tail[arc]] + graph.length[arc];
        cableCost[node] = cableCost[graph.tail[arc]] + graph.cable[arc];
        distance[node] = style.expectedCables * cableCost[node] + style.perLength * depth[node];
        queue.push(node, distance[node]);
    }

    private void grow() {
        while (!queue.isEmpty()) {
            double reached = queue.minKey();
            int node = queue.pop();
            if (reached == distance[node]
                    && !(graph.wanted[node] && arcInto[node] == RootedTree.OUT && joinPathTo(node))) {
                relaxAround(node);
            }
        }
    }

    private void relaxAround(int node) {
        work += 4 + graph.start[node + 1] - graph.start[node];
        for (int in = graph.start[node]; in < graph.start[node + 1]; in++) {
            int arc = graph.twin[in];
            int next = graph.tail[in];
            if (arcInto[next] == RootedTree.OUT && depth[node] + graph.length[arc] <= graph.mostCable) {
                double through = distance[node]
                        + style.trench.applyAsDouble(arc)
                        + style.expectedCables * graph.cable[arc]
                        + style.perLength * graph.length[arc];
                if (through < distance[next]) {
                    distance[next] = through;
                    depth[next] = depth[node] + graph.length[arc];
                    pathArc[next] = arc;
                    queue.push(next, through);
                }
            }
        }
    }

    /** A path may have grown too long since it was found, when a node on it got a cheaper one. */
    private boolean joinPathTo(int end) {
        path.clear();
        double length = 0;
        int node = end;
        for (; arcInto[node] == RootedTree.OUT; node = graph.tail[pathArc[node]]) {
            path.add(node);
            length += graph.length[pathArc[node]];
        }
        if (depth[node] + length > graph.mostCable) {
            return false;
        }
        for (int i = path.size() - 1; i >= 0; i--) {
            join(path.getInt(i), pathArc[path.getInt(i)]);
        }
        return true;
    }

    /** Cheap paths may have used up the reach. Shortest ones then serve what must be served, and lengthen no other. */
    private RootedTree completed(int root) {
        boolean[] isShortest = new boolean[graph.nodeCount];
        double homes = IntStream.range(0, graph.nodeCount)
                .filter(node -> arcInto[node] != RootedTree.OUT)
                .mapToDouble(node -> graph.homes[node])
                .sum();
        for (int end = 0; end < graph.nodeCount && graph.constraints.hasReach(); end++) {
            boolean isNeeded = graph.required[end]
                    || (graph.wanted[end] && style.perLength > 0)
                    || (graph.homes[end] > 0 && homes < graph.leastHomes);
            if (isNeeded && arcInto[end] == RootedTree.OUT && graph.isInReach(end)) {
                for (int node = end; node != root && !isShortest[node]; node = graph.tail[arcInto[node]]) {
                    homes += arcInto[node] == RootedTree.OUT ? graph.homes[node] : 0;
                    arcInto[node] = graph.shortest.lastArc()[node];
                    isShortest[node] = true;
                }
            }
        }
        return new RootedTree(graph, root, arcInto);
    }
}
