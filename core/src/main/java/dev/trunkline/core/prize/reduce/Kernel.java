package dev.trunkline.core.prize.reduce;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What the reductions leave of a graph. Each of its trees lifts to a tree of the original that costs {@link #offset}
 * more, and an optimal one lifts to an optimal one.
 */
public final class Kernel {
    private final PrizeGraph original;
    private final SortedGraph sorted;
    private final double offset;
    private final EdgeBundles bundles;
    private final int[] originalNode;
    private final int[] nodeBundle;
    private final int[] edgeBundle;

    Kernel(WorkingGraph reduced, SortedGraph sorted, int[] originalNode, int[] edgeBundle) {
        this.sorted = sorted;
        this.originalNode = originalNode;
        this.edgeBundle = edgeBundle;
        original = reduced.original();
        offset = sorted.nodeCount() == 0 ? Double.POSITIVE_INFINITY : reduced.offset();
        bundles = reduced.bundles();
        nodeBundle = new int[originalNode.length];
        for (int node = 0; node < nodeBundle.length; node++) {
            nodeBundle[node] = reduced.nodeBundle(originalNode[node]);
        }
    }

    public SortedGraph sorted() {
        return sorted;
    }

    public PrizeGraph graph() {
        return sorted.graph();
    }

    /** The costs and prizes that the reductions settled; infinite if the restriction left no tree. */
    public double offset() {
        return offset;
    }

    public Tree lift(Tree tree) {
        IntArrayList edges = new IntArrayList();
        for (int node : tree.nodes()) {
            bundles.unpack(nodeBundle[node], edges);
        }
        for (int edge : tree.edges()) {
            bundles.unpack(edgeBundle[edge], edges);
        }
        BitSet nodes = new BitSet();
        nodes.set(originalNode[tree.nodes()[0]]);
        for (int i = 0; i < edges.size(); i++) {
            nodes.set(original.from()[edges.getInt(i)]);
            nodes.set(original.to()[edges.getInt(i)]);
        }
        return new Tree(nodes.stream().toArray(), edges.toIntArray());
    }

    /** What is left here of an original tree. It may have gaps, where a reduction removed one of its edges. */
    public Tree trace(Tree originalTree) {
        boolean[] nodeInTree = original.membership(originalTree);
        BitSet edgeInTree = new BitSet();
        for (int edge : originalTree.edges()) {
            edgeInTree.set(edge);
        }
        return new Tree(
                IntStream.range(0, originalNode.length)
                        .filter(node -> nodeInTree[originalNode[node]])
                        .toArray(),
                IntStream.range(0, edgeBundle.length)
                        .filter(edge -> edgeInTree.get(edgeBundle[edge]))
                        .toArray());
    }
}
