package dev.trunkline.files.survey;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.survey.Segment.Use;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Counts the fibres along each edge of a tree. One with no root is fed from the point that needs the fewest. */
final class FibreCounter {
    private final PlacedInstance placed;
    private final Instance instance;
    private final int[] edges;
    private final int[] from;
    private final int[] to;
    private final int[] rootOf;
    private final int[] parentOf;
    private final double[] fibresBelow;

    FibreCounter(PlacedInstance placed, Tree tree) {
        this.placed = placed;
        this.instance = placed.instance();
        if (instance.points() == null) {
            edges = IntStream.of(tree.edges()).sorted().toArray();
            from = IntStream.of(edges)
                    .map(edge -> instance.edges().from()[edge])
                    .toArray();
            to = IntStream.of(edges).map(edge -> instance.edges().to()[edge]).toArray();
        } else {
            edges = IntStream.range(0, tree.edgeCount())
                    .map(link -> Segment.LINK)
                    .toArray();
            from = IntStream.range(0, edges.length)
                    .map(link -> tree.links()[2 * link])
                    .toArray();
            to = IntStream.range(0, edges.length)
                    .map(link -> tree.links()[2 * link + 1])
                    .toArray();
        }
        rootOf = new int[placed.nodeCount()];
        parentOf = new int[rootOf.length];
        fibresBelow = new double[rootOf.length];
        Arrays.fill(rootOf, -1);
        Adjacency adjacency = Adjacency.undirected(rootOf.length, from, to, edges.length);
        IntStream.concat(IntStream.of(instance.nodes().roots()), IntStream.of(from))
                .forEach(root -> countFrom(root, adjacency));
    }

    private void countFrom(int root, Adjacency adjacency) {
        if (rootOf[root] >= 0) {
            return;
        }
        IntArrayList order = IntArrayList.of(root);
        rootOf[root] = root;
        parentOf[root] = root;
        for (int next = 0; next < order.size(); next++) {
            int node = order.getInt(next);
            fibresBelow[node] = placed.fibresTo(node);
            for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
                int child = adjacency.neighbour()[slot];
                if (rootOf[child] < 0) {
                    rootOf[child] = root;
                    parentOf[child] = node;
                    order.add(child);
                }
            }
        }
        for (int next = order.size() - 1; next > 0; next--) {
            fibresBelow[parentOf[order.getInt(next)]] += fibresBelow[order.getInt(next)];
        }
    }

    List<Segment> segments() {
        return IntStream.range(0, edges.length).mapToObj(this::segment).toList();
    }

    private Segment segment(int index) {
        int child = parentOf[to[index]] == from[index] ? to[index] : from[index];
        int root = rootOf[child];
        double below = fibresBelow[child];
        double fibres = placed.isOffice(root) ? below : Math.min(below, fibresBelow[root] - below);
        int edge = edges[index];
        double factor = instance.terms().trenchFactor();
        if (edge == Segment.LINK) {
            double length = placed.distance(from[index], to[index]);
            return new Segment(edge, from[index], to[index], root, Use.TRENCH, length, factor * length, fibres);
        }
        Edges all = instance.edges();
        Use use = all.isBuilt(edge) ? Use.DUCT : placed.kind(edge) == MapEdges.DROP ? Use.DROP : Use.TRENCH;
        return new Segment(
                edge, from[index], to[index], root, use, placed.length(edge), factor * all.costToBuild(edge), fibres);
    }

    /** The node that this one's tree starts from, or -1 if it is in none that has a root or an edge. */
    int rootOf(int node) {
        return rootOf[node];
    }
}
