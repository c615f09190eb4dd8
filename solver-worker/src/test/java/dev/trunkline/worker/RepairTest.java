package dev.trunkline.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceChange;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.codec.Changes;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class RepairTest {
    private final Repair repair = new Repair(new Baselines());

    private static Revision warm(SolveOptions options) {
        Revision revision = Village.revision("village", 2, options);
        revision.setWarmStart(Village.PAYLOADS.solutions().write(Village.serving(3)));
        return revision;
    }

    private @Nullable ScoredSolution mend(Revision revision, Instance instance) {
        return repair.get(Village.PAYLOADS, revision, instance, () -> false);
    }

    @Test
    void aColdStartHasNothingToMendAndDoesNotWait() {
        assertThat(mend(Village.revision(1), Village.INSTANCE)).isNull();
        assertThat(repair.hasHeadStart()).isFalse();
    }

    @Test
    void theLastDesignIsMendedOnceForTheNewData() {
        InstanceChange change = InstanceChange.empty();
        change.status().put("2", Edges.CLOSED);
        Instance closedLane = change.applyTo(Village.INSTANCE);

        ScoredSolution mended = mend(warm(Village.AUTO), closedLane);

        assertThat(mended)
                .extracting(ScoredSolution::objective, ScoredSolution::algorithm)
                .containsExactly(23.0, "repair");
        assertThat(mend(warm(Village.AUTO), closedLane)).isSameAs(mended);
    }

    @Test
    void aRevisionThatIsMadeAgainWithOtherContentIsMendedAgain() {
        assertThat(mend(warm(Village.AUTO), Village.INSTANCE).objective()).isEqualTo(23);

        Revision again = warm(Village.AUTO);
        again.setChanges(Village.PAYLOADS
                .blobs()
                .write(Changes.encode(
                        Change.newBuilder().setPrizes(Map.of("farm", 99.0)).build())));
        assertThat(mend(again, Village.PAYLOADS.instances().of(again)).objective())
                .isEqualTo(53);
    }

    @Test
    void inABurstTheSearchWaits() {
        Revision revision = warm(Village.AUTO);
        revision.setCoalesced(true);

        assertThat(mend(revision, Village.INSTANCE)).isNotNull();
        assertThat(repair.hasHeadStart()).isTrue();
    }

    @Test
    void theWaitIsNeverLongerThanTheTimeLimit() {
        assertThat(mend(warm(Village.AUTO.withTimeLimit(Duration.ZERO)), Village.INSTANCE))
                .isNotNull();
        assertThat(repair.hasHeadStart()).isFalse();
    }
}
