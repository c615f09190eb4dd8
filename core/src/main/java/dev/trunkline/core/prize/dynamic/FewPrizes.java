package dev.trunkline.core.prize.dynamic;

import dev.trunkline.core.graph.MinHeap;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The search of Hougardy, Silvanus and Vygen, "Dijkstra meets Steiner: a fast exact goal-oriented Steiner tree algorithm", with prizes.
 * A branch grows by an edge at its top, or joins another with the same top. Branches are settled in the order of their cost plus a bound
 * on the {@link Remainder}, so that the next one's bounds every tree not yet found. It can be paused.
 */
public final class FewPrizes {
    public static final int MOST_PRIZED = 40;

    /** Each takes about 70 bytes. */
    private static final int MOST_BRANCHES = 1_000_000;

    private final SortedGraph sorted;
    private final int root;
    private final int[] prized;
    private final Remainder remainder;
    private final Rewiring rewiring;
    private final Branches branches = new Branches();
    private final MinHeap waiting = new MinHeap();
    private final BitSet settled = new BitSet();
    private final Int2ObjectMap<LongArrayList> settledAt = new Int2ObjectOpenHashMap<>();
    private double toBeat = Double.POSITIVE_INFINITY;
    private long work;

    /** The root must be required, and reach the other required nodes. Costs and prizes must be whole numbers. */
    public FewPrizes(SortedGraph sorted, int root, SplittableRandom random, Budget budget) {
        this.sorted = sorted;
        this.root = root;
        prized = IntStream.range(0, sorted.nodeCount())
                .filter(node -> node != root && sorted.graph().prize()[node] > 0)
                .toArray();
        remainder = new Remainder(sorted, root, prized, random, budget);
        rewiring = new Rewiring(sorted, root, prized, budget);
        reach(root, 0, 0, Branches.NONE, Branches.NONE);
        for (int i = 0; i < prized.length; i++) {
            reach(prized[i], 1L << i, 0, Branches.NONE, Branches.NONE);
        }
    }

    /** No tree costs less than this, but for those already reported. */
    public double lowerBound() {
        return waiting.isEmpty() ? toBeat : Math.min(toBeat, waiting.minKey());
    }

    public boolean isOutOfRoom() {
        return branches.count() > MOST_BRANCHES;
    }

    /** Seeks trees that cost less than a limit, until the {@link #lowerBound} rules them out or the budget or the room ends. */
    public void run(double limit, Consumer<Tree> onTree, Budget budget) {
        toBeat = Math.min(toBeat, limit);
        for (int round = 1;
                lowerBound() < toBeat && !isOutOfRoom() && (round % 64 != 0 || !budget.isExhausted());
                round++) {
            int branch = waiting.pop();
            if (!settled.get(branch) && branches.cost(branch) <= rewiring.cheapest(branches.served(branch))) {
                settled.set(branch);
                settle(branch, onTree);
            }
            budget.spend(work + 30);
            work = 0;
        }
    }

    private void settle(int branch, Consumer<Tree> onTree) {
        int top = branches.top(branch);
        long served = branches.served(branch);
        double cost = branches.cost(branch);
        if (top == root) {
            complete(branch, onTree);
        } else {
            rewiring.offer(top, served, cost);
            for (int slot = sorted.start()[top]; slot < sorted.start()[top + 1]; slot++) {
                reach(sorted.neighbour()[slot], served, cost + sorted.slotCost()[slot], branch, Branches.NONE);
            }
        }
        LongArrayList others = settledAt.computeIfAbsent(top, (int unused) -> new LongArrayList());
        long[] sets = others.elements();
        for (int i = 0, count = others.size(); i < count; i++) {
            if ((sets[i] & served) == 0) {
                int other = branches.find(top, sets[i]);
                reach(top, served | sets[i], cost + branches.cost(other), branch, other);
            }
        }
        work += others.size() / 4 + prized.length;
        others.add(served);
    }

    private void complete(int branch, Consumer<Tree> onTree) {
        double objective = branches.cost(branch);
        for (int i = 0; i < prized.length; i++) {
            objective +=
                    (branches.served(branch) >> i & 1) == 0 ? sorted.graph().prize()[prized[i]] : 0;
        }
        if (objective < toBeat) {
            toBeat = objective;
            boolean[] nodes = new boolean[sorted.nodeCount()];
            branches.markNodes(branch, nodes);
            onTree.accept(sorted.bestTreeOn(nodes));
            work += sorted.size();
        }
    }

    private void reach(int top, long served, double cost, int firstPart, int secondPart) {
        int branch = branches.find(top, served);
        work += 6;
        if ((branch != Branches.NONE && branches.cost(branch) <= cost) || cost > rewiring.cheapest(served)) {
            return;
        }
        double bound = cost + remainder.outside(top, served);
        work += prized.length / 2;
        if (bound < toBeat) {
            branch = branch == Branches.NONE ? branches.add(top, served) : branch;
            branches.rebuild(branch, cost, firstPart, secondPart);
            waiting.push(branch, bound);
            work += 10;
        }
    }
}
