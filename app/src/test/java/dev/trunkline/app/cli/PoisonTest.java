package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.BlobStore;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Options;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.ScoredTree;
import dev.trunkline.schemas.avro.Task;
import dev.trunkline.schemas.avro.WarmStart;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Records that no stage can use. Each ends in a rejection with its reason, and other plans go on. */
class PoisonTest {
    private static final Instance SMALL = TestPipeline.grid(5);
    private static final Instance IN_CHUNKS = TestPipeline.grid(40);
    private static final SolveOptions FGW = SolveOptions.of("fgw");

    /** Above any number that ingest gives here. */
    private static final AtomicLong OWN_REVISIONS = new AtomicLong(1_000_000);

    private static TestPipeline pipeline;

    @BeforeAll
    static void start() {
        pipeline = new TestPipeline();
        pipeline.startStages();
    }

    @AfterAll
    static void stop() throws Exception {
        pipeline.close();
    }

    @AfterEach
    void otherPlansGoOn() {
        pipeline.finalDesign(pipeline.publisher.submit("sound", SMALL, FGW));
    }

    static Stream<Named<Topic<?>>> inputsOfStages() {
        return Stream.<Topic<?>>of(Topic.WARM_STARTS, Topic.TASKS, Topic.REVISIONS, Topic.CANDIDATES)
                .map(topic -> Named.of(topic.name(), topic));
    }

    private static byte[] text() {
        return "{\"plan\": \"north\"}".getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] ofUnknownSchema() {
        return new byte[] {(byte) 0xC3, 1, 1, 2, 3, 4, 5, 6, 7, 8, 0};
    }

    @Test
    void undecodableRequestsAreRefused() {
        assertRejected(pipeline.produce(Topic.REQUESTS, "a", text()), "ingest", "single-object encoding");
        assertRejected(pipeline.produce(Topic.REQUESTS, "a", ofUnknownSchema()), "ingest", "unknown schema");
        assertRejected(pipeline.produce(Topic.REQUESTS, null, null), "ingest", "no value");
    }

    @ParameterizedTest
    @MethodSource("inputsOfStages")
    void undecodableRecordsAreRejectedWithTheirPlace(Topic<?> topic) {
        assertRejectedAt(topic, text(), "single-object encoding");
        assertRejectedAt(topic, ofUnknownSchema(), "unknown schema");
        assertRejectedAt(topic, null, "no value");
    }

    @Test
    void aTaskThatIsCutShortIsRejected() {
        byte[] whole = Topic.TASKS.codec().encode(new Task(revision(upload(SMALL)), 0, "fgw", 0, 1));
        assertRejectedAt(Topic.TASKS, Arrays.copyOf(whole, whole.length / 2), "");
    }

    private static void assertRejectedAt(Topic<?> topic, byte[] value, String cause) {
        long offset = pipeline.produce(topic, "a", value) - 1;
        String place = pipeline.settings.nameOf(topic) + ", partition \\d, offset " + offset + ": .*";
        Rejection rejection = pipeline.awaitFirst(
                Rejection.class, any -> any.getFailure().getReason().matches(place));
        assertThat(rejection.getFailure().getReason()).contains("cannot decode", cause);
    }

    @Test
    void workersHeedTheStopsThatFollowAnUndecodableOne() {
        pipeline.produce(Topic.STOPS, "a", text());
        pipeline.produce(Topic.STOPS, "a", ofUnknownSchema());
        long search = pipeline.publisher.submit(
                "endless", TestPipeline.grid(200), TestPipeline.longSearch(Duration.ofHours(1)));
        pipeline.firstCandidate(search);
        pipeline.publisher.cancel("endless");
        // Only a free slot answers an undecodable task, and the worker has one slot.
        assertRejectedAt(Topic.TASKS, text(), "single-object encoding");
    }

    private static Blob upload(Instance instance) {
        return pipeline.publisher.upload(instance);
    }

    /** No cache knows its hash. */
    private static Blob withMissingChunk() {
        return Blob.newBuilder(upload(IN_CHUNKS))
                .setSha256(UUID.randomUUID().toString())
                .setOffsets(List.of(1_000_000L))
                .build();
    }

    private static Blob withCorruptChunk() {
        String hash = UUID.randomUUID().toString();
        long offset = pipeline.produce(
                new ProducerRecord<>(BlobStore.topic(pipeline.settings), 0, hash + "/upload/0", text()));
        return new Blob(hash, (long) text().length, null, "upload", 0, List.of(offset));
    }

    private static Revision revision(Blob instance) {
        long number = OWN_REVISIONS.incrementAndGet();
        return Revision.newBuilder()
                .setPlan("plan-" + number)
                .setNumber(number)
                .setOrigin(number)
                .setProblem("prize-collecting")
                .setInstance(instance)
                .setOptions(Options.newBuilder().build())
                .setTasks(1)
                .setAcceptedAt(Instant.now())
                .build();
    }

    private static long sendTask(Blob instance, String algorithm) {
        Revision revision = revision(instance);
        pipeline.connection.send(Topic.TASKS, revision.getPlan(), new Task(revision, 0, algorithm, 0, 1));
        return revision.getNumber();
    }

    private static long sendCandidate(Blob tree) {
        Revision revision = revision(upload(SMALL));
        Candidate candidate =
                new Candidate(revision, 0, 0, true, new ScoredTree(tree, 1.0, "fgw"), null, null, 0.0, "");
        pipeline.connection.send(Topic.CANDIDATES, revision.getPlan(), candidate);
        return revision.getNumber();
    }

    @Test
    void aMissingChunkIsNamedByEveryStage() {
        assertEveryStageRejects(withMissingChunk(), "is missing from");
    }

    @Test
    void aCorruptChunkIsNamedByEveryStage() {
        assertEveryStageRejects(withCorruptChunk(), "is corrupt");
    }

    private static void assertEveryStageRejects(Blob blob, String cause) {
        assertRejected(pipeline.publisher.submit("broken", blob, FGW), "ingest", cause);
        pipeline.publisher.submit("changed", SMALL, FGW);
        assertRejected(pipeline.publisher.send("changed", blob), "ingest", cause);
        assertRejected(sendTask(blob, "fgw"), "worker", cause);
        assertRejected(sendCandidate(blob), "postprocess", cause);
    }

    @Test
    void aTaskThatThrowsFailsItsRevision() {
        assertRejected(sendTask(upload(SMALL), "no-such-algorithm"), "worker", "no-such-algorithm");
    }

    @Test
    void aPlanWhoseWarmStartIsLostStartsCold() {
        long first = pipeline.publisher.submit("cold", SMALL, FGW);
        pipeline.finalDesign(first);
        Blob lost = withMissingChunk();
        Revision revision;
        // Ingest reads warm starts and requests in no fixed order.
        do {
            pipeline.connection.send(Topic.WARM_STARTS, "cold", new WarmStart("cold", first, lost));
            long number = pipeline.publisher.send(
                    "cold", Change.newBuilder().setPrizes(Map.of("1", 500.0)).build());
            Design design = pipeline.finalDesign(number);
            assertThat(design.getNetwork().getNodes()).contains("1");
            revision = pipeline.awaitFirst(Revision.class, any -> any.getNumber() == number);
        } while (!lost.equals(revision.getWarmStart()));
    }

    private static void assertRejected(long revision, String stage, String cause) {
        Rejection rejection = pipeline.rejection(revision);
        assertThat(rejection.getStage()).isEqualTo(stage);
        assertThat(rejection.getFailure().getReason()).contains(cause);
    }
}
