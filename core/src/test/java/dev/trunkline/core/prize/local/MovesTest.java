package dev.trunkline.core.prize.local;

import static dev.trunkline.core.prize.TreeChecks.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.SmallGraphs;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.prize.tree.SpanningForest;
import dev.trunkline.core.solve.Budget;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MovesTest {
    private static final double REQUIRED = PrizeGraph.REQUIRED;

    @Property(tries = 300, seed = "1")
    void anyMoveLeavesAValidTreeAtTheCostItReports(@ForAll long seed) {
        SortedGraph sorted = SmallGraphs.sorted(SmallGraphs.wholeGraph(seed, 40));
        SplittableRandom random = new SplittableRandom(seed);
        DynamicTree tree = new DynamicTree(sorted, Constructions.perturbed(sorted, random, Budget.unlimited()));
        Moves moves = new Moves(tree);
        for (int step = 0; step < 100; step++) {
            double before = tree.objective();
            double allowance = random.nextInt(3) * before / 10;
            int node = random.nextInt(sorted.nodeCount());

            boolean moved = !tree.has(node)
                    ? moves.insertNode(node, allowance)
                    : switch (random.nextInt(3)) {
                        case 0 -> moves.removeNode(node, allowance);
                        case 1 -> moves.eliminateKeyNode(node, allowance);
                        default -> moves.exchangeKeyPath(node, allowance);
                    };

            assertThat(verified(sorted.graph(), tree.toTree())).isEqualTo(tree.objective());
            assertThat(moved ? tree.objective() < before + allowance : tree.objective() == before)
                    .isTrue();
        }
    }

    @Property(tries = 200, seed = "2")
    void aDescentNeverWorsensAndAnnealingStaysValid(@ForAll long seed) {
        SortedGraph sorted = SmallGraphs.sorted(SmallGraphs.wholeGraph(seed, 60));
        Tree start = SpanningForest.pruned(sorted.graph());

        Tree annealed = Annealing.anneal(sorted, start, 50_000, new SplittableRandom(seed), Budget.unlimited());
        Tree descended = Descent.improve(sorted, annealed, Budget.unlimited());

        assertThat(verified(sorted.graph(), descended)).isLessThanOrEqualTo(verified(sorted.graph(), annealed));
    }

    @Test
    void descentAndAnnealingEachImproveMostSpanningTrees() {
        int descentGains = 0;
        int annealingGains = 0;
        for (int seed = 0; seed < 40; seed += 2) {
            SortedGraph sorted = SmallGraphs.sorted(SmallGraphs.wholeGraph(seed, 200));
            Tree start = SpanningForest.pruned(sorted.graph());

            Tree descended = Descent.improve(sorted, start, Budget.unlimited());
            Tree annealed = Annealing.anneal(sorted, start, 500_000, new SplittableRandom(seed), Budget.unlimited());

            // A descent ends with the MST step and GPrA, which must not be all of its gain.
            double respanned =
                    verified(sorted.graph(), sorted.bestTreeOn(sorted.graph().membership(start)));
            descentGains += verified(sorted.graph(), descended) < respanned ? 1 : 0;
            annealingGains += verified(sorted.graph(), annealed) < respanned ? 1 : 0;
        }
        assertThat(descentGains).isGreaterThan(10);
        assertThat(annealingGains).isGreaterThan(10);
    }

    @Test
    void insertsAHubAndRemovesOneThatCostsTooMuch() {
        // Three required nodes, joined pairwise at 5, and to hub 3 at the given cost.
        DynamicTree direct = triangleWithHub(3, 3, 4);
        DynamicTree throughHub = triangleWithHub(4, 0, 1, 2);

        assertThat(new Moves(direct).insertNode(3, 0)).isTrue();
        assertThat(new Moves(throughHub).removeNode(3, 0)).isTrue();

        assertThat(direct.objective()).isEqualTo(9);
        assertThat(throughHub.objective()).isEqualTo(10);
    }

    @Test
    void exchangesAKeyPathForAShorterOne() {
        // 0 --5-- 2 --5-- 1   becomes   0 --3-- 3 --3-- 4 --3-- 1
        DynamicTree tree =
                tree(new int[] {0, 3, 4, 0, 2}, new int[] {3, 4, 1, 2, 1}, new double[] {3, 3, 3, 5, 5}, 2, 5, 3, 4);

        assertThat(new Moves(tree).exchangeKeyPath(1, 0)).isTrue();
        assertThat(tree.objective()).isEqualTo(9);
    }

    @Test
    void eliminatesAKeyNodeForAnother() {
        // Three required nodes around hub 3 at 5 each; hub 4 offers 4 each.
        DynamicTree tree = tree(
                new int[] {0, 1, 2, 0, 1, 2},
                new int[] {4, 4, 4, 3, 3, 3},
                new double[] {4, 4, 4, 5, 5, 5},
                3,
                5,
                3,
                4,
                5);

        assertThat(new Moves(tree).eliminateKeyNode(3, 0)).isTrue();
        assertThat(tree.objective()).isEqualTo(12);
    }

    private static DynamicTree triangleWithHub(double hubCost, int... edges) {
        double[] cost = {hubCost, hubCost, hubCost, 5, 5, 5};
        return tree(new int[] {0, 1, 2, 0, 1, 2}, new int[] {3, 3, 3, 1, 2, 0}, cost, 3, 4, edges);
    }

    /** The first nodes are required, and the rest have no prize. */
    private static DynamicTree tree(int[] from, int[] to, double[] cost, int required, int nodeCount, int... edges) {
        double[] prize = IntStream.range(0, nodeCount)
                .mapToDouble(node -> node < required ? REQUIRED : 0)
                .toArray();
        int[] nodes = IntStream.of(edges)
                .flatMap(edge -> IntStream.of(from[edge], to[edge]))
                .distinct()
                .toArray();
        return new DynamicTree(SortedGraph.ofSorted(new PrizeGraph(from, to, cost, prize)), new Tree(nodes, edges));
    }
}
