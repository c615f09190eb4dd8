package dev.trunkline.core.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.ktree.model.KTreeKind;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.problems.Problems;
import org.junit.jupiter.api.Test;

class ConstraintCheckTest {
    private static final Terms TERMS = Terms.of(PrizeKind.PRIZE_COLLECTING);
    private static final Tree ALL_BUT_FAR = new Tree(new int[] {0, 1, 2}, new int[] {0, 1});

    //  office --0.1-- flats (3 homes) --0.2-- house --5-- far, with 10 of cable on each edge
    private static Verdict check(Terms terms) {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("office", 0, Nodes.ROOT);
        builder.setHomes(builder.addNode("flats", 0, 0), 3);
        builder.addNode("house", 2, 0);
        builder.addNode("far", 7, 0);
        builder.addEdge(null, "office", "flats", 0.1, 10, Edges.OPEN);
        builder.addEdge(null, "flats", "house", 0.2, 10, Edges.OPEN);
        builder.addEdge(null, "house", "far", 5, 10, Edges.OPEN);
        return Problems.verifier(builder.build(terms)).check(ALL_BUT_FAR);
    }

    @Test
    void aDesignMayUseEachLimitToTheFull() {
        Verdict verdict = check(TERMS.with(Constraints.BUDGET, 0.3)
                .with(Constraints.COVERAGE, 0.8)
                .with(Constraints.REACH, 20));

        assertThat(verdict.faults()).isEmpty();
        assertThat(verdict.costing().homesServed()).isEqualTo(4);
        assertThat(verdict.objective()).isEqualTo(7.3);
    }

    @Test
    void eachLimitThatIsPassedIsAFault() {
        Terms tighter = TERMS.with(Constraints.BUDGET, 0.29)
                .with(Constraints.COVERAGE, 0.81)
                .with(Constraints.REACH, 19);

        assertThat(check(tighter).faults())
                .containsExactly(
                        "the design spends 0.3, and the budget is 0.29",
                        "the design serves 4 of 5 homes, and the coverage is 81%",
                        "node \"house\" has 20 of cable to its root, and the reach is 19");
    }

    @Test
    void cablesCountAgainstTheBudget() {
        assertThat(check(CableTrenchKind.of(1, 1).with(Constraints.BUDGET, 20)).faults())
                .containsExactly("the design spends 20.3, and the budget is 20");
    }

    @Test
    void theGoalPrizesKeepsTheSpendOutOfTheObjectiveAndInTheLines() {
        Verdict verdict = check(TERMS.with(Constraints.BUDGET, 1).with(Constraints.GOAL, 1));

        assertThat(verdict.objective()).isEqualTo(7);
        assertThat(verdict.costing().lines()).isEqualTo(check(TERMS).costing().lines());
    }

    @Test
    void whatCannotBeMeantIsRefused() {
        assertThatThrownBy(() -> check(TERMS.with(Constraints.GOAL, 1))).hasMessageContaining("needs a budget");
        assertThatThrownBy(() -> check(KTreeKind.of(2).with(Constraints.BUDGET, 1)))
                .hasMessageContaining("a k-tree problem takes no budget");
        InstanceBuilder rootless = new InstanceBuilder();
        rootless.addNode("a", 1, 0);
        assertThatThrownBy(() -> Constraints.check(rootless.build(TERMS.with(Constraints.REACH, 1))))
                .hasMessageContaining("a reach needs a root");
    }
}
