package dev.trunkline.core.prize.dynamic;

import dev.trunkline.core.graph.MinHeap;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tree decomposition, as an order in which to take the nodes out of a graph. Each node's neighbours are joined to each other when it
 * goes, and with it they make its bag. The node that adds the fewest edges goes next, and the root goes last.
 */
public final class Elimination {
    static final int LARGEST_BAG = 12;

    private final int root;
    private final List<IntSet> neighbours = new ArrayList<>();
    private final List<int[]> bags = new ArrayList<>();
    private final MinHeap byFill = new MinHeap();

    /** The key of each node's one entry in the heap that counts, or not a number. */
    private final double[] key;

    private double estimatedWork;
    private long work;

    private Elimination(SortedGraph sorted, int root) {
        this.root = root;
        key = new double[sorted.nodeCount()];
        for (int node = 0; node < key.length; node++) {
            neighbours.add(new IntOpenHashSet(sorted.neighbour(), sorted.start()[node], sorted.degree(node)));
        }
        for (int node = 0; node < key.length; node++) {
            rank(node);
        }
    }

    /** Returns null if no order is found over which the dynamic program should take less than so much work. */
    public static @Nullable Elimination within(double mostWork, SortedGraph sorted, int root, Budget budget) {
        Elimination order = new Elimination(sorted, root);
        while (!order.byFill.isEmpty() && order.estimatedWork <= mostWork) {
            double popped = order.byFill.minKey();
            int node = order.byFill.pop();
            if (popped == order.key[node]) {
                order.takeOut(node, sorted.graph());
            }
        }
        budget.spend(order.work + 4 * sorted.size());
        order.bags.add(new int[] {root});
        return order.bags.size() == sorted.nodeCount() && order.estimatedWork <= mostWork ? order : null;
    }

    /** In the order of taking out. A bag's first node is the one that goes. */
    List<int[]> bags() {
        return bags;
    }

    public double estimatedWork() {
        return estimatedWork;
    }

    private void rank(int node) {
        key[node] = Double.NaN;
        if (node != root && neighbours.get(node).size() < LARGEST_BAG) {
            int[] around = neighbours.get(node).toIntArray();
            int fill = 0;
            for (int i = 0; i < around.length; i++) {
                for (int j = 0; j < i; j++) {
                    fill += neighbours.get(around[i]).contains(around[j]) ? 0 : 1;
                }
            }
            key[node] = fill + around.length / 2.0;
            byFill.push(node, key[node]);
            work += 8 + around.length * around.length;
        }
    }

    private void takeOut(int node, PrizeGraph graph) {
        IntSet around = neighbours.get(node);
        int[] bag = IntStream.concat(IntStream.of(node), around.intStream()).toArray();
        bags.add(bag);
        key[node] = Double.NaN;
        // A table has about three rows for each node of the bag, or two if it is required, and a join pairs some of
        // them.
        estimatedWork += 100
                + 10
                        * Arrays.stream(bag)
                                .mapToDouble(member -> graph.isRequired(member) ? 3 : 4)
                                .reduce(1, (a, b) -> a * b);
        for (int i = 1; i < bag.length; i++) {
            IntSet theirs = neighbours.get(bag[i]);
            theirs.addAll(around);
            theirs.remove(bag[i]);
            theirs.remove(node);
        }
        for (int i = 1; i < bag.length; i++) {
            rank(bag[i]);
        }
    }
}
