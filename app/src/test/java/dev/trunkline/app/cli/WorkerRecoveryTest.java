package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.Stage;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Task;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class WorkerRecoveryTest {
    @Test
    void aTaskOutlastsItsLockAndMovesOnOnlyWhenItsWorkerStops() throws Exception {
        try (TestPipeline pipeline = new TestPipeline()) {
            pipeline.start(IngestStage::start);
            long revision = pipeline.publisher.submit(
                    "long", TestPipeline.grid(250), TestPipeline.longSearch(Duration.ofHours(1)));
            pipeline.awaitFirst(Task.class, task -> true);
            Stage first = pipeline.startWorker();
            String holder = pipeline.firstCandidate(revision).getWorker();
            pipeline.startWorker();

            // The lock lasts 15 s.
            await().pollInSameThread()
                    .during(Duration.ofSeconds(17))
                    .atMost(TestPipeline.PATIENCE)
                    .until(() -> pipeline.awaitCount(1, Candidate.class, candidate -> true).stream()
                            .allMatch(candidate -> candidate.getWorker().equals(holder)));
            assertThat(pipeline.candidates(revision))
                    .extracting(Candidate::getSequence)
                    .doesNotHaveDuplicates();

            first.close();
            Candidate again = pipeline.awaitFirst(
                    Candidate.class, candidate -> !candidate.getWorker().equals(holder));
            assertThat(again.getSequence()).isZero();
        }
    }
}
