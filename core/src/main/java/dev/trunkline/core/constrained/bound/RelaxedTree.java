package dev.trunkline.core.constrained.bound;

import dev.trunkline.core.constrained.graph.Outcome;
import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.exact.Dual;
import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.MinHeap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** A good tree of a relaxed graph: shortest paths over the arcs that a dual ascent made free, and then pruned. */
final class RelaxedTree {
    private static final int NONE = -1;

    private final RelaxedGraph relaxed;
    private final int[] arcInto;
    private final boolean[] held;
    private final IntArrayList topDown = IntArrayList.of(0);

    RelaxedTree(RelaxedGraph relaxed, double[] cost, double[] prize, Dual dual) {
        this.relaxed = relaxed;
        arcInto = new int[relaxed.vertexCount];
        held = new boolean[relaxed.vertexCount];
        held[0] = true;
        grow(cost, prize, dual.reducedCost());
        prune(cost, prize);
    }

    private void grow(double[] cost, double[] prize, double[] reducedCost) {
        double[] distance = new double[relaxed.vertexCount];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        distance[0] = 0;
        Adjacency out = relaxed.out;
        MinHeap queue = new MinHeap();
        queue.push(0, 0);
        while (!queue.isEmpty()) {
            double reached = queue.minKey();
            int vertex = queue.pop();
            if (reached != distance[vertex]) {
                continue;
            }
            if (prize[vertex] > 0 && !held[vertex]) {
                int first = topDown.size();
                for (int on = vertex; !held[on]; on = relaxed.tail[arcInto[on]]) {
                    held[on] = true;
                    distance[on] = 0;
                    topDown.add(on);
                    queue.push(on, 0);
                }
                IntArrays.reverse(topDown.elements(), first, topDown.size());
                continue;
            }
            for (int slot = out.start()[vertex]; slot < out.start()[vertex + 1]; slot++) {
                int arc = out.edge()[slot];
                int next = out.neighbour()[slot];
                if (reducedCost[arc] == 0 && reached + cost[arc] < distance[next]) {
                    distance[next] = reached + cost[arc];
                    arcInto[next] = arc;
                    queue.push(next, distance[next]);
                }
            }
        }
    }

    private void prune(double[] cost, double[] prize) {
        double[] gain = new double[relaxed.vertexCount];
        for (int i = topDown.size() - 1; i > 0; i--) {
            int vertex = topDown.getInt(i);
            gain[vertex] += prize[vertex] - cost[arcInto[vertex]];
            gain[parent(vertex)] += Math.max(0, gain[vertex]);
        }
        for (int i = 1; i < topDown.size(); i++) {
            int vertex = topDown.getInt(i);
            held[vertex] = gain[vertex] > 0 && held[parent(vertex)];
        }
    }

    private int parent(int vertex) {
        return relaxed.tail[arcInto[vertex]];
    }

    /** Each vertex's parent, or a negative number. */
    int[] parents() {
        int[] parents = new int[relaxed.vertexCount];
        Arrays.setAll(parents, vertex -> vertex > 0 && held[vertex] ? parent(vertex) : NONE);
        return parents;
    }

    /** As the relaxation counts it. */
    Outcome outcome(RouteGraph graph, double prizesOutside) {
        double spend = 0;
        double missed = prizesOutside;
        double homes = 0;
        for (int vertex = 0; vertex < relaxed.vertexCount; vertex++) {
            int node = relaxed.nodeAt[vertex];
            spend += vertex > 0 && held[vertex] ? relaxed.spend[arcInto[vertex]] : 0;
            if (node != RouteGraph.NONE) {
                missed += held[vertex] ? 0 : graph.prize[node];
                homes += held[vertex] ? graph.homes[node] : 0;
            }
        }
        return new Outcome(spend, missed, homes);
    }

    /** A node that it holds in several layers hangs where it has the fewest hops. */
    RootedTree toTree(RouteGraph graph, Scope scope) {
        int root = scope.root;
        int[] arcs = RootedTree.noArcs(graph);
        int[] hops = new int[relaxed.vertexCount];
        int[] hopsOfNode = new int[graph.nodeCount];
        for (int i = 1; i < topDown.size(); i++) {
            int vertex = topDown.getInt(i);
            int arc = relaxed.originalArc[arcInto[vertex]];
            hops[vertex] = hops[parent(vertex)] + 1;
            if (held[vertex] && arc == RelaxedGraph.ENTRY && root == RouteGraph.NONE) {
                root = relaxed.nodeAt[vertex];
            } else if (held[vertex]
                    && arc >= 0
                    && (arcs[graph.head[arc]] == RootedTree.OUT || hops[vertex] < hopsOfNode[graph.head[arc]])) {
                arcs[graph.head[arc]] = arc;
                hopsOfNode[graph.head[arc]] = hops[vertex];
            }
        }
        // An ascent that was cut short may have freed no entry.
        return new RootedTree(graph, root == RouteGraph.NONE ? scope.nodes.nextSetBit(0) : root, arcs);
    }
}
