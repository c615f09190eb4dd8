package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's {@code serve} on the topics and changelogs that a release left. */
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReleasedTopicsTest {
    private static final String PLANS = "/v1/plans/";

    /** The file that each plan was made from. The map is left out, as its last bits vary with the machine. */
    private static final Map<String, String> SOURCE_BY_PLAN = Map.of(
            "town", "town.json",
            "cable-trench", "cable-trench.json",
            "k-tree", "k-tree.json",
            "directed", "directed.json",
            "numbered", "numbered.stp",
            "points", "points.csv",
            "quadrant", "quadrant.csv");

    /** The broker's clock, a sentence for people, and a list that grows, whose flags are compared apart. */
    private static final Set<String> VARYING_FIELDS = Set.of("updatedAt", "detail", "mapSettings");

    private Release release;
    private TestPipeline pipeline;
    private ApiClient api;

    @ParameterizedTest
    @MethodSource("dev.trunkline.app.cli.Release#all")
    void thePlansAreWholeAndGoOn(Release pinned, @TempDir Path folder) throws Exception {
        release = pinned;
        try (TestPipeline restored = new TestPipeline()) {
            pipeline = restored;
            String servers = pipeline.settings.bootstrapServers();
            String prefix = pipeline.settings.prefix();
            new RestoredTopics(release, servers, prefix).restore();
            try (CommandProcess serve = CommandProcess.start(
                    folder, "-Xmx1g", "serve", "--port=0", "--bootstrap-server", servers, "--topic-prefix", prefix)) {
                api = new ApiClient(Integer.parseInt(
                        serve.awaitLog("http://127.0.0.1:(\\d+)/").group(1)));

                everyReplyHoldsAllThatItDid();
                assertThat(audit())
                        .startsWith("Audited " + release.records("designs").size() + " designs");
                oldKeysAreStillDuplicates();
                aChangeBuildsOnTheOldDesign();
                theSameFilesGiveTheSameInstanceBytes();
                audit();
            }
        }
    }

    private void everyReplyHoldsAllThatItDid() {
        SoftAssertions softly = new SoftAssertions();
        for (Release.Reply old : release.replies()) {
            if (old.method().equals("GET")) {
                ApiClient.Reply now = api.get(old.path());
                String body = now.response().body();
                softly.assertThat(now.status()).as(old.path()).isEqualTo(old.status());
                softly.assertThat(now.response().headers().firstValue("Content-Type"))
                        .as(old.path())
                        .hasValue(old.type());
                softly.assertThat(Losses.between(old.type(), old.body(), body, VARYING_FIELDS))
                        .as(old.path())
                        .isEmpty();
            }
        }
        softly.assertThat(api.get("/v1/settings").json().findValuesAsText("flag"))
                .containsAll(oldReply("GET", "/v1/settings").findValuesAsText("flag"));
        softly.assertAll();
    }

    private void oldKeysAreStillDuplicates() {
        String town = Release.read(Release.INPUTS.resolve("town.json"));
        String prizes = "{\"prizes\": {\"2 Mill Street\": 0, \"Hill Farm\": 90000}}";
        assertThat(api.send("PUT", oldPut("town").path(), town, "Idempotency-Key", "submit")
                        .json())
                .isEqualTo(ApiClient.parse(oldPut("town").body()));
        assertThat(api.send("PATCH", PLANS + "town", prizes, "Idempotency-Key", "prizes")
                        .json())
                .isEqualTo(oldReply("PATCH", PLANS + "town"));
        api.send("PATCH", PLANS + "town", "{\"prizes\": {\"Hill Farm\": 1}}", "Idempotency-Key", "prizes")
                .isProblem(422, "was used for a different request");

        // These came from a Kafka producer: inline instances, a cancellation and a change in a blob.
        List<Release.StoredRecord> produced = release.records("requests").stream()
                .filter(request -> Set.of("paused", "village").contains(planOf(request)))
                .toList();
        assertThat(produced).hasSize(4).allSatisfy(request -> {
            long number = pipeline.produce(Topic.REQUESTS, planOf(request), request.value());
            Receipt receipt = pipeline.awaitFirst(Receipt.class, answer -> answer.getRequest() == number);
            assertThat(receipt.getOutcome()).isEqualTo(ReceiptOutcome.DUPLICATE);
            assertThat(receipt.getRevision()).isEqualTo(request.offset() + 1);
        });
    }

    private void aChangeBuildsOnTheOldDesign() {
        for (String plan : List.of("town", "map")) {
            JsonNode old = oldReply("GET", PLANS + plan + "/design");
            String home = plan.equals("town") ? "Hill Farm" : "p23";
            long revision = api.send("PATCH", PLANS + plan, "{\"prizes\": {\"" + home + "\": 0}}")
                    .revision();

            JsonNode design = api.finalDesign(plan, revision);

            assertThat(design.at("/difference/sinceRevision")).isEqualTo(old.get("revision"));
            assertThat(design.at("/provenance/instanceSha256")).isEqualTo(old.at("/provenance/instanceSha256"));
            assertThat(design.get("objective").asDouble())
                    .isLessThanOrEqualTo(old.get("objective").asDouble());
        }
    }

    private void theSameFilesGiveTheSameInstanceBytes() {
        SOURCE_BY_PLAN.forEach((plan, file) -> {
            long revision = api.send("PUT", oldPut(plan).path(), Release.read(Release.INPUTS.resolve(file)))
                    .revision();
            assertThat(api.finalDesign(plan, revision).at("/provenance/instanceSha256"))
                    .as(plan)
                    .isEqualTo(oldReply("GET", PLANS + plan + "/design").at("/provenance/instanceSha256"));
        });
    }

    private String audit() {
        Invocation audit = Invocation.of(
                "audit",
                "--grace=0s",
                "--bootstrap-server",
                pipeline.settings.bootstrapServers(),
                "--topic-prefix",
                pipeline.settings.prefix());
        assertThat(audit.out()).contains("no findings");
        return audit.out();
    }

    private Release.Reply oldPut(String plan) {
        return release.replies().stream()
                .filter(reply -> reply.method().equals("PUT") && reply.path().startsWith(PLANS + plan + "?"))
                .findFirst()
                .orElseThrow();
    }

    private JsonNode oldReply(String method, String path) {
        return release.replies().stream()
                .filter(reply -> reply.method().equals(method) && reply.path().equals(path))
                .map(reply -> ApiClient.parse(reply.body()))
                .findFirst()
                .orElseThrow();
    }

    private static String planOf(Release.StoredRecord request) {
        return new String(request.key(), StandardCharsets.UTF_8);
    }
}
