package dev.trunkline.core.prize.dynamic;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** The cheapest known branch for each top node and set of prized nodes served, by number, and what each is made of. */
final class Branches {
    static final int NONE = -1;

    private final Int2ObjectMap<Long2IntMap> numberAt = new Int2ObjectOpenHashMap<>();
    private final IntArrayList top = new IntArrayList();
    private final LongArrayList served = new LongArrayList();
    private final DoubleArrayList cost = new DoubleArrayList();
    private final IntArrayList firstPart = new IntArrayList();
    private final IntArrayList secondPart = new IntArrayList();

    int count() {
        return top.size();
    }

    int top(int branch) {
        return top.getInt(branch);
    }

    long served(int branch) {
        return served.getLong(branch);
    }

    double cost(int branch) {
        return cost.getDouble(branch);
    }

    int find(int node, long set) {
        Long2IntMap numbers = numberAt.get(node);
        return numbers == null ? NONE : numbers.getOrDefault(set, NONE);
    }

    /** Adds a branch of no cost and no parts. */
    int add(int node, long set) {
        numberAt.computeIfAbsent(node, (int unused) -> new Long2IntOpenHashMap())
                .put(set, count());
        top.add(node);
        served.add(set);
        cost.add(0);
        firstPart.add(NONE);
        secondPart.add(NONE);
        return count() - 1;
    }

    void rebuild(int branch, double newCost, int first, int second) {
        cost.set(branch, newCost);
        firstPart.set(branch, first);
        secondPart.set(branch, second);
    }

    void markNodes(int branch, boolean[] nodes) {
        IntArrayList waiting = IntArrayList.of(branch);
        while (!waiting.isEmpty()) {
            int part = waiting.popInt();
            if (part != NONE) {
                nodes[top(part)] = true;
                waiting.add(firstPart.getInt(part));
                waiting.add(secondPart.getInt(part));
            }
        }
    }
}
