package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.Topic;
import dev.trunkline.postprocess.PostprocessStage;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tasks that are too much for their workers. */
class LostTaskTest {
    private static final SolveOptions FGW = SolveOptions.of("fgw");

    @AutoClose
    private final TestPipeline pipeline = new TestPipeline();

    @BeforeEach
    void start() {
        pipeline.start(IngestStage::start);
        pipeline.start(PostprocessStage::start);
    }

    @Test
    void aTaskThatFourWorkersLoseFailsItsRevision() {
        // A worker sets the group up.
        pipeline.startWorker().close();
        long revision = pipeline.publisher.submit("fatal", TestPipeline.grid(5), FGW);

        for (int i = 0; i < 4; i++) {
            takeTaskAndVanish();
        }
        pipeline.startWorker();
        assertThat(pipeline.rejection(revision).getFailure().getReason()).contains("was lost by 4 workers");
        pipeline.finalDesign(pipeline.publisher.submit("sound", TestPipeline.grid(5), FGW));
    }

    private void takeTaskAndVanish() {
        try (ShareConsumer<byte[], byte[]> consumer = new KafkaShareConsumer<>(
                pipeline.settings.taskConsumer(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.subscribe(List.of(pipeline.settings.nameOf(Topic.TASKS)));
            await().pollInSameThread()
                    .pollInterval(Duration.ofMillis(1))
                    .atMost(TestPipeline.PATIENCE)
                    .until(() -> !consumer.poll(Duration.ofMillis(100)).isEmpty());
        }
    }

    @Test
    void aTaskThatExhaustsTheHeapIsTriedThreeTimesAndTheWorkerGoesOn(@TempDir Path folder) throws Exception {
        CommandProcess worker = CommandProcess.start(
                folder,
                "-Xmx64m",
                "worker",
                "--threads=1",
                "--bootstrap-server=" + pipeline.settings.bootstrapServers(),
                "--topic-prefix=" + pipeline.settings.prefix());
        try (worker) {
            for (int side : new int[] {500, 900}) {
                long revision = pipeline.publisher.submit("large-" + side, TestPipeline.grid(side), FGW);
                Failure failure = pipeline.rejection(revision).getFailure();
                assertThat(failure.getKind()).isEqualTo(FailureKind.FAILURE);
                assertThat(failure.getReason()).contains("out of memory", "-Xmx");
                pipeline.finalDesign(pipeline.publisher.submit("small", TestPipeline.grid(5), FGW));
            }
            assertThat(worker.log().lines().filter(line -> line.contains("gives back its task")))
                    .hasSize(2 * 2);
            assertThat(pipeline.seen(Candidate.class, candidate -> candidate.getFailure() != null))
                    .hasSize(2);
        } catch (RuntimeException e) {
            throw new AssertionError("The worker said: " + worker.log(), e);
        }
    }
}
