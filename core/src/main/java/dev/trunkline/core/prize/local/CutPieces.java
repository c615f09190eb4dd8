package dev.trunkline.core.prize.local;

import static dev.trunkline.core.prize.local.DynamicTree.NONE;

import dev.trunkline.core.graph.Marks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of a tree that has been cut. They are walked in turns until one is left, which is the main piece and is
 * never listed, so the cost follows the size of the smaller ones.
 */
final class CutPieces {
    private static final int MOST_NODES = 1000;

    /** A loose piece. */
    static final class Piece {
        final IntArrayList nodes = new IntArrayList();
        /** Its prizes less its edges: what dropping it would cost. */
        double worth;

        private int walked;
    }

    private final DynamicTree tree;
    private final double[] prize;
    private final WorkMeter meter;
    private final Marks isLoose;
    private final Piece[] pieceOf;
    private final List<Piece> spare = new ArrayList<>();
    private final List<Piece> walking = new ArrayList<>();
    private final List<Piece> loose = new ArrayList<>();

    CutPieces(DynamicTree tree, WorkMeter meter) {
        this.tree = tree;
        this.meter = meter;
        prize = tree.sorted().graph().prize();
        isLoose = new Marks(prize.length);
        pieceOf = new Piece[prize.length];
    }

    /** Finds the pieces, given one node of each. Returns false if the loose ones are too large. */
    boolean find(IntArrayList seeds) {
        isLoose.clear();
        walking.clear();
        loose.clear();
        for (int i = 0; i < seeds.size(); i++) {
            if (i == spare.size()) {
                spare.add(new Piece());
            }
            Piece piece = spare.get(i);
            piece.nodes.clear();
            piece.worth = 0;
            piece.walked = 0;
            add(piece, seeds.getInt(i), 0);
            walking.add(piece);
        }
        int steps = 0;
        for (int turn = 0; walking.size() > 1 && steps < MOST_NODES; steps++) {
            turn = turn + 1 < walking.size() ? turn + 1 : 0;
            if (!walkOn(walking.get(turn))) {
                loose.add(walking.remove(turn));
            }
        }
        meter.add(3 * steps);
        makeMain(walking.get(0));
        return walking.size() == 1;
    }

    /** The loose pieces, smallest first. */
    List<Piece> loose() {
        return loose;
    }

    /** The loose piece that holds a node of the tree, or null for the main one. */
    @Nullable
    Piece of(int node) {
        return isLoose.has(node) ? pieceOf[node] : null;
    }

    void add(Piece piece, int node, double edgeCost) {
        piece.nodes.add(node);
        piece.worth += prize[node] - edgeCost;
        isLoose.add(node);
        pieceOf[node] = piece;
    }

    void absorb(Piece into, Piece piece, double edgeCost) {
        for (int i = 0; i < piece.nodes.size(); i++) {
            pieceOf[piece.nodes.getInt(i)] = into;
        }
        into.nodes.addAll(piece.nodes);
        into.worth += piece.worth - edgeCost;
    }

    void makeMain(Piece piece) {
        for (int i = 0; i < piece.nodes.size(); i++) {
            isLoose.remove(piece.nodes.getInt(i));
        }
    }

    private boolean walkOn(Piece piece) {
        int node = piece.nodes.getInt(piece.walked++);
        for (int next = tree.firstNeighbour(node); next != NONE; next = tree.nextNeighbour(node, next)) {
            if (!isLoose.has(next)) {
                add(piece, next, tree.costBetween(node, next));
            }
        }
        return piece.walked < piece.nodes.size();
    }
}
