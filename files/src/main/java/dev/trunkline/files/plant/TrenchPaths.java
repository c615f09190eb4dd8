package dev.trunkline.files.plant;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Tree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The one path that a design's trenches offer between two nodes. */
final class TrenchPaths {
    private final Edges edges;
    private final int[] parent;
    private final int[] edgeAbove;
    private final int[] hops;
    private final int[] office;

    TrenchPaths(Instance instance, Tree tree) {
        edges = instance.edges();
        int count = instance.nodes().count();
        parent = new int[count];
        edgeAbove = new int[count];
        hops = new int[count];
        office = new int[count];
        Arrays.fill(office, Plant.NONE);
        int[] dug = tree.edges();
        Adjacency adjacency = Adjacency.undirected(
                count,
                IntStream.of(dug).map(edge -> edges.from()[edge]).toArray(),
                IntStream.of(dug).map(edge -> edges.to()[edge]).toArray(),
                dug.length);
        IntArrayList outwards = new IntArrayList(instance.nodes().roots());
        outwards.intStream().forEach(root -> office[root] = root);
        for (int i = 0; i < outwards.size(); i++) {
            int node = outwards.getInt(i);
            for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
                int child = adjacency.neighbour()[slot];
                if (office[child] == Plant.NONE) {
                    office[child] = office[node];
                    parent[child] = node;
                    edgeAbove[child] = dug[adjacency.edge()[slot]];
                    hops[child] = hops[node] + 1;
                    outwards.add(child);
                }
            }
        }
    }

    int officeOf(int node) {
        return office[node];
    }

    /** The nodes from one to another of the same tree, with both. */
    int[] nodesBetween(int start, int end) {
        IntArrayList up = IntArrayList.of(start);
        IntArrayList down = IntArrayList.of(end);
        while (up.topInt() != down.topInt()) {
            IntArrayList lower = hops[up.topInt()] >= hops[down.topInt()] ? up : down;
            lower.add(parent[lower.topInt()]);
        }
        down.popInt();
        while (!down.isEmpty()) {
            up.add(down.popInt());
        }
        return up.toIntArray();
    }

    Route routeThrough(int[] nodes) {
        int[] along = new int[nodes.length - 1];
        double metres = 0;
        for (int i = 0; i < along.length; i++) {
            along[i] = edgeAbove[hops[nodes[i]] > hops[nodes[i + 1]] ? nodes[i] : nodes[i + 1]];
            metres += edges.cableLength(along[i]);
        }
        return new Route(nodes[0], nodes[along.length], along, metres);
    }
}
