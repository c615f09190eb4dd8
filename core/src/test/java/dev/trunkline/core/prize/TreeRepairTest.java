package dev.trunkline.core.prize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.TreeProblem;
import dev.trunkline.core.verify.Verdict;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TreeRepairTest {
    private static final TreeProblem PROBLEM = new PrizeCollecting();
    private static final SolveOptions FGW = SolveOptions.of("fgw");

    /** The graph's seed fixes its shape and roots; the other one fixes all that a change can alter. */
    private static Instance instance(long graphSeed, long dataSeed) {
        Random shape = new Random(graphSeed);
        Random data = new Random(dataSeed);
        int nodes = 2 + shape.nextInt(12);
        InstanceBuilder builder = new InstanceBuilder();
        for (int node = 0; node < nodes; node++) {
            int flags = (shape.nextInt(8) == 0 ? Nodes.ROOT : 0) | (data.nextInt(8) == 0 ? Nodes.REQUIRED : 0);
            builder.addNode("n" + node, data.nextInt(2) * data.nextInt(30), flags);
        }
        for (int edge = 0; edge < 2 * nodes; edge++) {
            byte status = data.nextInt(6) > 0 ? Edges.OPEN : data.nextBoolean() ? Edges.BUILT : Edges.CLOSED;
            builder.addEdge(null, "n" + shape.nextInt(nodes), "n" + shape.nextInt(nodes), data.nextInt(12), 1, status);
        }
        return builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING));
    }

    @Test
    void aRepairIsValidAndNoWorseThanATreeThatStillIs() {
        int stillValid = 0;
        int broken = 0;
        for (int seed = 0; seed < 2000; seed++) {
            Instance after = instance(seed * 7919L, seed * 104_729L + 1);
            Tree old;
            try {
                old = Engine.solve(instance(seed * 7919L, seed * 15_485_863L), FGW)
                        .tree();
                PROBLEM.check(after, FGW);
            } catch (InfeasibleException skipped) {
                continue;
            }
            Verdict before = Problems.verifier(after).check(old);
            Verdict mended = Problems.verifier(after)
                    .check(PROBLEM.repair(after, FGW.withRefine(false), old, Budget.unlimited()));

            assertThat(mended.faults()).as("seed %d", seed).isEmpty();
            if (before.valid()) {
                assertThat(mended.objective()).as("seed %d", seed).isLessThanOrEqualTo(before.objective());
                stillValid++;
            } else {
                broken++;
            }
        }
        assertThat(List.of(stillValid, broken)).allMatch(count -> count > 200);
    }

    @Test
    void itReachesAFarPrizeAndDropsWhatNoLongerPays() {
        // spent --5-- root --1-- n1 --1-- ... --1-- n9 (prize 10)
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("n0", 0, Nodes.ROOT);
        builder.addNode("spent", 4, 0);
        builder.addEdge("n0", "spent", 5);
        for (int node = 1; node <= 9; node++) {
            builder.addNode("n" + node, node == 9 ? 10 : 0, 0);
            builder.addEdge("n" + (node - 1), "n" + node, 1);
        }
        Instance instance = builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING));

        Tree mended = PROBLEM.repair(instance, FGW, new Tree(new int[] {0, 1}, new int[] {0}), Budget.unlimited());

        assertThat(Problems.verifier(instance).check(mended).objective()).isEqualTo(13);
    }
}
