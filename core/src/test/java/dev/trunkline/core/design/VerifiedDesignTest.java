package dev.trunkline.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.UnsoundBoundException;
import dev.trunkline.core.verify.InvalidDesignException;
import org.junit.jupiter.api.Test;

class VerifiedDesignTest {
    private static VerifiedDesign costingFive(double claimed, double bound) {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("office", 0, Nodes.ROOT);
        builder.addNode("school", 0, Nodes.REQUIRED);
        builder.addEdge("office", "school", 5);
        ScoredSolution found = new ScoredSolution(new Tree(new int[] {0, 1}, new int[] {0}), claimed, "auto");
        return VerifiedDesign.found(builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING)), found, bound, 0);
    }

    @Test
    void aBoundProvesOnlyWhatItReaches() {
        assertThat(costingFive(5, Double.NEGATIVE_INFINITY).lowerBound()).isNull();
        assertThat(costingFive(5, 4.9).optimal()).isFalse();
        assertThat(costingFive(5, Math.nextUp(5.0)).optimal()).isTrue();
        assertThat(costingFive(5, Math.nextUp(5.0)).lowerBound()).isEqualTo(5);
    }

    @Test
    void aBoundAboveTheObjectiveIsNoProofButABug() {
        assertThatThrownBy(() -> costingFive(5, 5.01)).isInstanceOf(UnsoundBoundException.class);
    }

    @Test
    void aWrongObjectiveMakesNoDesign() {
        assertThatThrownBy(() -> costingFive(4, 0)).isInstanceOf(InvalidDesignException.class);
    }
}
