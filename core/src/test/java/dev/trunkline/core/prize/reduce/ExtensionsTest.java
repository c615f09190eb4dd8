package dev.trunkline.core.prize.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.exact.Dual;
import dev.trunkline.core.exact.DualAscent;
import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.exact.Slack;
import dev.trunkline.core.prize.BruteForce;
import dev.trunkline.core.prize.SmallGraphs;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ExtensionsTest {
    /** With no room above the optimum, with some, and with so much that only the distances count. */
    @Property(tries = 1500, seed = "1")
    void keepsTheOptimum(@ForAll long seed, @ForAll @IntRange(max = 2) int room, @ForAll @IntRange(max = 2) int kind) {
        SortedGraph sorted = kind == 0
                ? SmallGraphs.grid(seed, 3, 4)
                : kind == 1 ? SmallGraphs.rooted(seed, 10) : SmallGraphs.sorted(SmallGraphs.wholeGraph(seed, 10));
        double optimum = BruteForce.optimum(sorted.graph());
        Restriction restriction = Restriction.none();
        Slack slack = slack(sorted, optimum + 1 + room * room * room * optimum / 8, restriction);

        Extensions.restrict(sorted, sorted.twinSlots(), slack, restriction, Budget.unlimited());

        Kernel kernel = Reducer.restrict(sorted.graph(), restriction);
        assertThat(kernel.offset() + BruteForce.optimum(kernel.graph())).isEqualTo(optimum);
    }

    @Test
    void theLongerSideOfALadderGoesThoughEachOfItsEdgesIsAShortestPath() {
        // 0 --9-- 1 --9-- 2 --9-- 3     The corners 0 and 3 are required, and each rung costs 2.
        // |       |       |       |
        // 4 -10-- 5 -10-- 6 -10-- 7
        double[] prize = {PrizeGraph.REQUIRED, 0, 0, PrizeGraph.REQUIRED, 0, 0, 0, 0};
        SortedGraph sorted = SortedGraph.ofSorted(new PrizeGraph(
                new int[] {0, 1, 2, 3, 0, 1, 2, 4, 5, 6},
                new int[] {4, 5, 6, 7, 1, 2, 3, 5, 6, 7},
                new double[] {2, 2, 2, 2, 9, 9, 9, 10, 10, 10},
                prize));
        Restriction restriction = Restriction.none();

        Extensions.restrict(
                sorted, sorted.twinSlots(), slack(sorted, 1000, Restriction.none()), restriction, Budget.unlimited());

        assertThat(restriction.droppedEdges().stream()).contains(7, 8, 9).doesNotContain(4, 5, 6);
    }

    private static Slack slack(SortedGraph sorted, double toBeat, Restriction restriction) {
        int root = sorted.graph().richestNode();
        Dual dual = DualAscent.run(
                sorted.arcs(), sorted.graph().prize(), root, new SplittableRandom(1), Budget.unlimited());
        return sorted.fixing(sorted.twinSlots()).restrict(dual, root, Math.rint(toBeat), restriction);
    }
}
