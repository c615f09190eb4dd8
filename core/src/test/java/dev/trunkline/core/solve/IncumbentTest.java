package dev.trunkline.core.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.Tree;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class IncumbentTest {
    private final List<Boolean> announcedAsOptimal = new ArrayList<>();
    private final Incumbent incumbent = new Incumbent(now -> announcedAsOptimal.add(now.isOptimal()));

    private static ScoredSolution costing(double objective) {
        return new ScoredSolution(new Tree(new int[] {0}, new int[0]), objective, "test");
    }

    @Test
    void keepsTheBestTreeAndTheHighestBound() {
        incumbent.offer(costing(10));
        incumbent.offer(costing(12));
        incumbent.raiseBound(7);
        incumbent.raiseBound(5);

        assertThat(incumbent.objective()).isEqualTo(10);
        assertThat(incumbent.lowerBound()).isEqualTo(7);
        assertThat(announcedAsOptimal).containsExactly(false, false);
    }

    @Test
    void refusesABoundAboveTheTree() {
        incumbent.offer(costing(10));

        assertThatThrownBy(() -> incumbent.raiseBound(11))
                .isInstanceOf(UnsoundBoundException.class)
                .hasMessageContainingAll("11.0", "10.0");
        assertNoProofCanFollow();
    }

    @Test
    void refusesATreeBelowTheBound() {
        incumbent.offer(costing(12));
        incumbent.raiseBound(11);

        assertThatThrownBy(() -> incumbent.offer(costing(10)))
                .isInstanceOf(UnsoundBoundException.class)
                .hasMessageContainingAll("11.0", "10.0");
        assertNoProofCanFollow();
    }

    private void assertNoProofCanFollow() {
        incumbent.offer(costing(9));
        incumbent.raiseBound(9);
        assertThat(incumbent.lowerBound()).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(announcedAsOptimal).containsOnly(false);
    }

    @Test
    void aBoundAboveByRoundingIsAProofInEitherOrder() {
        incumbent.offer(costing(0.1 + 0.2));
        incumbent.raiseBound(0.3 + 1e-15);
        assertThat(incumbent.lowerBound()).isEqualTo(0.1 + 0.2);

        incumbent.offer(costing(0.3));
        assertThat(incumbent.lowerBound()).isEqualTo(0.3);
        assertThat(announcedAsOptimal).containsExactly(false, true, true);
    }

    @Test
    void aSearchThatEndsBeyondItsTreeProvesNothing() {
        Scoreboard<Double> scoreboard = new Scoreboard<>(new Objectives(), incumbent, "test");
        scoreboard.offer(10.0);

        assertThatThrownBy(() -> scoreboard.declareOptimal(11)).isInstanceOf(UnsoundBoundException.class);
        assertNoProofCanFollow();
    }

    @Test
    void aSolversRoundingClosesAGapButHidesNoExcess() {
        Scoreboard<Double> scoreboard = new Scoreboard<>(new Objectives(), incumbent, "test");
        scoreboard.offer(10.0);

        scoreboard.raiseBound(10 - 1e-10);
        assertThat(scoreboard.isOptimal()).isFalse();
        scoreboard.raiseBound(10 - 1e-12);
        assertThat(scoreboard.isOptimal()).isTrue();
        assertThatThrownBy(() -> scoreboard.raiseBound(11)).isInstanceOf(UnsoundBoundException.class);
    }

    /** A solver whose trees are only their objectives, and whose sums are good to 12 digits. */
    private static final class Objectives implements Scoreboard.Form<Double> {
        @Override
        public double objective(Double found) {
            return found;
        }

        @Override
        public Tree toInstance(Double found) {
            return new Tree(new int[] {found.intValue()}, new int[0]);
        }

        @Override
        public Double fromInstance(Tree tree) {
            return (double) tree.nodes()[0];
        }

        @Override
        public double rounding() {
            return 1e-12;
        }
    }
}
