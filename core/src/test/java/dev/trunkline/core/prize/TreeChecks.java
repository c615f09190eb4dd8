package dev.trunkline.core.prize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.verify.Verdict;
import org.assertj.core.data.Offset;

public final class TreeChecks {
    private TreeChecks() {}

    /** Asserts that the verifier accepts the tree, and returns the verifier's objective. */
    public static double verified(Instance instance, Tree tree) {
        Verdict verdict = Problems.verifier(instance).check(tree);
        assertThat(verdict.faults()).isEmpty();
        return verdict.objective();
    }

    public static double verified(PrizeGraph graph, Tree tree) {
        return verified(SmallGraphs.asInstance(graph), tree);
    }

    public static Offset<Double> roundingOf(double value) {
        return Offset.offset(1e-12 * Math.abs(value) + 1e-300);
    }

    public static double withRounding(double value) {
        return value + roundingOf(value).value;
    }
}
