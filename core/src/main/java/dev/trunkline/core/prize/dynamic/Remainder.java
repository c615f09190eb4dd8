package dev.trunkline.core.prize.dynamic;

import dev.trunkline.core.exact.Dual;
import dev.trunkline.core.exact.DualAscent;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A bound on what a tree costs outside one of its branches, from a dual ascent. Each cut belongs to the prized node that raised it.
 * The rest of the tree enters all cuts of the nodes that the branch does not serve, unless it pays their prizes, and those cuts of the
 * others that hold the branch's top. It also pays the reduced costs on the way from the root to there.
 */
final class Remainder {
    private final int count;

    /** For each node and prized node, the sum of the latter's cuts that hold the former. */
    private final double[] enclosing;

    private final double[] unserved;
    private final double[] fromRoot;

    Remainder(SortedGraph sorted, int root, int[] prized, SplittableRandom random, Budget budget) {
        count = prized.length;
        enclosing = new double[count * sorted.nodeCount()];
        double[] prize = sorted.graph().prize();
        Dual dual = DualAscent.trace(sorted.arcs(), prize, root, null, random, budget, (members, joinLevel, level) -> {
            int owner = Arrays.binarySearch(prized, members.getInt(0));
            members.forEach(node -> enclosing[node * count + owner] += Math.max(0, level - joinLevel[node]));
        });
        unserved = new double[count];
        Arrays.setAll(unserved, i -> Math.min(prize[prized[i]], enclosing[prized[i] * count + i]));
        fromRoot = new double[sorted.nodeCount()];
        int[] twin = sorted.twinSlots();
        sorted.distancesFrom(root, slot -> dual.reducedCost()[twin[slot]], fromRoot);
    }

    /** @param served a bit for each prized node that the branch serves */
    double outside(int top, long served) {
        double bound = fromRoot[top];
        for (int i = 0; i < count; i++) {
            bound += (served >> i & 1) == 0 ? unserved[i] : enclosing[top * count + i];
        }
        return bound;
    }
}
