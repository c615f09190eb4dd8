package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trunkline.app.cli.ApiClient.Reply;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.Deletions;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.Stage;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.kafka.sweep.BlobSweep;
import dev.trunkline.postprocess.PostprocessStage;
import dev.trunkline.schemas.avro.Blob;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plan lasts until it is deleted, whatever retention removes, and then it is gone for good. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PlanLifeTest {
    private static final String PLANS = "/v1/plans/";
    private static final SolveOptions FGW = SolveOptions.of("fgw");
    private static final String FRONTIER = "/frontier?points=2&workLimit=1000";
    private static final String PRIZE = "{\"prizes\": {\"b\": 20}}";

    @AutoClose
    private final TestPipeline pipeline = new TestPipeline();

    @Test
    void aPlanOutlastsItsHistoryButNotItsDeletion() {
        List<Stage> stages = pipeline.startStages();
        ApiClient api = pipeline.startApi();
        Blob onlyOfDeleted = pipeline.publisher.upload(TestPipeline.grid(41));
        Blob shared = pipeline.publisher.upload(TestPipeline.grid(42));
        pipeline.finalDesign(pipeline.publisher.submit("deleted", onlyOfDeleted, FGW));
        pipeline.finalDesign(pipeline.publisher.submit("deleted", shared, FGW));
        api.finalDesign(
                "copy", api.send("POST", PLANS + "deleted/scenarios/copy", "").revision());
        api.solved("idle");
        api.finalDesign("idle", api.send("PATCH", PLANS + "idle", PRIZE).revision());
        api.solved("cancelled");
        api.send("DELETE", PLANS + "cancelled", "").revision();
        long old = api.send("PUT", PLANS + "reused", ApiClient.VILLAGE, "Idempotency-Key", "same")
                .revision();
        api.finalDesign("reused", old);
        assertThat(api.send("POST", PLANS + "reused" + FRONTIER, "").status()).isEqualTo(200);

        long deletion = api.send("DELETE", PLANS + "deleted?purge=true", "").revision();
        api.send("DELETE", PLANS + "reused?purge=true", "").revision();
        api.send("PATCH", PLANS + "deleted", PRIZE).isProblem(404, "unknown plan");
        long anew = api.send("PUT", PLANS + "reused", ApiClient.VILLAGE, "Idempotency-Key", "same")
                .revision();
        assertThat(anew).isGreaterThan(old);
        assertThat(api.finalDesign("reused", anew).get("difference").isNull()).isTrue();
        assertThat(api.get(PLANS + "reused/designs")
                        .json()
                        .get(0)
                        .get("revision")
                        .asLong())
                .isEqualTo(anew);
        api.get(PLANS + "reused/designs/" + old).isProblem(404, "has no design");
        api.get(PLANS + "reused/frontier").isProblem(404, "holds no frontier");

        await().atMost(TestPipeline.PATIENCE)
                .until(() -> Deletions.read(pipeline.settings).cover("deleted", deletion));
        assertThat(BlobSweep.run(pipeline.connection, false).removedBytes())
                .as("a young blob, but for the copy's")
                .isEqualTo(onlyOfDeleted.getSize());
        assertThat(pipeline.command("audit").out()).contains("of 4 plans: no findings");
        Map<String, JsonNode> before = standing(api);
        assertThat(before).containsKey("copy/design").doesNotContainKey("deleted/design");

        stages.forEach(Stage::close);
        forgetOffsets("ingest", "postprocess");
        pipeline.startStages();
        // An answer to a later request shows that the replay is over.
        api.send("DELETE", PLANS + "deleted?purge=true", "").isProblem(404, "unknown plan");
        pipeline.expireHistory();
        ApiClient restarted = pipeline.startApi();

        assertThat(standing(restarted)).isEqualTo(before);
        assertThat(restarted.get(PLANS + "idle/designs").json())
                .singleElement()
                .satisfies(design -> assertThat(design.get("edges"))
                        .isEqualTo(before.get("idle/design").get("edges")));
        try (Stream<String> events = restarted.events("idle")) {
            assertThat(restarted.next(events.iterator()).name()).isEqualTo("design");
        }
        assertThat(restarted.send("POST", PLANS + "idle" + FRONTIER, "").status())
                .isEqualTo(200);
        Reply changed = restarted.send(
                "PATCH",
                PLANS + "idle",
                "{\"prizes\": {\"b\": 1}}",
                "If-Match",
                restarted.get(PLANS + "idle").header("ETag"));
        assertThat(restarted.finalDesign("idle", changed.revision()).at("/difference/sinceRevision"))
                .isEqualTo(before.get("idle/design").get("revision"));
        assertThat(pipeline.command("audit").out()).contains("no findings");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theReleasesPlansLastToo(boolean expiredBeforeTheUpgrade) throws Exception {
        Release release = Release.all().get(0);
        new RestoredTopics(release, pipeline.settings.bootstrapServers(), pipeline.settings.prefix()).restore();
        Map<String, JsonNode> replies = release.replies().stream()
                .filter(reply -> reply.method().equals("GET")
                        && reply.status() == 200
                        && reply.path().matches("/v1/plans(/[^/]+/design)?"))
                .collect(Collectors.toMap(Release.Reply::path, reply -> ApiClient.parse(reply.body())));
        if (expiredBeforeTheUpgrade) {
            pipeline.expireHistory();
        }
        pipeline.start(PostprocessStage::start);
        if (!expiredBeforeTheUpgrade) {
            awaitKept(replies.get("/v1/plans").size());
            pipeline.expireHistory();
        }
        ApiClient api = pipeline.startApi();

        // Only a design's own record tells these. For the cancelled plan, the state has no bound either.
        Set<String> varying = expiredBeforeTheUpgrade
                ? Set.of("updatedAt", "provenance", "solveSeconds", "lowerBound", "optimal")
                : Set.of("updatedAt");
        assertThat(replies).hasSizeGreaterThan(5);
        await().atMost(TestPipeline.PATIENCE)
                .untilAsserted(() -> replies.forEach((path, old) -> assertThat(Losses.between(
                                "json", old.toString(), api.get(path).response().body(), varying))
                        .as(path)
                        .isEmpty()));
        assertThat(api.get(PLANS + "town/design").json().get("lowerBound"))
                .isEqualTo(replies.get(PLANS + "town/design").get("lowerBound"));
        assertThat(api.get(PLANS + "town/instance").json().get("nodes")).isNotEmpty();
    }

    private void awaitKept(int plans) {
        Set<String> kept = new HashSet<>();
        try (TopicReader reader = new TopicReader(pipeline.settings)
                .on(Topic.PLANS, part -> kept.add(part.getRevision().getPlan()))) {
            await().pollInSameThread().atMost(TestPipeline.PATIENCE).until(() -> {
                reader.poll(Duration.ofMillis(50));
                return kept.size() >= plans;
            });
        }
    }

    /** Every plan's status, design and instance, by their paths. */
    private static Map<String, JsonNode> standing(ApiClient api) {
        Map<String, JsonNode> answers = new TreeMap<>();
        for (JsonNode status : api.get("/v1/plans").json()) {
            String plan = status.get("plan").asText();
            answers.put(plan, ((ObjectNode) status).without("updatedAt"));
            Stream.of("/design", "/instance")
                    .forEach(path -> answers.put(
                            plan + path, api.get(PLANS + plan + path).json()));
        }
        return answers;
    }

    private void forgetOffsets(String... stages) {
        try (Admin admin = Admin.create(pipeline.settings.admin())) {
            Futures.join(admin.deleteConsumerGroups(Stream.of(stages)
                            .map(stage -> pipeline.settings.prefix() + stage)
                            .toList())
                    .all());
        }
    }
}
