package dev.trunkline.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.kafka.Blobs;
import dev.trunkline.kafka.InlineBlobs;
import dev.trunkline.kafka.Payloads;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Revision;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class TaskRunTest {
    private final Revision revision = Village.revision(2);
    private volatile boolean stopped;
    private final Search search = new Search(() -> stopped, new Repair(new Baselines()));

    private TaskRun run(Payloads payloads, int index) {
        try (TaskRun run = TaskRun.start(payloads, Village.task(revision, index), search)) {
            while (!run.awaitEnd(Duration.ofMinutes(1))) {
                assertThat(revision.getWarmStart())
                        .as("the cause of an early return")
                        .isNotNull();
            }
            return run;
        }
    }

    private static Payloads failing(Runnable fault) {
        return Payloads.over(new Blobs() {
            @Override
            public Blob write(byte[] content) {
                return new InlineBlobs().write(content);
            }

            @Override
            public byte[] read(Blob blob) {
                fault.run();
                return new InlineBlobs().read(blob);
            }
        });
    }

    @Test
    void aTaskOffersItsTreeToTheSearch() {
        TaskRun run = run(Village.PAYLOADS, 1);

        assertThat(run.failure()).isNull();
        assertThat(run.solveSeconds()).isPositive();
        assertThat(search.incumbent().objective()).isEqualTo(23);
    }

    @Test
    void pastTheDeadlineOnlyTheFirstTaskStillOwesATree() {
        revision.setDeadline(Instant.now().minusSeconds(1));

        assertThat(run(Village.PAYLOADS, 1).failure()).isNull();
        assertThat(search.incumbent().best()).isNull();
        assertThat(run(Village.PAYLOADS, 0).failure()).isNull();
        assertThat(search.incumbent().best()).isNotNull();
    }

    @ParameterizedTest(name = "task {0}")
    @CsvSource({"0, 10", "1, 0"})
    void pastTheDeadlineARepairedDesignUnderALimitStillGetsABound(int index, double bound) {
        Instance limited = Village.INSTANCE.withTerms(Village.INSTANCE.terms().with(Constraints.REACH, 20));
        revision.setInstance(Village.PAYLOADS.instances().store(limited));
        revision.setWarmStart(Village.PAYLOADS.solutions().write(Village.serving(2)));
        revision.setDeadline(Instant.now().minusSeconds(1));

        assertThat(run(Village.PAYLOADS, index).failure()).isNull();

        assertThat(search.incumbent().objective()).isEqualTo(23);
        assertThat(search.incumbent().lowerBound()).isEqualTo(bound);
    }

    @Test
    void aStoppedSearchIsNotSolved() {
        stopped = true;

        assertThat(run(Village.PAYLOADS, 0).failure()).isNull();
        assertThat(search.incumbent().best()).isNull();
    }

    @Test
    void theRepairedDesignComesFirst() {
        revision.setWarmStart(Village.PAYLOADS.solutions().write(Village.serving(2)));

        assertThat(run(Village.PAYLOADS, 0).failure()).isNull();
        assertThat(search.incumbent().best())
                .extracting(ScoredSolution::algorithm)
                .isEqualTo("repair");
    }

    @Test
    void aLostDesignCostsOnlyTheWarmStart() {
        revision.setWarmStart(Village.lostBlob());

        assertThat(run(Village.PAYLOADS, 0).failure()).isNull();
        assertThat(search.incumbent().best())
                .extracting(ScoredSolution::algorithm)
                .isEqualTo("fgw");
    }

    @Test
    void aLostInstanceFailsTheTask() {
        revision.setInstance(Village.lostBlob());

        assertThat(run(Village.PAYLOADS, 0).failure())
                .extracting(Failure::getKind)
                .isEqualTo(FailureKind.BAD_INPUT);
    }

    @Test
    void aPassingFaultIsThrownSoThatTheTaskIsGivenBack() {
        TaskRun run = run(
                failing(() -> {
                    throw new TimeoutException("slow");
                }),
                0);

        assertThatThrownBy(run::failure).isInstanceOf(TimeoutException.class);
    }

    @Test
    void runningOutOfMemoryCanBeRetriedOrReported() {
        TaskRun run = run(
                failing(() -> {
                    throw new OutOfMemoryError();
                }),
                0);

        assertThatThrownBy(run::rethrowOutOfMemory).isInstanceOf(OutOfMemoryError.class);
        assertThat(run.failure()).extracting(Failure::getReason).asString().contains("out of memory");
    }
}
