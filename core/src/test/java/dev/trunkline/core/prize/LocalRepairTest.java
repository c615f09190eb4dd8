package dev.trunkline.core.prize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.InstanceChange;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.growth.FastGoemansWilliamson;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.PrizeInstance;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.TreeProblem;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LocalRepairTest {
    private static final TreeProblem PROBLEM = new PrizeCollecting();
    private static final SolveOptions FGW = SolveOptions.of("fgw");
    private static final int SIDE = 70;

    private static Instance grid(Random random, int roots) {
        InstanceBuilder builder = new InstanceBuilder();
        for (int node = 0; node < SIDE * SIDE; node++) {
            boolean isRoot = node % 1700 == 900 && node / 1700 < roots;
            builder.addNode("n" + node, random.nextInt(6) == 0 ? random.nextInt(40) : 0, isRoot ? Nodes.ROOT : 0);
        }
        for (int node = 0; node < SIDE * SIDE; node++) {
            if (node % SIDE > 0) {
                builder.addEdge("n" + (node - 1), "n" + node, 1 + random.nextInt(15));
            }
            if (node >= SIDE) {
                builder.addEdge("n" + (node - SIDE), "n" + node, 1 + random.nextInt(15));
            }
        }
        return builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING));
    }

    private static Instance changed(Instance instance, Tree tree, Random random) {
        InstanceChange change = InstanceChange.empty();
        String node = "n" + random.nextInt(SIDE * SIDE);
        String treeEdge = instance.edges().ids().get(tree.edges()[random.nextInt(tree.edges().length)]);
        change.prizes().put("n" + random.nextInt(SIDE * SIDE), (double) random.nextInt(120));
        switch (random.nextInt(4)) {
            case 0 -> change.required().put(node, true);
            case 1 -> change.status().put(treeEdge, Edges.CLOSED);
            case 2 -> change.costs().put(treeEdge, 200.0);
            default -> change.status().put(instance.edges().ids().get(random.nextInt(SIDE * SIDE)), Edges.BUILT);
        }
        return change.applyTo(instance);
    }

    @Test
    void itIsValidAndNoWorseAndGainsNearlyAllThatAWholeRepairDoes() {
        double gained = 0;
        double gainedByWhole = 0;
        int local = 0;
        for (int roots = 0; roots < 3; roots++) {
            Random random = new Random(roots);
            Instance before = grid(random, roots);
            Tree old = Engine.solve(before, FGW).tree();
            for (int round = 0; round < 5; round++) {
                old = PROBLEM.repair(before, FGW, old, Budget.unlimited());
            }
            for (int trial = 0; trial < 40; trial++) {
                Instance after = changed(before, old, random);
                ScoredSolution mended = PROBLEM.localRepair(before, after, new Solution(old), "repair");
                if (mended == null) {
                    continue;
                }
                local++;
                Verifier verifier = Problems.verifier(after);
                assertThat(verifier.check(mended.solution(), mended.objective()).faults())
                        .isEmpty();
                Verdict kept = verifier.check(old);
                if (kept.valid()) {
                    assertThat(mended.objective()).isLessThanOrEqualTo(kept.objective());
                    gained += kept.objective() - mended.objective();
                    gainedByWhole += kept.objective()
                            - PROBLEM.objective(after, PROBLEM.repair(after, FGW, old, Budget.unlimited()));
                }
            }
        }
        assertThat(local).isGreaterThan(110);
        assertThat(gained).isGreaterThan(0.9 * gainedByWhole).isPositive();
    }

    /** A root at one end, and a tree of its first two nodes. */
    private static Instance lane() {
        InstanceBuilder builder = new InstanceBuilder();
        for (int node = 0; node < 8000; node++) {
            builder.addNode("n" + node, node == 1 ? 5 : 0, node == 0 ? Nodes.ROOT : 0);
            if (node > 0) {
                builder.addEdge("n" + (node - 1), "n" + node, 1);
            }
        }
        return builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING));
    }

    private static @Nullable ScoredSolution mend(Instance before, String node, double prize, Tree old) {
        InstanceChange change = InstanceChange.empty();
        change.prizes().put(node, prize);
        return PROBLEM.localRepair(before, change.applyTo(before), new Solution(old), "repair");
    }

    @Test
    void itReachesAFarPrizeAndDropsTheWholeBranchOnceThatIsGone() {
        Instance lane = lane();
        Tree start = new Tree(new int[] {0, 1}, new int[] {0});
        ScoredSolution grown = mend(lane, "n700", 1000, start);
        assertThat(grown.objective()).isEqualTo(700);

        InstanceChange change = InstanceChange.empty();
        change.prizes().put("n700", 1000.0);
        assertThat(mend(change.applyTo(lane), "n700", 0, grown.tree()).tree().nodes())
                .containsExactly(0, 1);
        assertThat(mend(lane, "n7000", 10_000, start))
                .as("a way too long to be local")
                .isNull();
    }

    @Test
    void aRequiredNodeThatItWasNotToldOfIsLeftToAWholeRepair() {
        InstanceChange change = InstanceChange.empty();
        change.required().put("n5000", true);
        assertThat(mend(change.applyTo(lane()), "n3", 9, new Tree(new int[] {0, 1}, new int[] {0})))
                .isNull();
    }

    @Test
    void aGrowthThatIsAbandonedGivesNothing() {
        PrizeGraph graph = new PrizeInstance(grid(new Random(1), 1)).graph();
        AtomicInteger looks = new AtomicInteger();
        assertThat(FastGoemansWilliamson.unrootedUnless(
                        graph, 2, Budget.unlimited(), () -> looks.incrementAndGet() > 3))
                .isNull();
    }
}
