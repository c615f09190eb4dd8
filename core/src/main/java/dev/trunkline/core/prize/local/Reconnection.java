package dev.trunkline.core.prize.local;

import static dev.trunkline.core.prize.local.DynamicTree.NONE;

import dev.trunkline.core.graph.Marks;
import dev.trunkline.core.graph.MinHeap;
import dev.trunkline.core.prize.local.CutPieces.Piece;
import dev.trunkline.core.prize.tree.SortedGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** Mends a cut tree: each loose piece takes its shortest way to another piece, or is dropped if that costs less. */
final class Reconnection {
    private static final int MOST_SETTLED = 2000;

    private final DynamicTree tree;
    private final SortedGraph sorted;
    private final double[] prize;
    private final WorkMeter meter;
    private final CutPieces pieces;
    private final MinHeap heap = new MinHeap();
    private final Marks reached;
    private final double[] distance;
    private final int[] arrivalEdge;

    private boolean overPaths;
    private int barred;
    private double shortest;
    private int lastNode;
    private int lastEdge;

    Reconnection(DynamicTree tree, WorkMeter meter) {
        this.tree = tree;
        this.meter = meter;
        sorted = tree.sorted();
        prize = sorted.graph().prize();
        pieces = new CutPieces(tree, meter);
        reached = new Marks(prize.length);
        distance = new double[prize.length];
        arrivalEdge = new int[prize.length];
    }

    /**
     * Commits the mended tree if the objective rises by less than the allowance, and undoes the cut otherwise.
     *
     * @param seeds one node of each piece
     * @param overPaths whether pieces may join through outside nodes, or by single edges only
     * @param barred an outside node that may not come back, or {@link DynamicTree#NONE}
     */
    boolean mend(IntArrayList seeds, double allowance, boolean overPaths, int barred) {
        this.overPaths = overPaths;
        this.barred = barred;
        if (!pieces.find(seeds) || !joinAll(pieces.loose(), allowance)) {
            tree.undo();
            return false;
        }
        for (int i = 0; i < seeds.size(); i++) {
            tree.pruneFrom(seeds.getInt(i));
        }
        return tree.commitIfBelow(allowance);
    }

    private boolean joinAll(List<Piece> loose, double allowance) {
        for (int i = 0; i < loose.size(); i++) {
            Piece piece = loose.get(i);
            double left = allowance - tree.rise();
            if (search(piece, piece.worth < left ? piece.worth : left)) {
                join(piece);
            } else if (piece.worth < left) {
                pieces.makeMain(piece);
                for (int j = piece.nodes.size() - 1; j >= 0; j--) {
                    tree.remove(piece.nodes.getInt(j));
                }
            } else {
                return false;
            }
        }
        return true;
    }

    /** Dijkstra's algorithm from a piece to any other. A prize on the way pays towards the edge that reaches it. */
    private boolean search(Piece piece, double limit) {
        shortest = limit;
        lastNode = NONE;
        heap.clear();
        reached.clear();
        for (int i = 0; i < piece.nodes.size(); i++) {
            scan(piece, piece.nodes.getInt(i), 0);
        }
        for (int settled = 0; settled < MOST_SETTLED && !heap.isEmpty() && heap.minKey() < shortest; settled++) {
            double length = heap.minKey();
            int node = heap.pop();
            if (length == distance[node]) {
                scan(piece, node, length);
            }
        }
        return lastNode != NONE;
    }

    @SuppressWarnings("ReferenceEquality")
    private void scan(Piece piece, int node, double length) {
        double[] slotCost = sorted.slotCost();
        int first = sorted.start()[node];
        int end = sorted.start()[node + 1];
        int slot = first;
        for (; slot < end && length + slotCost[slot] < shortest; slot++) {
            int next = sorted.neighbour()[slot];
            if (!tree.has(next)) {
                if (overPaths && next != barred) {
                    relax(next, length + (slotCost[slot] > prize[next] ? slotCost[slot] - prize[next] : 0), slot);
                }
            } else if (pieces.of(next) != piece) {
                shortest = length + slotCost[slot];
                lastNode = node;
                lastEdge = sorted.edge()[slot];
            }
        }
        meter.add(slot - first + 2);
    }

    private void relax(int node, double length, int slot) {
        if (!reached.has(node) || length < distance[node]) {
            reached.add(node);
            distance[node] = length;
            arrivalEdge[node] = sorted.edge()[slot];
            heap.push(node, length);
            meter.add(4);
        }
    }

    /** Hangs the path and then the piece from the target, so that only the piece is turned over. */
    private void join(Piece piece) {
        int above = sorted.graph().otherEnd(lastEdge, lastNode);
        Piece target = pieces.of(above);
        int node = lastNode;
        int edge = lastEdge;
        while (!tree.has(node)) {
            tree.attach(node, above, edge);
            if (target != null) {
                pieces.add(target, node, tree.parentCost(node));
            }
            above = node;
            edge = arrivalEdge[node];
            node = sorted.graph().otherEnd(edge, node);
        }
        tree.attach(node, above, edge);
        if (target == null) {
            pieces.makeMain(piece);
        } else {
            pieces.absorb(target, piece, tree.parentCost(node));
        }
    }
}
