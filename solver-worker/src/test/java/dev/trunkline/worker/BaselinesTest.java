package dev.trunkline.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.codec.Changes;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BaselinesTest {
    private final Baselines baselines = new Baselines();

    /** The farm's prize is the revision's number. */
    private static Revision revision(long number, int nodesServed) {
        Revision revision = Village.revision(number);
        Change change =
                Change.newBuilder().setPrizes(Map.of("farm", (double) number)).build();
        revision.setChanges(Village.PAYLOADS.blobs().write(Changes.encode(change)));
        revision.setWarmStart(Village.PAYLOADS.solutions().write(Village.serving(nodesServed)));
        return revision;
    }

    private double farmBefore(Revision revision, SolveOptions options) {
        return baselines.next(Village.PAYLOADS, revision, options).nodes().prize()[2];
    }

    @Test
    void theBaselineMovesOnOnlyWithTheWarmStart() {
        assertThat(farmBefore(revision(2, 1), Village.AUTO)).isEqualTo(10);
        assertThat(farmBefore(revision(3, 2), Village.AUTO)).isEqualTo(2);
        assertThat(farmBefore(revision(4, 2), Village.AUTO)).isEqualTo(2);
        assertThat(farmBefore(revision(5, 3), Village.AUTO)).isEqualTo(4);
    }

    @Test
    void aNamedAlgorithmDoesNotDependOnWhatTheWorkerHasSeen() {
        farmBefore(revision(2, 1), Village.AUTO);
        assertThat(farmBefore(revision(3, 2), SolveOptions.of("fgw"))).isEqualTo(10);
    }

    @Test
    void afterAnEditOrANewInstanceAnythingMayHaveChanged() {
        Revision edited = revision(2, 1);
        edited.setWarmStartInstance(Village.lostBlob());
        assertThat(baselines.next(Village.PAYLOADS, edited, Village.AUTO)).isNull();

        Revision rewritten = revision(3, 2);
        rewritten.setChanges(null);
        assertThat(baselines.next(Village.PAYLOADS, rewritten, Village.AUTO)).isNull();
    }
}
