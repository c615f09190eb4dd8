package dev.trunkline.core.prize.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.exact.Dual;
import dev.trunkline.core.exact.DualAscent;
import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.prize.BruteForce;
import dev.trunkline.core.prize.SmallGraphs;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.prize.tree.SpanningForest;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ReducedCostFixingTest {
    @Property(tries = 4000, seed = "1")
    void theDualIsFeasibleAndItsFixingsKeepAnOptimalTree(@ForAll long seed) {
        SortedGraph sorted = SmallGraphs.sorted(SmallGraphs.wholeGraph(seed, 10));
        PrizeGraph graph = sorted.graph();
        int root = graph.richestNode();
        Assume.that(graph.prize()[root] > 0);
        double optimum = BruteForce.optimum(graph);

        Dual dual = ascend(sorted, root, seed);
        Restriction learnt = Restriction.none();
        sorted.fixing(sorted.twinSlots()).restrict(dual, root, optimum + 1, learnt);

        assertThat(Arrays.stream(dual.reducedCost())).allMatch(cost -> cost >= 0);
        assertThat(Arrays.stream(dual.reducedPrize())).allMatch(prize -> prize >= 0);
        assertThat(dual.bound(graph.prize(), root)).isLessThanOrEqualTo(optimum);
        Kernel restricted = new WorkingGraph(graph, learnt).toKernel();
        assertThat(restricted.offset() + BruteForce.optimum(restricted.graph())).isEqualTo(optimum);
    }

    @Property(tries = 1000, seed = "2")
    void theBoundAtANodeHoldsForEveryTreeWithThatNode(@ForAll long seed) {
        SortedGraph sorted = SmallGraphs.sorted(SmallGraphs.wholeGraph(seed, 8));
        PrizeGraph graph = sorted.graph();
        Dual dual = ascend(sorted, graph.richestNode(), seed);

        for (int node = 0; node < graph.nodeCount(); node++) {
            double[] prize = graph.prize().clone();
            prize[node] = PrizeGraph.REQUIRED;
            assertThat(dual.boundRootedAt(node))
                    .isLessThanOrEqualTo(
                            BruteForce.optimum(new PrizeGraph(graph.from(), graph.to(), graph.cost(), prize)));
        }
    }

    @Test
    void dropsADearDetourAndRequiresAPrizeThatCannotBeMissed() {
        // root --1-- prize 9, and root --5-- 0 --5-- prize 9
        double[] prize = {PrizeGraph.REQUIRED, 9, 0};
        SortedGraph sorted = SortedGraph.ofSorted(
                new PrizeGraph(new int[] {0, 0, 2}, new int[] {1, 2, 1}, new double[] {1, 5, 5}, prize));
        Restriction learnt = Restriction.none();

        sorted.fixing(sorted.twinSlots()).restrict(ascend(sorted, 0, 1), 0, 2, learnt);

        assertThat(learnt.droppedNodes().stream()).containsExactly(2);
        assertThat(learnt.droppedEdges().stream()).containsExactly(1, 2);
        assertThat(learnt.requiredNodes().get(1)).isTrue();
    }

    private static Dual ascend(SortedGraph sorted, int root, long seed) {
        PrizeGraph graph = sorted.graph();
        int[] guide = seed % 3 == 0
                ? graph.parentsTowards(root, SpanningForest.pruned(graph).edges())
                : null;
        return DualAscent.guided(
                sorted.arcs(), graph.prize(), root, guide, new SplittableRandom(seed), Budget.unlimited());
    }
}
