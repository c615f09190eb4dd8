package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.BlobStore;
import dev.trunkline.kafka.Stage;
import dev.trunkline.kafka.sweep.BlobSweep;
import dev.trunkline.postprocess.PostprocessStage;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Design;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SweepTest {
    private static final SolveOptions FGW = SolveOptions.of("fgw");
    private static final long ANY_AGE = Long.MAX_VALUE;

    @AutoClose
    private final TestPipeline pipeline = new TestPipeline();

    @Test
    void onlyWhatNoPlanAndNoRecordNeedsIsRemoved() {
        List<Stage> stages = pipeline.startStages();
        Blob orphan = pipeline.publisher.upload(TestPipeline.grid(41));
        Blob replaced = pipeline.publisher.upload(TestPipeline.grid(42));
        Blob live = pipeline.publisher.upload(TestPipeline.grid(120));
        pipeline.finalDesign(pipeline.publisher.submit("north", replaced, FGW));
        pipeline.finalDesign(pipeline.publisher.submit("north", live, FGW));
        Design last = raisePrize("1");
        assertThat(last.getTree().getContent()).as("the tree travels in chunks").isNull();

        assertThat(pipeline.command("sweep").out()).startsWith("Removed 0 chunks");
        assertThat(BlobSweep.run(pipeline.connection, ANY_AGE, true).removedChunks())
                .isEqualTo(1);
        assertThat(BlobSweep.run(pipeline.connection, ANY_AGE, false).removedBytes())
                .isEqualTo(orphan.getSize());
        assertThat(BlobSweep.run(pipeline.connection, ANY_AGE, false).removedChunks())
                .isZero();

        stages.forEach(Stage::close);
        pipeline.expireHistory();
        assertThat(BlobSweep.run(pipeline.connection, ANY_AGE, false).removedChunks())
                .isPositive();
        compactAway(orphan);
        compactAway(replaced);

        // Stages that start afresh have nothing in their caches.
        pipeline.startStages();
        Design next = raisePrize("2");
        assertThat(next.getProvenance().getPreviousRevision()).isEqualTo(last.getRevision());
        assertThat(next.getDifference().getSinceRevision()).isEqualTo(last.getRevision());
        raisePrize("3");
        Invocation audit = pipeline.command("audit");
        assertThat(audit.out()).contains("in 2 revisions of 1 plan: no findings", "have expired");
        assertThat(audit.exitCode()).isZero();
    }

    @Test
    void aPlanGoesOnWhenItsLastDesignIsRemovedByMistake() {
        Stage postprocess = pipeline.startStages().get(1);
        Blob tree = pipeline.finalDesign(pipeline.publisher.submit("north", TestPipeline.grid(120), FGW))
                .getTree();
        postprocess.close();
        pipeline.connection.blobs().remove(tree.getPartition(), List.of(BlobStore.keyPrefix(tree) + 0));
        compactAway(tree);

        pipeline.start(PostprocessStage::start);
        Design next = raisePrize("1");
        assertThat(next.getDifference()).isNull();
        assertThat(raisePrize("2").getDifference().getSinceRevision()).isEqualTo(next.getRevision());
    }

    @Test
    void nothingIsRemovedUnlessEveryPlansStateCanBeRead() {
        pipeline.publisher.upload(TestPipeline.grid(41));
        assertThatThrownBy(() -> BlobSweep.run(pipeline.connection, ANY_AGE, false))
                .hasMessageContaining("the state of ingest cannot be found");
        pipeline.start(IngestStage::start).close();
        pipeline.produce(
                new ProducerRecord<>(pipeline.settings.prefix() + "ingest-plans-changelog", "north", new byte[] {1}));
        assertThatThrownBy(() -> BlobSweep.run(pipeline.connection, ANY_AGE, false))
                .hasMessageContaining("cannot read the record at offset 0");
    }

    private Design raisePrize(String node) {
        Change change = Change.newBuilder().setPrizes(Map.of(node, 5000.0)).build();
        return pipeline.finalDesign(pipeline.publisher.send("north", change));
    }

    /** The cleaner leaves the newest segment alone, and only a write starts another. */
    private void compactAway(Blob blob) {
        pipeline.configure(ConfigResource.Type.TOPIC, BlobStore.topic(pipeline.settings), "max.compaction.lag.ms", "1");
        pipeline.configure(ConfigResource.Type.BROKER, "", "log.cleaner.backoff.ms", "500");
        await().pollInterval(Duration.ofMillis(500))
                .atMost(TestPipeline.PATIENCE)
                .untilAsserted(() -> {
                    for (int partition = 0; partition < 4; partition++) {
                        pipeline.connection.blobs().remove(partition, List.of("nothing"));
                    }
                    assertThatThrownBy(() -> pipeline.connection.blobs().read(blob))
                            .isInstanceOf(BadInputException.class);
                });
    }
}
