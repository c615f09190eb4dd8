package dev.trunkline.core.edit;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries solutions from an instance to an edit of it, by their ids. */
public final class Renumbering {
    private static final int GONE = -1;

    private final Instance from;
    private final Instance to;

    private Renumbering(Instance from, Instance to) {
        this.from = from;
        this.to = to;
    }

    /**
     * All of the solution that the second instance still has. An edge that was cut becomes its pieces, and what belongs to
     * a thing that is gone goes too. The result may be in several parts, and is for a repair to start from.
     */
    public static Solution carry(Solution solution, Instance from, Instance to) {
        return areAlike(from, to) ? solution : new Renumbering(from, to).carry(solution);
    }

    /** Whether equal indices mean the same node or edge in both. */
    public static boolean areAlike(Instance first, Instance second) {
        return first.nodes().ids().isSameAs(second.nodes().ids())
                && first.edges().ids().isSameAs(second.edges().ids())
                && Arrays.equals(first.edges().from(), second.edges().from())
                && Arrays.equals(first.edges().to(), second.edges().to());
    }

    private Solution carry(Solution solution) {
        Tree tree = solution.tree();
        int[] edges = edges(tree.edges());
        BitSet nodes = new BitSet();
        IntStream.of(tree.nodes()).map(this::node).filter(node -> node != GONE).forEach(nodes::set);
        for (int edge : edges) {
            nodes.set(to.edges().from()[edge]);
            nodes.set(to.edges().to()[edge]);
        }
        List<Layer> layers = new ArrayList<>();
        for (Layer layer : solution.layers()) {
            layers.add(layer(
                    layer,
                    layers.isEmpty()
                            ? null
                            : new IntOpenHashSet(layers.get(layers.size() - 1).nodes())));
        }
        return new Solution(
                new Tree(nodes.stream().toArray(), edges, links(tree.links()), tree.branchPoints()), layers);
    }

    /** Branch points are numbered after the nodes. */
    private int node(int old) {
        int count = from.nodes().count();
        return old >= count
                ? old - count + to.nodes().count()
                : to.nodes().ids().indexOf(from.nodes().ids().get(old));
    }

    private int[] edges(int[] old) {
        EdgePieces pieces = new EdgePieces(to);
        IntArrayList kept = new IntArrayList(old.length);
        for (int edge : old) {
            String id = from.edges().ids().get(edge);
            int same = to.edges().ids().indexOf(id);
            if (same == GONE) {
                kept.addAll(pieces.named(id));
            } else if (to.edges().from()[same] == node(from.edges().from()[edge])
                    && to.edges().to()[same] == node(from.edges().to()[edge])) {
                kept.add(same);
            }
        }
        return kept.toIntArray();
    }

    private int[] links(int[] old) {
        IntArrayList kept = new IntArrayList(old.length);
        for (int end = 0; end < old.length; end += 2) {
            int[] link = {node(old[end]), node(old[end + 1])};
            if (link[0] != GONE && link[1] != GONE) {
                kept.addElements(kept.size(), link);
            }
        }
        return kept.toIntArray();
    }

    private Layer layer(Layer old, @Nullable IntSet above) {
        IntArrayList nodes = new IntArrayList();
        IntArrayList parents = new IntArrayList();
        for (int thing = 0; thing < old.size(); thing++) {
            int node = node(old.nodes()[thing]);
            int parent = above == null ? Layer.NONE : node(old.parents()[thing]);
            if (node != GONE && (above == null || above.contains(parent))) {
                nodes.add(node);
                parents.add(parent);
            }
        }
        return new Layer(old.name(), nodes.toIntArray(), parents.toIntArray());
    }
}
