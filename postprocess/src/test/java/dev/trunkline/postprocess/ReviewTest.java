package dev.trunkline.postprocess;

import static dev.trunkline.postprocess.Village.bound;
import static dev.trunkline.postprocess.Village.offer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.solve.UnsoundBoundException;
import dev.trunkline.core.verify.InvalidDesignException;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Difference;
import dev.trunkline.schemas.avro.Pick;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.ScoredTree;
import dev.trunkline.schemas.avro.Selection;
import dev.trunkline.schemas.codec.Changes;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReviewTest {
    private final Selection selection = Selections.open(Village.search(1), null);

    private static Review.Result review(Selection selection, boolean refine, boolean isFinal) {
        Review.Result result = new Review(Village.PAYLOADS, selection, () -> false).run(refine, isFinal);
        selection.setBest(result.best());
        selection.setHasFinal(isFinal);
        return result;
    }

    private static Design finalDesign(Selection selection) {
        return Objects.requireNonNull(review(selection, false, true).design());
    }

    /** The revision after one whose final design served so many nodes. */
    private Selection next(int nodes, double objective, Change change, double penalty) {
        offer(selection, 0, nodes, objective);
        review(selection, false, true);
        Revision revision = Village.search(2);
        revision.setChanges(Village.PAYLOADS.blobs().write(Changes.encode(change)));
        revision.setChangePenalty(penalty);
        return Selections.open(revision, selection);
    }

    @Test
    void onlyAnImprovementOrTheEndIsPublished() {
        offer(selection, 0, 1, 40);
        assertThat(review(selection, false, false).design())
                .extracting(Design::getObjective, Design::getFinal$)
                .containsExactly(40.0, false);
        assertThat(review(selection, false, false).design()).isNull();
        offer(selection, 1, 2, 23);
        assertThat(review(selection, false, false).design())
                .extracting(Design::getObjective)
                .isEqualTo(23.0);

        assertThat(finalDesign(selection))
                .extracting(Design::getObjective, Design::getFinal$, Design::getOptimal)
                .containsExactly(23.0, true, false);
    }

    @Test
    void aTreeThatDoesNotCostWhatItClaimsFails() {
        offer(selection, 0, 2, 22);

        assertThatThrownBy(() -> finalDesign(selection)).isInstanceOf(InvalidDesignException.class);
    }

    @Test
    void refinementPrunesWhatDoesNotPay() {
        offer(selection, 0, 3, 53);

        Design design = Objects.requireNonNull(review(selection, true, true).design());

        assertThat(design.getObjective()).isEqualTo(23);
        assertThat(design.getProvenance().getObjectiveBeforeRefinement()).isEqualTo(53);
        assertThat(design.getNetwork().getNodes()).containsExactly("office", "bakery");
    }

    @Test
    void pastTheDeadlineNothingIsRefined() {
        selection.getRevision().setDeadline(Instant.now().minusSeconds(1));
        offer(selection, 0, 3, 53);

        assertThat(review(selection, true, true).design())
                .extracting(Design::getObjective)
                .isEqualTo(53.0);
    }

    @Test
    void aBoundThatIsAboveOnlyByRoundingIsAProof() {
        offer(selection, 0, 2, 23);
        bound(selection, Math.nextUp(23.0));

        assertThat(finalDesign(selection))
                .extracting(Design::getLowerBound, Design::getOptimal)
                .containsExactly(23.0, true);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBoundAboveTheObjectiveFailsAndProvesNothing(boolean isFinal) {
        offer(selection, 0, 2, 23);
        bound(selection, 23.01);

        assertThatThrownBy(() -> review(selection, false, isFinal)).isInstanceOf(UnsoundBoundException.class);
    }

    @Test
    void aBoundThatRefinementUndercutsFails() {
        offer(selection, 0, 3, 53);
        bound(selection, 30);

        assertThatThrownBy(() -> review(selection, true, true)).isInstanceOf(UnsoundBoundException.class);
    }

    @Test
    void aBoundAboveATreeThatThePenaltyPassesOverFails() {
        Selection next = next(1, 40, Changes.none(), 100);
        offer(next, 0, 2, 23);
        bound(next, 40);

        assertThatThrownBy(() -> finalDesign(next)).isInstanceOf(UnsoundBoundException.class);
    }

    @Test
    void thePreviousDesignIsCostedAnewAndKeptUnlessBeaten() {
        Selection next =
                next(2, 23, Change.newBuilder().setPrizes(Map.of("farm", 20.0)).build(), 0);
        offer(next, 0, 1, 50);

        Design design = finalDesign(next);

        assertThat(design.getObjective()).isEqualTo(33);
        assertThat(design.getProvenance().getKept()).isTrue();
        assertThat(design.getDifference().getObjectiveChange()).isEqualTo(10);
    }

    @Test
    void aPreviousDesignThatNoLongerHoldsGivesWayToADearerOne() {
        Selection next = next(
                2, 23, Change.newBuilder().setRequired(Map.of("farm", true)).build(), 0);
        offer(next, 0, 3, 53);

        Design design = finalDesign(next);

        assertThat(design.getObjective()).isEqualTo(53);
        assertThat(design.getDifference())
                .extracting(Difference::getEdgesAdded, Difference::getEdgesDropped)
                .containsExactly(1, 0);
    }

    @ParameterizedTest(name = "a gain of 17 under a penalty of {0}")
    @CsvSource({"16, 23,", "18, 40, 23"})
    void anEdgeMovesOnlyIfItGainsMoreThanThePenalty(double penalty, double objective, @Nullable Double passedOver) {
        Selection next = next(1, 40, Changes.none(), penalty);
        offer(next, 0, 2, 23);

        Design design = finalDesign(next);

        assertThat(design.getObjective()).isEqualTo(objective);
        assertThat(design.getProvenance().getPassedOver()).isEqualTo(passedOver);
    }

    @Test
    void underAPenaltyADearerTreeThatAltersLessLeads() {
        Selection next =
                next(1, 40, Change.newBuilder().setPrizes(Map.of("farm", 45.0)).build(), 10);
        offer(next, 0, 3, 53);
        ScoredTree part = new ScoredTree(Village.PAYLOADS.solutions().write(Village.serving(2)), 58.0, "given");
        Pick waiting =
                Selections.apply(next, Village.candidate(next, 1).setTree(part).build(), 1);
        Village.bound(next, 53);

        Review.Ranking ranking = new Review(Village.PAYLOADS, next, () -> false).rank(List.of(waiting));

        assertThat(ranking).isEqualTo(new Review.Ranking(waiting, 53.0));
        assertThat(Selections.isComplete(next)).isFalse();
    }

    @Test
    void aLostPreviousDesignIsDoneWithout() {
        Selection next = next(2, 23, Changes.none(), 0);
        next.getPrevious().getTree().getColumns().setContent(null);
        offer(next, 0, 1, 40);

        assertThat(finalDesign(next))
                .extracting(Design::getObjective, Design::getDifference)
                .containsExactly(40.0, null);
    }
}
