package dev.trunkline.core.constrained.bound;

import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A scope as a directed prize-collecting graph, in which every tree of the scope has a counterpart that spends no more.
 * Vertex 0 is its root.
 *
 * <ul>
 *   <li>Each cable is charged for a shortest path, and an arc that is a detour for the fewest cables that can pass it.
 *   <li>A group is a required vertex with free arcs from its members.
 *   <li>A scope with no root gets one, with an entry arc to each wanted node.
 *   <li>In layers, a node has a vertex for each number of hops, so that no path passes the reach, as in Gouveia,
 *       Simonetti and Uchoa, "Modeling Hop-Constrained and Diameter-Constrained Minimum Spanning Tree Problems as
 *       Steiner Tree Problems over Layered Graphs". Its prize lies at a vertex with free arcs from all of them.
 * </ul>
 */
final class RelaxedGraph {
    /** In place of one of the graph's arcs. */
    static final int FREE = -1;

    static final int ENTRY = -2;

    final int vertexCount;
    final int[] start;
    final int[] tail;
    final int[] head;
    final int[] originalArc;
    final double[] spend;
    final Adjacency out;

    /** The node whose prize and homes lie at each vertex, or {@link RouteGraph#NONE}. */
    final int[] nodeAt;

    final BitSet required = new BitSet();

    /** What a cable to each node costs at least, in this scope. */
    final double[] cableFloor;

    private final RouteGraph graph;
    private final Scope scope;
    private final int[] firstVertex;
    private final int[] firstHop;
    private final int[] layers;
    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList tails = new IntArrayList();
    private final IntArrayList originals = new IntArrayList();
    private final IntArrayList nodes = new IntArrayList();

    /** The hop limit is zero for a graph without layers. */
    RelaxedGraph(RouteGraph graph, Scope scope, int hopLimit) {
        this.graph = graph;
        this.scope = scope;
        firstVertex = new int[graph.nodeCount];
        firstHop = new int[graph.nodeCount];
        layers = new int[graph.nodeCount];
        int[] others = scope.nodes.stream().filter(node -> node != scope.root).toArray();
        number(others, hopLimit);
        required.set(0);
        endVertex(scope.root);
        for (int node : others) {
            addVertices(node, hopLimit > 0);
        }
        for (int i = 0; i < others.length && hopLimit > 0; i++) {
            if (graph.wanted[others[i]] || scope.required.get(others[i])) {
                addFreeArcsFrom(others[i]);
                endVertex(others[i]);
            }
        }
        scope.groups.forEach(group -> addGroup(group.stream().filter(scope.nodes::get)));
        if (scope.root == RouteGraph.NONE) {
            addGroup(IntStream.of(others).filter(node -> graph.wanted[node]));
        }
        vertexCount = nodes.size();
        nodeAt = nodes.toIntArray();
        start = starts.toIntArray();
        tail = tails.toIntArray();
        originalArc = originals.toIntArray();
        head = new int[tail.length];
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            Arrays.fill(head, start[vertex], start[vertex + 1], vertex);
        }
        out = Adjacency.outgoing(vertexCount, tail, head, tail.length);
        cableFloor = graph.hasCables ? scope.paths(graph.cable).distance() : graph.cableFloor;
        double fewestCables = IntStream.of(others)
                .filter(node -> graph.wanted[node])
                .mapToDouble(node -> graph.cables[node])
                .min()
                .orElse(0);
        spend = IntStream.of(originalArc)
                .mapToDouble(arc -> arc < 0 ? 0 : spendOn(arc, fewestCables))
                .toArray();
    }

    private void number(int[] others, int hopLimit) {
        double[] depth = hopLimit > 0 ? scope.paths(graph.length).distance() : new double[graph.nodeCount];
        int count = 1;
        for (int node : others) {
            firstVertex[node] = count;
            firstHop[node] = hopLimit > 0 ? (int) Math.rint(depth[node] / graph.length[0]) : 0;
            layers[node] = Math.max(0, hopLimit - firstHop[node] + 1);
            count += layers[node];
        }
        if (scope.root != RouteGraph.NONE) {
            layers[scope.root] = 1;
        }
    }

    private void addVertices(int node, boolean inLayers) {
        for (int layer = 0; layer < layers[node]; layer++) {
            for (int arc = graph.start[node]; arc < graph.start[node + 1]; arc++) {
                int from = graph.tail[arc];
                int layerThere = inLayers ? firstHop[node] + layer - 1 - firstHop[from] : 0;
                if (scope.arcs.get(arc) && layerThere >= 0 && layerThere < layers[from]) {
                    addArc(firstVertex[from] + layerThere, arc);
                }
            }
            if (scope.root == RouteGraph.NONE && graph.wanted[node]) {
                addArc(0, ENTRY);
            }
            endVertex(inLayers ? RouteGraph.NONE : node);
        }
    }

    private void addGroup(IntStream members) {
        members.forEach(this::addFreeArcsFrom);
        required.set(nodes.size());
        endVertex(RouteGraph.NONE);
    }

    private void addFreeArcsFrom(int node) {
        for (int layer = 0; layer < layers[node]; layer++) {
            addArc(firstVertex[node] + layer, FREE);
        }
    }

    private void addArc(int from, int original) {
        tails.add(from);
        originals.add(original);
    }

    private void endVertex(int node) {
        if (node != RouteGraph.NONE && scope.required.get(node)) {
            required.set(nodes.size());
        }
        nodes.add(node);
        starts.add(tails.size());
    }

    private double spendOn(int arc, double fewestCables) {
        double own = graph.cables[graph.head[arc]];
        return graph.trench[arc] + own * cableFloor[graph.head[arc]] + Math.max(own, fewestCables) * detour(arc);
    }

    /** What a cable through the arc costs more than one on a shortest path. */
    double detour(int arc) {
        return Math.max(0, cableFloor[graph.tail[arc]] + graph.cable[arc] - cableFloor[graph.head[arc]]);
    }

    long size() {
        return (long) vertexCount + tail.length;
    }
}
