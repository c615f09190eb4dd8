package dev.trunkline.core.cabletrench.site;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Tree;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A site whose links are a graph's edges that are not closed. */
public final class GraphSite extends Site {
    private final Edges edges;
    private @Nullable UsableLinks usableLinks;

    GraphSite(Instance instance) {
        super(instance, IntStream.range(0, instance.nodes().count()).toArray(), null);
        this.edges = instance.edges();
    }

    @Override
    public double trenchLength(int one, int other, int edge) {
        return edges.costToBuild(edge);
    }

    @Override
    public double cableLength(int one, int other, int edge) {
        return edges.cableLength(edge);
    }

    /** The greatest cost of a usable edge, built or not. */
    public double longestEdge() {
        return usable(IntStream.range(0, edges.count()))
                .mapToDouble(edge -> edges.cost()[edge])
                .max()
                .orElse(0);
    }

    @Override
    public synchronized UsableLinks usableLinks() {
        if (usableLinks == null) {
            usableLinks = UsableLinks.of(this, adjacency(IntStream.range(0, edges.count())));
        }
        return usableLinks;
    }

    @Override
    public BitSet reachable() {
        UnionFind pieces = new UnionFind(nodeCount());
        int root = roots()[0];
        IntStream.of(roots()).forEach(other -> pieces.union(root, other));
        usable(IntStream.range(0, edges.count())).forEach(edge -> pieces.union(edges.from()[edge], edges.to()[edge]));
        BitSet reached = new BitSet();
        IntStream.range(0, nodeCount())
                .filter(node -> pieces.find(node) == pieces.find(root))
                .forEach(reached::set);
        return reached;
    }

    /** The shortest paths themselves, and infinity where there is none. */
    @Override
    public double[] cableFloor() {
        Layout shortest = Regrowth.shortestPaths(this);
        double[] depth = shortest.depths(shortest.topDown());
        Arrays.setAll(depth, node -> shortest.holds(node) ? depth[node] : Double.POSITIVE_INFINITY);
        return depth;
    }

    @Override
    public Tree toInstance(Layout layout) {
        int[] nodes = layout.nodes();
        int[] used = IntStream.of(nodes)
                .filter(node -> !isRoot(node))
                .map(node -> layout.edge()[node])
                .toArray();
        return new Tree(nodes, used);
    }

    @Override
    public Layout fromInstance(Tree tree) {
        return Layout.reaching(this, adjacency(IntStream.of(tree.edges())));
    }

    private IntStream usable(IntStream candidates) {
        return candidates.filter(edge -> !edges.isClosed(edge));
    }

    private Adjacency adjacency(IntStream candidates) {
        int[] chosen = usable(candidates).toArray();
        int[] from = IntStream.of(chosen).map(edge -> edges.from()[edge]).toArray();
        int[] to = IntStream.of(chosen).map(edge -> edges.to()[edge]).toArray();
        Adjacency adjacency = Adjacency.undirected(nodeCount(), from, to, chosen.length);
        Arrays.setAll(adjacency.edge(), slot -> chosen[adjacency.edge()[slot]]);
        return adjacency;
    }
}
