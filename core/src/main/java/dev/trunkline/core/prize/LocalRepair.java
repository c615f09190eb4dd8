package dev.trunkline.core.prize;

import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.GeneralPruning;
import dev.trunkline.core.prize.tree.PrizeGraph;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link TreeRepair} of some edges alone. The rest of the old tree stays, so the search follows the size of that
 * window. The pruning is of the whole tree, since a lost prize may have paid for a long branch.
 */
final class LocalRepair {
    private final PrizeGraph graph;
    private final int[] window;
    private final Int2IntOpenHashMap localByNode = new Int2IntOpenHashMap();
    private final IntArrayList nodes = new IntArrayList();
    private final UnionFind pieces;
    private final IntArrayList forest;

    private LocalRepair(PrizeGraph graph, Tree old, int[] window) {
        this.graph = graph;
        this.window = window;
        this.pieces = new UnionFind(graph.nodeCount());
        this.forest = new IntArrayList(old.edges().length + window.length);
    }

    /** Null if the window cannot join all that is left of the old tree, and the required nodes. */
    static @Nullable Tree mend(PrizeGraph graph, Tree old, int[] window) {
        LocalRepair repair = new LocalRepair(graph, old, window);
        boolean[] inTree = graph.membership(old);
        repair.keepOutsideWindow(old);
        repair.spanWindow(inTree);
        return repair.joinsAll(inTree) ? GeneralPruning.prune(graph, repair.forest.toIntArray()) : null;
    }

    private void keepOutsideWindow(Tree old) {
        BitSet inWindow = new BitSet(graph.edgeCount());
        IntStream.of(window).forEach(inWindow::set);
        for (int edge : old.edges()) {
            if (!inWindow.get(edge)) {
                take(edge);
            }
        }
    }

    /** A closed edge is a loop, and so is left out. */
    private void take(int edge) {
        if (pieces.union(graph.from()[edge], graph.to()[edge])) {
            forest.add(edge);
        }
    }

    private void spanWindow(boolean[] inTree) {
        PrizeGraph part = new PrizeGraph(
                IntStream.of(window).map(edge -> local(graph.from()[edge])).toArray(),
                IntStream.of(window).map(edge -> local(graph.to()[edge])).toArray(),
                IntStream.of(window).mapToDouble(edge -> graph.cost()[edge]).toArray(),
                nodes.intStream().mapToDouble(node -> graph.prize()[node]).toArray());
        boolean[] held = new boolean[nodes.size()];
        UnionFind joinedOutside = new UnionFind(nodes.size());
        Int2IntOpenHashMap firstByPiece = new Int2IntOpenHashMap();
        for (int local = 0; local < held.length; local++) {
            int piece = pieces.find(nodes.getInt(local));
            held[local] = inTree[nodes.getInt(local)];
            firstByPiece.putIfAbsent(piece, local);
            joinedOutside.union(firstByPiece.get(piece), local);
        }
        for (int edge : TreeRepair.span(part, held, joinedOutside)) {
            take(window[edge]);
        }
    }

    private int local(int node) {
        if (!localByNode.containsKey(node)) {
            localByNode.put(node, nodes.size());
            nodes.add(node);
        }
        return localByNode.get(node);
    }

    private boolean joinsAll(boolean[] inTree) {
        int whole = -1;
        for (int node = 0; node < inTree.length; node++) {
            if (inTree[node] || graph.isRequired(node)) {
                whole = whole < 0 ? pieces.find(node) : whole;
                if (pieces.find(node) != whole) {
                    return false;
                }
            }
        }
        return true;
    }
}
