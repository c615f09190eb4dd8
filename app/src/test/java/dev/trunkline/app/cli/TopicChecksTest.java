package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trunkline.app.http.HttpApi;
import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.ingest.IngestStage;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Stage;
import dev.trunkline.kafka.Topic;
import dev.trunkline.postprocess.PostprocessStage;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Request;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import picocli.CommandLine;

/** Topics that somebody else has made or altered. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TopicChecksTest {
    private final KafkaSettings settings = TestBroker.newPipeline();
    private final String prefix = settings.prefix();

    @AutoClose
    private final Operator operator = new Operator(settings);

    @Test
    void whatWouldLoseRecordsIsRefusedAndTheRestIsWarnedOf() {
        operator.createTopic("blobs", 1, Map.of());
        operator.createTopic("ingest-plans-changelog", 1, Map.of("cleanup.policy", "compact,delete"));
        operator.createTopic("requests", 1, Map.of("cleanup.policy", "compact"));
        operator.createTopic("tasks", 1, Map.of("retention.ms", "60000", "max.message.bytes", "500000"));
        operator.createTopic("revisions", 2, Map.of("retention.bytes", "1000000"));
        operator.createTopic("candidates", 1, Map.of());
        operator.createTopic("series-requests", 2, Map.of());

        Invocation topics = Invocation.on(settings, "topics");
        assertThat(topics.exitCode()).isEqualTo(1);
        assertThat(topics.out().replace(prefix, ""))
                .contains(
                        "missing: designs",
                        "refused: blobs has cleanup.policy=delete, which with retention.ms=604800000 removes what plans still need; set cleanup.policy=compact",
                        "refused: ingest-plans-changelog has cleanup.policy=compact,delete",
                        "refused: requests has cleanup.policy=compact",
                        "refused: tasks has retention.ms=60000",
                        "refused: tasks has max.message.bytes=500000",
                        "revisions has 2, candidates has 1; stop the stages",
                        "refused: series-requests has 2 partitions",
                        "warning: revisions has retention.bytes=1000000",
                        "warning: candidates has retention.ms=604800000",
                        "warning: candidates has message.timestamp.type=CreateTime");
        assertThat(operator.topics()).hasSize(7);

        for (String command :
                List.of("ingest --log-level=warn", "serve --port=0 --log-level=warn", "submit ../examples/town.json")) {
            Invocation refused = Invocation.on(settings, (Object[]) command.split(" "));
            assertThat(refused.err()).contains(prefix + "blobs has cleanup.policy=delete");
            assertThat(refused.exitCode()).isEqualTo(1);
        }
        assertThat(operator.all(Topic.REQUESTS)).isEmpty();
    }

    @Test
    void theReleasesSettingsPass() {
        operator.createTopic(
                "requests",
                1,
                Map.of(
                        "cleanup.policy",
                        "delete",
                        "retention.ms",
                        "7776000000",
                        "retention.bytes",
                        "-1",
                        "min.insync.replicas",
                        "1",
                        "message.timestamp.type",
                        "LogAppendTime"));
        operator.createTopic(
                "blobs",
                4,
                Map.of(
                        "cleanup.policy",
                        "compact",
                        "max.compaction.lag.ms",
                        "604800000",
                        "min.insync.replicas",
                        "1",
                        "message.timestamp.type",
                        "LogAppendTime"));
        operator.createTopic(
                "ingest-keys-changelog",
                1,
                Map.of("cleanup.policy", "compact", "message.timestamp.type", "CreateTime"));
        assertThat(Connection.survey(settings, false).differences()).isEmpty();
        assertThat(Invocation.of("topics", "--offline").out())
                .containsPattern("trunkline.blobs +4 +3 +cleanup.policy=compact,.*min.insync.replicas=2");
    }

    @Test
    void aRunningPipelineFollowsNewPartitionsOrNamesThem() throws Exception {
        assertThat(Invocation.on(settings, "topics", "--create").out())
                .contains("created: " + prefix + "blobs", "fit for use");
        HttpOptions options = CommandLine.populateCommand(new HttpOptions(), "--port=0");
        try (TestPipeline pipeline = new TestPipeline(settings);
                HttpApi http = new HttpApi(pipeline.connection, options.toSettings(Limits.DEFAULTS))) {
            pipeline.connection.prepareToRun();
            ApiClient api = new ApiClient(http.listen());
            CompletableFuture<Invocation> worker =
                    DaemonThreads.start("worker", () -> pipeline.command("worker", "--threads=1", "--log-level=warn"));
            pipeline.launch(settings, record -> {}, IngestStage::start);
            Stage postprocess = pipeline.start(PostprocessStage::start);
            String plan = planThatMoves();
            api.solved(plan);
            assertThat(Connection.survey(settings, false).needed())
                    .extracting(topic -> topic.name())
                    .containsExactlyInAnyOrderElementsOf(operator.topics());
            pipeline.connection.blobs().read(pipeline.connection.blobs().write(new byte[20_000]));

            postprocess.close();
            operator.addPartitions(5, "designs", "blobs", "receipts", "rejections", "stops");
            postprocess = pipeline.start(PostprocessStage::start);
            readsBlobsOnNewPartitions(pipeline.connection);
            readsDesignsInOrder(pipeline, api, plan);

            assertThat(pipeline.command("topics", "--realign").err()).contains("stop every postprocess");
            pipeline.configure(ConfigResource.Type.TOPIC, prefix + "blobs", "cleanup.policy", "delete");
            operator.addPartitions(5, "revisions", "candidates");
            assertThat(worker.join().err())
                    .contains("is running", "postprocess needs equally many partitions", prefix + "revisions has 5");
            assertThat(worker.join().exitCode()).isEqualTo(1);
            await().atMost(TestPipeline.PATIENCE)
                    .untilAsserted(() -> api.get("/health").isProblem(503, prefix + "blobs has cleanup.policy=delete"));
            api.send("PUT", "/v1/plans/late", ApiClient.VILLAGE).isProblem(503, "cleanup.policy");

            postprocess.close();
            pipeline.configure(ConfigResource.Type.TOPIC, prefix + "blobs", "cleanup.policy", "compact");
            assertThat(pipeline.command("topics", "--realign").out()).contains("Moved the state of 1 plan");
            await().atMost(TestPipeline.PATIENCE)
                    .until(() ->
                            Connection.survey(settings, false).differences().isEmpty());
        }
        try (TestPipeline mended = new TestPipeline(settings)) {
            mended.startStages();
            Request change = Street.prize(planThatMoves(), "b", 4);
            mended.connection.send(Topic.REQUESTS, change.getPlan(), change);
            assertThat(Street.prizesAfter(mended, change)).isEqualTo(9);
            assertThat(mended.command("audit").out()).contains("no findings");
        }
    }

    /** With five partitions it is on the new one, where its offsets start again. */
    private static String planThatMoves() {
        return IntStream.range(0, 100)
                .mapToObj(number -> "plan" + number)
                .filter(name -> Topic.partitionOf(name, 5) == 4)
                .findFirst()
                .orElseThrow();
    }

    private void readsBlobsOnNewPartitions(Connection reader) {
        try (Connection writer = Connection.open(settings)) {
            Blob blob = IntStream.range(0, 100)
                    .mapToObj(size -> writer.blobs().write(new byte[20_000 + size]))
                    .filter(written -> written.getPartition() == 4)
                    .findFirst()
                    .orElseThrow();
            assertThat(reader.blobs().read(blob)).hasSize(Math.toIntExact(blob.getSize()));
        }
    }

    private static void readsDesignsInOrder(TestPipeline pipeline, ApiClient api, String plan) {
        String path = "/v1/plans/" + plan;
        JsonNode first = api.get(path + "/designs?final=true").json().get(0);
        long revision;
        try (Stream<String> events = api.events(plan)) {
            Iterator<String> lines = events.iterator();
            api.next(lines);
            revision = api.send("PATCH", path, "{\"prizes\": {\"b\": 3}}").revision();
            assertThat(api.next(lines).data().get("revision").asLong()).isEqualTo(revision);
        }
        assertThat(api.finalDesign(plan, revision).get("objective").asDouble()).isEqualTo(8);
        JsonNode later = api.get(path + "/designs?final=true&after=" + first.get("position"))
                .json();
        assertThat(later)
                .singleElement()
                .satisfies(design -> assertThat(design.get("revision").asLong()).isEqualTo(revision));
        assertThat(api.get(path + "/designs?after=" + later.get(0).get("position"))
                        .json())
                .isEmpty();
        try (PlanHistory rebuilt = PlanHistory.follow(pipeline.connection, new PlanHistory.Observer() {})) {
            assertThat(rebuilt.lastDesign(plan, 0).orElseThrow().objective()).isEqualTo(8);
        }
    }
}
