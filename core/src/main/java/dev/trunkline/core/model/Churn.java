package dev.trunkline.core.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Compares two valid solutions over the same nodes and edges. */
public final class Churn {
    private Churn() {}

    /** How many edges, links and placed things one of them has and the other lacks. */
    public static int between(Solution first, Solution second) {
        return size(onlyIn(first, second)) + size(onlyIn(second, first));
    }

    /** What a solution has and the other lacks. That need not be a solution. */
    public static Solution onlyIn(Solution solution, Solution other) {
        return new Solution(
                onlyIn(solution.tree(), other.tree()),
                IntStream.range(0, solution.layers().size())
                        .mapToObj(level -> solution.layers()
                                .get(level)
                                .without(other.layers().get(level)))
                        .toList());
    }

    private static Tree onlyIn(Tree tree, Tree other) {
        return new Tree(
                without(tree.nodes(), other.nodes()),
                without(tree.edges(), other.edges()),
                withoutLinks(tree.links(), other.links()),
                tree.branchPoints());
    }

    private static int size(Solution part) {
        return part.tree().edgeCount()
                + part.layers().stream().mapToInt(Layer::size).sum();
    }

    private static int[] without(int[] indices, int[] others) {
        BitSet excluded = new BitSet();
        for (int other : others) {
            excluded.set(other);
        }
        IntArrayList kept = new IntArrayList();
        for (int index : indices) {
            if (!excluded.get(index)) {
                kept.add(index);
            }
        }
        return kept.toIntArray();
    }

    private static int[] withoutLinks(int[] links, int[] others) {
        LongSet excluded = new LongOpenHashSet(others.length / 2);
        for (int i = 0; i < others.length; i += 2) {
            excluded.add(unordered(others[i], others[i + 1]));
        }
        IntArrayList kept = new IntArrayList();
        for (int i = 0; i < links.length; i += 2) {
            if (!excluded.contains(unordered(links[i], links[i + 1]))) {
                kept.addElements(kept.size(), links, i, 2);
            }
        }
        return kept.toIntArray();
    }

    private static long unordered(int first, int second) {
        return (long) Math.min(first, second) << Integer.SIZE | Math.max(first, second);
    }
}
