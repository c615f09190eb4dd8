package dev.trunkline.core.prize.reduce;

import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.exact.Slack;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Extended reductions, after Polzin and Daneshmand, "Extending Reduction Techniques for the Steiner Tree Problem", and Rehfeldt and Koch,
 * "Implications, conflicts, and reductions for Steiner trees". A tree does not end at a node with no prize. So an edge is needless if, from
 * one of its ends, every way of going on is a {@link Sprout} that is ruled out, at once or in the same way.
 *
 * <p>Only what is strictly worse or beyond the bound is ruled out, so the results hold together, and beside any other restriction that
 * keeps a best tree.
 */
public final class Extensions {
    private static final int MOST_WAYS_ON = 4;
    private static final int DEEPEST = 10;
    private static final int SPROUTS_PER_EDGE = 60;

    /** The non-empty sets of so many ways on, the small ones first, since they are the hardest to rule out. */
    private static final int[] CHOICES = IntStream.range(1, 1 << MOST_WAYS_ON)
            .boxed()
            .sorted(Comparator.comparingInt(Integer::bitCount))
            .mapToInt(Integer::intValue)
            .toArray();

    private final SortedGraph sorted;
    private final Restriction restriction;
    private final Sprout sprout;
    private final int[][] waysOn = new int[DEEPEST][MOST_WAYS_ON];
    private int sproutsLeft;

    private Extensions(SortedGraph sorted, Sprout sprout, Restriction restriction) {
        this.sorted = sorted;
        this.sprout = sprout;
        this.restriction = restriction;
    }

    /** Adds the needless edges to a restriction, as far as the budget goes. */
    public static void restrict(
            SortedGraph sorted, int[] twinSlots, Slack slack, Restriction restriction, Budget budget) {
        Extensions extensions = new Extensions(sorted, new Sprout(sorted, twinSlots, slack, budget), restriction);
        // Depth first, so that the distances of one edge's surroundings serve the next.
        BitSet done = new BitSet();
        IntArrayList waiting =
                IntArrayList.wrap(IntStream.range(0, sorted.nodeCount()).toArray());
        while (!waiting.isEmpty() && (waiting.size() % 16 != 0 || !budget.isExhausted())) {
            int node = waiting.popInt();
            for (int slot = sorted.start()[node]; slot < sorted.start()[node + 1] && !done.get(node); slot++) {
                if (!done.get(sorted.neighbour()[slot]) && extensions.isAllowed(node, slot)) {
                    extensions.test(node, slot);
                    waiting.add(sorted.neighbour()[slot]);
                }
            }
            done.set(node);
        }
    }

    private boolean isAllowed(int node, int slot) {
        return restriction.allows(sorted.edge()[slot], node, sorted.neighbour()[slot]);
    }

    private void test(int node, int slot) {
        sprout.plant(node);
        sprout.grow(0, slot);
        sproutsLeft = SPROUTS_PER_EDGE;
        if (sprout.isRuledOut(1) || leadsNowhere(0, 0)) {
            restriction.droppedEdges().set(sorted.edge()[slot]);
        }
    }

    /** Whether at some leaf, from this place on, every way of going on is ruled out. */
    private boolean leadsNowhere(int firstPlace, int depth) {
        for (int place = sprout.size() - 1; place >= firstPlace && depth < DEEPEST; place--) {
            if (sprout.isLeaf(place)
                    && sorted.graph().prize()[sprout.node(place)] == 0
                    && everyWayFails(place, depth)) {
                return true;
            }
        }
        return false;
    }

    private boolean everyWayFails(int leaf, int depth) {
        int[] slots = waysOn[depth];
        int count = listWaysOn(sprout.node(leaf), slots);
        int size = sprout.size();
        boolean failed = count <= MOST_WAYS_ON && size + count <= Sprout.MOST_NODES;
        for (int i = 0; i < CHOICES.length && failed; i++) {
            if (CHOICES[i] < 1 << count) {
                for (int rest = CHOICES[i]; rest != 0; rest &= rest - 1) {
                    sprout.grow(leaf, slots[Integer.numberOfTrailingZeros(rest)]);
                }
                failed = sproutsLeft-- > 0 && (sprout.isRuledOut(size) || leadsNowhere(size, depth + 1));
                sprout.cutBackTo(size);
            }
        }
        return failed;
    }

    /** Returns their number, or one more than there is room for. */
    private int listWaysOn(int node, int[] slots) {
        int count = 0;
        for (int slot = sorted.start()[node]; slot < sorted.start()[node + 1]; slot++) {
            if (isAllowed(node, slot) && !sprout.holds(sorted.neighbour()[slot])) {
                if (count == slots.length) {
                    return count + 1;
                }
                slots[count++] = slot;
            }
        }
        return count;
    }
}
