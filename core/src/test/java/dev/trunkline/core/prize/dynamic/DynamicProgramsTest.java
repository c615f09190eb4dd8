package dev.trunkline.core.prize.dynamic;

import static dev.trunkline.core.prize.TreeChecks.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.BruteForce;
import dev.trunkline.core.prize.SmallGraphs;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DynamicProgramsTest {
    private static final double ANY = Double.POSITIVE_INFINITY;

    @Property(tries = 1000, seed = "1")
    void theSearchOverSetsBoundsTheOptimumAtEveryPauseAndEndsAtIt(@ForAll long seed) {
        SortedGraph sorted = SmallGraphs.rooted(seed, 11);
        double optimum = BruteForce.optimum(sorted.graph());
        FewPrizes search = new FewPrizes(sorted, 0, new SplittableRandom(seed), Budget.unlimited());
        double[] best = {ANY};
        while (search.lowerBound() < best[0]) {
            assertThat(search.lowerBound()).isLessThanOrEqualTo(optimum);
            search.run(ANY, tree -> best[0] = verified(sorted.graph(), tree), Budget.ofWork(1, () -> false));
        }
        assertThat(best[0]).isEqualTo(optimum);
    }

    @Property(tries = 1000, seed = "2")
    void theProgramOverBagsFindsTheOptimumAndNothingBelowIt(@ForAll long seed) {
        SortedGraph sorted = SmallGraphs.rooted(seed, 10);
        double optimum = BruteForce.optimum(sorted.graph());

        assertThat(overBags(sorted, optimum + 1)).containsExactly(optimum);
        assertThat(overBags(sorted, optimum)).allMatch(found -> found == optimum && sorted.nodeCount() == 1);
    }

    /** Bags this wide hold more forests than cuts, so that the representatives matter. */
    @Property(tries = 12, seed = "3")
    void theTwoAgreeOnGrids(@ForAll long seed) {
        SortedGraph sorted = SmallGraphs.grid(seed, 6, 7);
        double[] best = {ANY};
        new FewPrizes(sorted, 0, new SplittableRandom(seed), Budget.unlimited())
                .run(ANY, tree -> best[0] = verified(sorted.graph(), tree), Budget.unlimited());

        assertThat(overBags(sorted, ANY)).containsExactly(best[0]);
    }

    @Test
    void aGraphThatIsTooWideHasNoOrderAndAShortBudgetProvesNothing() {
        assertThat(Elimination.within(ANY, SmallGraphs.grid(1, 20, 20), 0, Budget.unlimited()))
                .isNull();

        SortedGraph sorted = SmallGraphs.grid(1, 6, 7);
        Elimination order = Elimination.within(ANY, sorted, 0, Budget.unlimited());
        List<Tree> found = new ArrayList<>();
        assertThat(SmallWidth.solve(sorted, order, ANY, found::add, Budget.ofWork(2000, () -> false)))
                .isFalse();
        assertThat(found).isEmpty();
    }

    private static List<Double> overBags(SortedGraph sorted, double limit) {
        List<Double> found = new ArrayList<>();
        Elimination order = Elimination.within(ANY, sorted, 0, Budget.unlimited());
        assertThat(SmallWidth.solve(
                        sorted, order, limit, tree -> found.add(verified(sorted.graph(), tree)), Budget.unlimited()))
                .isTrue();
        return found;
    }
}
