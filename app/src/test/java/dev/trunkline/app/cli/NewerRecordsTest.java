package dev.trunkline.app.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.trunkline.app.http.HttpApi;
import dev.trunkline.app.http.ProbeServer;
import dev.trunkline.client.DesignFollower;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.BlobStore;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.Stage;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.kafka.VersionHeader;
import dev.trunkline.kafka.sweep.BlobSweep;
import dev.trunkline.postprocess.PostprocessStage;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Cancel;
import dev.trunkline.schemas.avro.InlineInstance;
import dev.trunkline.schemas.avro.InlineNode;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.codec.InlineInstances;
import dev.trunkline.schemas.codec.InstanceBytes;
import dev.trunkline.schemas.codec.SchemaVersions;
import dev.trunkline.worker.WorkerStage;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import picocli.CommandLine;

/** Today's stages and readers among the records of a later release. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class NewerRecordsTest {
    private static final SolveOptions FGW = SolveOptions.of("fgw");
    private static final String NEWER = Integer.toString(SchemaVersions.CURRENT + 1);
    private static final String EXPLANATION = "needs schema version " + NEWER;

    /** Well framed, with a fingerprint that no version has. */
    private static final byte[] UNKNOWN = {(byte) 0xC3, 1, 1, 2, 3, 4, 5, 6, 7, 8, 0};

    @AutoClose
    private final TestPipeline pipeline = new TestPipeline();

    /** That of the stage which was started last. */
    private Connection stageConnection;

    @Test
    void ingestRefusesBadRecordsAndStopsBeforeANewerOne() throws Exception {
        pipeline.produce(Topic.REQUESTS, "north", UNKNOWN);
        produce(nameOf(Topic.REQUESTS), UNKNOWN, "many");
        produce(nameOf(Topic.REQUESTS), UNKNOWN, Integer.toString(SchemaVersions.CURRENT));
        pipeline.publisher.submit("north", TestPipeline.grid(3), FGW);
        // The request itself can be read, and only its blob is newer.
        Blob blob = pipeline.connection.blobs().write(UNKNOWN);
        Request request = new Request("north", new Submit(blob, null, 0.0), null, null);
        long newer = produce(nameOf(Topic.REQUESTS), Topic.REQUESTS.codec().encode(request), NEWER);
        pipeline.publisher.send("north", new Cancel(null));

        for (int start = 0; start < 2; start++) {
            Stage ingest = start(IngestStage::start);
            awaitOutdated(ingest);
            pipeline.awaitCount(4, Receipt.class, receipt -> true);
            ingest.close();
            assertThat(committed("ingest", Topic.REQUESTS, 0)).isEqualTo(newer);
        }

        assertThat(recordsOn(nameOf(Topic.RECEIPTS))).hasSize(4);
        assertThat(pipeline.awaitCount(3, Rejection.class, rejection -> true))
                .extracting(Rejection::getRevision)
                .containsExactly(1L, 2L, 3L);
        assertThat(stageConnection.newerRecords().met().orElseThrow())
                .contains("offset " + newer, "--refuse-newer-requests");

        start(own -> IngestStage.start(own, 1, true));
        assertThat(pipeline.awaitCount(6, Receipt.class, receipt -> true).subList(4, 6))
                .extracting(Receipt::getOutcome)
                .containsExactly(ReceiptOutcome.REFUSED, ReceiptOutcome.ACCEPTED);
        assertThat(pipeline.rejection(newer + 1).getFailure().getReason())
                .contains(VersionHeader.NAME + " is " + NEWER);
        assertThat(stageConnection.newerRecords().met()).isEmpty();
        assertThat(pipeline.command("audit").out()).contains("no findings");
    }

    @Test
    void postprocessLeavesANewerCandidateAndServesOtherPartitions() throws Exception {
        pipeline.start(IngestStage::start);
        pipeline.startWorker();
        Stage postprocess = start(PostprocessStage::start);
        pipeline.finalDesign(pipeline.publisher.submit("north", TestPipeline.grid(3), FGW));
        int partition = recordsOn(nameOf(Topic.CANDIDATES)).get(0).partition();

        long newer = produce(nameOf(Topic.CANDIDATES), UNKNOWN, NEWER);
        awaitOutdated(postprocess);
        pipeline.finalDesign(pipeline.publisher.submit("town", TestPipeline.grid(4), FGW));
        postprocess.close();

        assertThat(committed("postprocess", Topic.CANDIDATES, partition)).isEqualTo(newer);
        assertThat(recordsOn(nameOf(Topic.REJECTIONS))).isEmpty();
    }

    @Test
    void aStageDoesNotStartOnNewerState() {
        pipeline.start(IngestStage::start).close();
        produce(pipeline.settings.prefix() + "ingest-plans-changelog", UNKNOWN, NEWER);

        assertThatThrownBy(() -> pipeline.start(IngestStage::start))
                .hasMessageContainingAll("ingest-plans-changelog", EXPLANATION);
    }

    @Test
    void aNewerTaskOutlastsMoreOldWorkersThanItHasDeliveries() throws Exception {
        produce(nameOf(Topic.TASKS), UNKNOWN, NEWER);

        Stage worker = start(own -> WorkerStage.start(own, 7));
        awaitOutdated(worker);
        // Every third slot replaces it with a copy, and the seventh gives the last copy back.
        await().atMost(TestPipeline.PATIENCE)
                .until(() -> recordsOn(nameOf(Topic.TASKS)).size() == 3);
        worker.close();

        ConsumerRecord<String, byte[]> task = takeTask(pipeline.settings.taskConsumer());
        assertThat(task.value()).isEqualTo(UNKNOWN);
        assertThat(VersionHeader.isNewer(task)).isTrue();
        assertThat(task.deliveryCount().orElseThrow()).isLessThanOrEqualTo((short) 3);
        assertThat(takeTask(pipeline.settings.scoutConsumer()).offset()).isZero();
        assertThat(recordsOn(nameOf(Topic.REJECTIONS))).isEmpty();
        assertThat(recordsOn(nameOf(Topic.CANDIDATES))).isEmpty();
    }

    @Test
    void readersSayWhatTheyCannotReadAndTheSweepRemovesNothing() throws Exception {
        pipeline.startStages();
        pipeline.publisher.upload(TestPipeline.grid(41));
        pipeline.finalDesign(pipeline.publisher.submit("south", TestPipeline.grid(3), FGW));
        HttpOptions anyPort = CommandLine.populateCommand(new HttpOptions(), "--port=0");
        try (HttpApi server = new HttpApi(pipeline.connection, anyPort.toSettings(Limits.DEFAULTS));
                DesignFollower follower = new DesignFollower(pipeline.connection)) {
            ApiClient api = new ApiClient(server.listen());
            long revision = api.solved("north");
            var waiting = api.start("GET", "/v1/plans/north/design?wait=60s&revision=99", new byte[0]);

            produce(nameOf(Topic.DESIGNS), UNKNOWN, NEWER);

            waiting.join().isProblem(503, EXPLANATION);
            api.get("/v1/plans/north").isProblem(503, EXPLANATION);
            api.get("/health").isProblem(503, EXPLANATION);
            assertThat(api.get("/v1/plans/south/design").status()).isEqualTo(200);
            assertThatThrownBy(() ->
                            follower.awaitSubmit("north", revision + 1, TestPipeline.grid(3), design -> {}, () -> {}))
                    .hasMessageContaining(EXPLANATION);
        }
        for (Invocation refused : List.of(pipeline.command("watch", "north"), pipeline.command("audit"))) {
            assertThat(refused.err()).contains(EXPLANATION);
            assertThat(refused.exitCode()).isEqualTo(1);
        }
        assertThat(pipeline.command("audit", "--plan=south").out()).contains("no findings");
        assertThat(pipeline.command("audit", "--dump=designs").out()).contains(EXPLANATION);
        assertThatThrownBy(() -> BlobSweep.run(pipeline.connection, Long.MAX_VALUE, false))
                .hasMessageContainingAll("no blob is removed", EXPLANATION);
    }

    @Test
    void onlyWhatNamesALaterVersionsBlobHasTheHeader() {
        pipeline.startStages();
        pipeline.finalDesign(pipeline.publisher.submit("plain", TestPipeline.grid(41), FGW));
        Blob chunked = pipeline.connection.blobs().write(InstanceBytes.encode(streetOfFlats()));
        assertThat(chunked.getUpload()).startsWith("schema-2-");
        pipeline.finalDesign(pipeline.publisher.submit("later", chunked, FGW));

        for (String topic : List.of(
                "requests",
                "revisions",
                "tasks",
                "candidates",
                "ingest-plans-changelog",
                "postprocess-selections-changelog")) {
            List<ConsumerRecord<String, byte[]>> records = recordsOn(pipeline.settings.prefix() + topic);
            assertThat(records)
                    .as(topic)
                    .filteredOn(record -> record.key().equals("plain"))
                    .isNotEmpty()
                    .allSatisfy(record -> assertThat(record.headers()).isEmpty());
            assertThat(records)
                    .as(topic)
                    .filteredOn(record -> record.key().equals("later"))
                    .isNotEmpty()
                    .allSatisfy(record -> assertThat(record.headers()
                                    .lastHeader(VersionHeader.NAME)
                                    .value())
                            .asString(US_ASCII)
                            .isEqualTo("2"));
        }
        assertThat(recordsOn(nameOf(Topic.DESIGNS)))
                .isNotEmpty()
                .allSatisfy(design -> assertThat(design.headers()).isEmpty());
    }

    @Test
    void chunksThatHideTheirVersionAreRefused() {
        pipeline.start(IngestStage::start);
        byte[] content = InstanceBytes.encode(streetOfFlats());
        String hash = BlobStore.sha256(content);
        long offset = pipeline.produce(
                new ProducerRecord<>(BlobStore.topic(pipeline.settings), 0, hash + "/mine/0", content));
        Blob blob = new Blob(hash, (long) content.length, null, "mine", 0, List.of(offset));

        Rejection refusal = pipeline.rejection(pipeline.publisher.submit("north", blob, FGW));

        assertThat(refusal.getFailure().getReason()).contains("must start with \"schema-2-\"");
    }

    @Test
    void aRetryInAnotherVersionIsADuplicate() throws IOException {
        pipeline.start(IngestStage::start);
        InlineNode office =
                InlineNode.newBuilder().setId("office").setRoot(true).build();
        InlineInstance instance =
                InlineInstance.newBuilder().setNodes(List.of(office)).build();
        Request request = new Request("north", new Submit(instance, null, 0.0), null, "once");
        byte[] oldest = Topic.REQUESTS.codec().encode(request);
        byte[] current = Utils.toArray(
                new BinaryMessageEncoder<>(request.getSpecificData(), request.getSchema()).encode(request));
        assertThat(current).isNotEqualTo(oldest);

        pipeline.produce(Topic.REQUESTS, "north", oldest);
        produce(nameOf(Topic.REQUESTS), current, Integer.toString(SchemaVersions.CURRENT));

        assertThat(pipeline.awaitCount(2, Receipt.class, receipt -> true))
                .extracting(Receipt::getOutcome)
                .containsExactly(ReceiptOutcome.ACCEPTED, ReceiptOutcome.DUPLICATE);
    }

    /** Homes on nodes need version 2, and it is too large for an inline blob. */
    private static Instance streetOfFlats() {
        List<InlineNode> nodes = IntStream.range(0, 1000)
                .mapToObj(node -> InlineNode.newBuilder()
                        .setId("flats " + node)
                        .setPrize(1)
                        .setHomes(12.0)
                        .build())
                .toList();
        return InlineInstances.toInstance(
                InlineInstance.newBuilder().setNodes(nodes).build());
    }

    private Stage start(Function<Connection, Stage> starter) {
        return pipeline.start(own -> {
            stageConnection = own;
            return starter.apply(own);
        });
    }

    private void awaitOutdated(Stage stage) throws Exception {
        try (ProbeServer probes = new ProbeServer("127.0.0.1", 0)) {
            probes.watch(stage, stageConnection);
            await().atMost(TestPipeline.PATIENCE).until(() -> get(probes.url()).contains("outdated"));
            assertThat(get(probes.url())).contains(EXPLANATION);
            assertThat(get(probes.url() + "/live")).contains("alive");
            assertThat(get(probes.url().replace("health", "metrics"))).contains("trunkline_outdated 1");
        }
    }

    private static String get(String url) throws Exception {
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(URI.create(url)).build(), BodyHandlers.ofString())
                .body();
    }

    private String nameOf(Topic<?> topic) {
        return pipeline.settings.nameOf(topic);
    }

    /** Returns the offset. */
    private long produce(String topic, byte[] value, String version) {
        ProducerRecord<String, byte[]> record = new ProducerRecord<>(topic, "north", value);
        record.headers().add(VersionHeader.NAME, version.getBytes(US_ASCII));
        return pipeline.produce(record);
    }

    private List<ConsumerRecord<String, byte[]>> recordsOn(String topic) {
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        try (TopicReader reader = new TopicReader(pipeline.settings).onBytes(topic, records::add)) {
            reader.readTo(reader.ends(TestPipeline.PATIENCE), TestPipeline.PATIENCE);
        }
        return records;
    }

    private long committed(String stage, Topic<?> topic, int partition) {
        try (Admin admin = Admin.create(pipeline.settings.admin())) {
            Map<TopicPartition, OffsetAndMetadata> offsets =
                    Futures.join(admin.listConsumerGroupOffsets(pipeline.settings.prefix() + stage)
                            .partitionsToOffsetAndMetadata());
            return offsets.get(new TopicPartition(nameOf(topic), partition)).offset();
        }
    }

    /** As a later release's worker would. */
    private ConsumerRecord<String, byte[]> takeTask(Map<String, Object> member) {
        try (ShareConsumer<String, byte[]> consumer =
                new KafkaShareConsumer<>(member, new StringDeserializer(), new ByteArrayDeserializer())) {
            consumer.subscribe(List.of(nameOf(Topic.TASKS)));
            return await().pollInSameThread()
                    .atMost(TestPipeline.PATIENCE)
                    .until(() -> consumer.poll(Duration.ofMillis(100)), records -> !records.isEmpty())
                    .iterator()
                    .next();
        }
    }
}
