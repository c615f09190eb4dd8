package dev.trunkline.core.prize.local;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;

/** Local search: applies every improving move, then the MST step and GPrA, until a pass gains next to nothing. */
public final class Descent {
    private static final int MOST_PASSES = 6;

    private Descent() {}

    public static Tree improve(SortedGraph sorted, Tree start, Budget budget) {
        DynamicTree tree = new DynamicTree(sorted, start);
        Moves moves = new Moves(tree);
        Tree best = start;
        for (int pass = 0; pass < MOST_PASSES && !budget.isExhausted(); pass++) {
            double before = tree.objective();
            tryEveryNode(tree, moves, budget);
            if (tree.objective() == before) {
                break;
            }
            best = sorted.bestTreeOn(sorted.graph().membership(tree.toTree()));
            tree.load(best);
            budget.spend(2 * sorted.size());
        }
        moves.meter().report(budget);
        return best;
    }

    private static void tryEveryNode(DynamicTree tree, Moves moves, Budget budget) {
        for (int node = 0; node < tree.sorted().nodeCount() && !moves.meter().exhausts(budget); node++) {
            if (!tree.has(node)) {
                moves.insertNode(node, 0);
            } else if (moves.isKey(node) && !moves.eliminateKeyNode(node, 0)) {
                moves.exchangeKeyPath(node, 0);
            }
        }
    }
}
