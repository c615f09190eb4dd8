package dev.trunkline.postprocess;

import static dev.trunkline.postprocess.Village.bound;
import static dev.trunkline.postprocess.Village.candidate;
import static dev.trunkline.postprocess.Village.offer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.schemas.avro.Published;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Selection;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelectionsTest {
    private final Selection selection = Selections.open(Village.search(1), null);

    private static void end(Selection selection, int task) {
        Selections.apply(selection, candidate(selection, task).setLast(true).build(), 0);
    }

    @Test
    void theCheapestTreeLeadsAndATieGoesToTheEarlierTask() {
        offer(selection, 0, 1, 40);
        offer(selection, 2, 2, 23);
        assertThat(selection.getLeader().getTask()).isEqualTo(2);
        offer(selection, 1, 2, 23);
        offer(selection, 3, 2, 23);
        offer(selection, 0, 3, 53);

        assertThat(selection.getLeader().getTask()).isEqualTo(1);
    }

    private void offerWith(@Nullable Instant deadline) {
        Revision told = Revision.newBuilder(selection.getRevision())
                .setDeadline(deadline)
                .build();
        Selections.apply(selection, candidate(selection, 0).setRevision(told).build(), 0);
    }

    @Test
    void theDeadlineWaitsForAFullRunAndThenOnlyGrows() {
        Instant later = selection.getRevision().getDeadline().plusSeconds(60);
        offerWith(null);
        assertThat(selection.getRevision().getDeadline()).isNull();

        offerWith(later);
        offer(selection, 0, 2, 23);
        offerWith(null);
        offerWith(later.minusSeconds(1));
        assertThat(selection.getRevision().getDeadline()).isEqualTo(later);
    }

    @Test
    void aCandidateThatComesAgainDoesNotUndoItsReview() {
        offer(selection, 0, 2, 23);
        selection.getLeader().setVerified(true);

        offer(selection, 0, 2, 23);

        assertThat(selection.getLeader().getVerified()).isTrue();
    }

    @Test
    void theHighestBoundAndTheLongestTimeAreKept() {
        Selections.apply(
                selection,
                candidate(selection, 0).setLowerBound(20.0).setSolveSeconds(3).build(),
                5);
        Selections.apply(
                selection,
                candidate(selection, 1).setLowerBound(10.0).setSolveSeconds(1).build(),
                6);

        assertThat(selection)
                .extracting(Selection::getLowerBound, Selection::getSolveSeconds, Selection::getCandidatesOffset)
                .containsExactly(20.0, 3.0, 6L);
    }

    @Test
    void eachTaskEndsOnceHoweverOftenItIsDelivered() {
        end(selection, 0);
        end(selection, 0);
        assertThat(Selections.isComplete(selection)).isFalse();
        end(selection, 1);
        assertThat(Selections.isComplete(selection)).isTrue();
    }

    @Test
    void aProofCompletesARevisionUnlessItHasAWorkLimit() {
        Selection limited = Selections.open(Village.revision(1, Village.AUTO.withWorkLimit(1000)), null);
        for (Selection each : List.of(selection, limited)) {
            offer(each, 0, 2, 23);
            bound(each, 22.999);
            assertThat(Selections.isComplete(each)).isFalse();
            bound(each, 23);
        }

        assertThat(Selections.isComplete(selection)).isTrue();
        assertThat(Selections.isComplete(limited)).isFalse();
    }

    @Test
    void aSearchRefinesEachLeaderOnceAfterItsFirstDesign() {
        offer(selection, 0, 1, 40);
        assertThat(Selections.needsRefinement(selection, false)).isFalse();
        selection.setBest(selection.getLeader());
        assertThat(Selections.needsRefinement(selection, false)).isTrue();
        selection.getLeader().setRefined(true);
        assertThat(Selections.needsRefinement(selection, true)).isFalse();
        offer(selection, 0, 2, 23);
        assertThat(Selections.needsRefinement(selection, false)).isTrue();
        bound(selection, 23);
        assertThat(Selections.needsRefinement(selection, true)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNamedAlgorithmIsRefinedOnlyAtTheEndAndIfAsked(boolean asked) {
        Selection named =
                Selections.open(Village.revision(1, SolveOptions.of("fgw").withRefine(asked)), null);
        offer(named, 0, 1, 40);
        named.setBest(named.getLeader());

        assertThat(Selections.needsRefinement(named, false)).isFalse();
        assertThat(Selections.needsRefinement(named, true)).isEqualTo(asked);
    }

    @Test
    void theLastDesignAndTheLastFinalOneOutliveRevisionsThatHaveNone() {
        offer(selection, 0, 2, 23);
        selection.setBest(selection.getLeader());
        selection.setHasFinal(true);
        Selection superseded = Selections.open(Village.search(2), selection);
        offer(superseded, 0, 1, 40);
        superseded.setBest(superseded.getLeader());
        Selection silent = Selections.open(Village.search(3), superseded);

        Selection newest = Selections.open(Village.search(4), silent);

        assertThat(Selections.comparablePrevious(newest))
                .extracting(Published::getRevision)
                .isEqualTo(2L);
        assertThat(newest.getLastFinal().getRevision()).isEqualTo(1);
        newest.getRevision().setOrigin(4);
        assertThat(Selections.comparablePrevious(newest)).as("after a submit").isNull();
    }

    @Test
    void aCancellingRevisionOpensClosed() {
        Revision cancel = Village.search(2);
        cancel.setCancelled(true);

        assertThat(selection.getClosed()).isFalse();
        assertThat(Selections.open(cancel, selection).getClosed()).isTrue();
    }
}
