package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.ingest.IngestStage;
import dev.trunkline.postprocess.PostprocessStage;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.worker.WorkerStage;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

class QueueWindowTest {
    private static final int NARROWEST_WINDOW = 100;

    @Test
    void plansGoOnWhenOneLongTaskPinsTheBrokersWindow() throws Exception {
        try (TestPipeline pipeline = new TestPipeline()) {
            pipeline.configure(
                    ConfigResource.Type.GROUP,
                    pipeline.settings.workerGroup(),
                    "share.partition.max.record.locks",
                    Integer.toString(NARROWEST_WINDOW));
            pipeline.start(IngestStage::start);
            pipeline.start(PostprocessStage::start);
            pipeline.start(connection -> WorkerStage.start(connection, 2));
            pipeline.firstCandidate(pipeline.publisher.submit(
                    "long", TestPipeline.grid(400), TestPipeline.longSearch(Duration.ofHours(1))));

            List<Long> quick = IntStream.range(0, NARROWEST_WINDOW + 20)
                    .mapToObj(plan ->
                            pipeline.publisher.submit("quick-" + plan, TestPipeline.grid(3), SolveOptions.of("fgw")))
                    .toList();

            quick.forEach(pipeline::finalDesign);
            assertThat(pipeline.candidates(quick.get(quick.size() - 1)))
                    .extracting(Candidate::getWorker)
                    .as("no slot was offered the last task")
                    .allMatch(worker -> worker.endsWith("-scout"));
        }
    }
}
