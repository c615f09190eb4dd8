package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.api.Options;
import dev.trunkline.api.client.Change;
import dev.trunkline.api.client.Pipeline;
import dev.trunkline.api.client.Plan;
import dev.trunkline.api.client.RequestFailedException;
import dev.trunkline.api.client.Submission;
import dev.trunkline.app.cli.ApiClient.Event;
import dev.trunkline.app.cli.ApiClient.Reply;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Cancel;
import dev.trunkline.schemas.avro.Condition;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Request;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What several systems that work on the same plans rely on: conditions, instances, events and pages. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharedPlansTest {
    private static final String PLANS = "/v1/plans/";
    private static final String WORTH_SERVING = "{\"prizes\": {\"b\": 20}}";

    @AutoClose
    static final TestServer SERVER = new TestServer();

    private final ApiClient api = SERVER.api;
    private final TestPipeline pipeline = SERVER.pipeline;

    @Test
    void ofTwoWritersWithTheSameTagOnlyOneWins() {
        api.solved("raced");
        String tag = api.get(PLANS + "raced").header("ETag");

        List<Reply> replies = IntStream.range(0, 8)
                .mapToObj(writer -> api.start(
                        "PATCH",
                        PLANS + "raced",
                        ("{\"prizes\": {\"b\": " + (10 + writer) + "}}").getBytes(StandardCharsets.UTF_8),
                        "If-Match",
                        tag))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();

        List<Reply> won =
                replies.stream().filter(reply -> reply.status() == 202).toList();
        assertThat(won).hasSize(1);
        replies.stream()
                .filter(reply -> !won.contains(reply))
                .forEach(lost ->
                        lost.isProblem(412, "is at revision " + won.get(0).revision()));
        Reply instance = api.get(PLANS + "raced/instance");
        assertThat(instance.json().at("/nodes/2/prize").asInt()).isEqualTo(10 + replies.indexOf(won.get(0)));
        assertThat(instance.header("ETag")).isEqualTo(won.get(0).header("ETag"));
    }

    @Test
    void everyWriteIsHeldToItsConditions() {
        String plan = PLANS + "guarded";
        api.send("PUT", plan, ApiClient.VILLAGE, "If-Match", "*").isProblem(412, "does not exist");
        api.send("PATCH", plan, WORTH_SERVING, "If-Match", "\"1\"").isProblem(404, "unknown plan");
        String first =
                api.send("PUT", plan, ApiClient.VILLAGE, "If-None-Match", "*").header("ETag");
        api.send("PUT", plan, ApiClient.VILLAGE, "If-None-Match", "*").isProblem(412, "only for a new plan");
        api.send("PATCH", plan, WORTH_SERVING, "If-None-Match", first).isProblem(412, "rules out");
        api.send("PATCH", plan, WORTH_SERVING, "If-Match", "W/" + first + ", \"0\", \"foreign\"")
                .isProblem(412, "rules out");
        api.send("PATCH", plan, WORTH_SERVING, "If-Match", "\"1").isProblem(400, "If-Match must be");

        String[] once = {"If-Match", "\"x\", " + first, "Idempotency-Key", "once"};
        Reply changed = api.send("PATCH", plan, WORTH_SERVING, once);
        assertThat(api.send("PATCH", plan, WORTH_SERVING, once).revision())
                .as("a retry")
                .isEqualTo(changed.revision());

        api.send("PUT", plan, ApiClient.VILLAGE, "If-Match", first).isProblem(412, "only for revision");
        api.send("DELETE", plan, "", "If-Match", first).isProblem(412, "only for revision");
        api.send("DELETE", plan + "?purge=true", "", "If-Match", first).isProblem(412, "only for revision");
        api.send("POST", plan + "/frontier", "", "If-Match", first).isProblem(412, "only for revision");
        api.send("POST", plan + "/scenarios/guarded-copy", "", "If-None-Match", "*")
                .revision();
        api.send("POST", plan + "/scenarios/guarded-copy", "", "If-None-Match", "*")
                .isProblem(412, "guarded-copy");
        assertThat(api.get(plan).revision()).isEqualTo(changed.revision());
    }

    @Test
    void aReadIsNotModifiedOnlyWhileItsAnswerIsTheSame() {
        long revision = api.solved("cached");
        Map<String, String> tagByPath = Stream.of("", "/instance", "/design", "/designs/" + revision + "/exports/csv")
                .collect(Collectors.toMap(
                        path -> PLANS + "cached" + path,
                        path -> api.get(PLANS + "cached" + path).header("ETag")));
        tagByPath.forEach((path, tag) -> {
            Reply again = api.get(path, "If-None-Match", "\"0\", W/" + tag);
            assertThat(again.status()).as(path).isEqualTo(304);
            assertThat(again.header("ETag")).isEqualTo(tag);
            api.get(path, "If-Match", "\"999999\"").isProblem(412, "is at revision " + revision);
        });

        Reply changed = api.send("PATCH", PLANS + "cached", WORTH_SERVING);
        Reply meanwhile = api.get(PLANS + "cached");
        api.finalDesign("cached", changed.revision());

        tagByPath.forEach(
                (path, tag) -> assertThat(api.get(path, "If-None-Match", tag).status())
                        .as(path)
                        .isEqualTo(path.endsWith("csv") ? 304 : 200));
        assertThat(api.get(PLANS + "cached", "If-None-Match", meanwhile.header("ETag"))
                        .status())
                .isEqualTo(meanwhile.json().get("state").asText().equals("solving") ? 200 : 304);
        api.send("PATCH", PLANS + "cached", WORTH_SERVING, "If-Match", meanwhile.header("ETag"))
                .revision();
    }

    @Test
    void aProducerOfItsOwnHasConditionsAndCanDelete() {
        long revision = api.solved("produced");

        Receipt stale = produce(new Cancel(null, true), revision + 1);
        assertThat(stale.getFailure().getKind()).isEqualTo(FailureKind.CONDITION_FAILED);
        assertThat(produce(new Cancel(null, true), revision).getOutcome()).isEqualTo(ReceiptOutcome.ACCEPTED);
        api.get(PLANS + "produced/instance").isProblem(404, "unknown plan");
    }

    private Receipt produce(Cancel action, long ifRevision) {
        String id = "at-" + ifRevision;
        Request request = Request.newBuilder()
                .setPlan("produced")
                .setAction(action)
                .setId(id)
                .setCondition(new Condition(List.of(ifRevision), List.of()))
                .build();
        pipeline.produce(Topic.REQUESTS, "produced", Topic.REQUESTS.codec().encode(request));
        return pipeline.awaitFirst(Receipt.class, receipt -> id.equals(receipt.getRequestId()));
    }

    @Test
    void javaCallersAndTheCommandLineHaveTheSame(@TempDir Path folder) throws Exception {
        long first = api.solved("zz-called");
        try (Pipeline client = Pipeline.builder(pipeline.settings.bootstrapServers())
                .topicPrefix(pipeline.settings.prefix())
                .connect()) {
            Plan plan = client.plan("zz-called");
            assertThat(plan.revision()).isEqualTo(first);
            Change change = Change.builder().prize("b", 20).ifRevision(first).build();
            long second = plan.change(change);
            assertThat(List.<ThrowingCallable>of(
                            () -> plan.change(change),
                            () -> plan.delete(first),
                            () -> plan.submit(
                                    plan.network().orElseThrow(),
                                    Options.defaults(),
                                    Submission.defaults().ifRevision(0))))
                    .allSatisfy(stale -> assertThatThrownBy(stale)
                            .isInstanceOfSatisfying(
                                    RequestFailedException.class,
                                    failed -> assertThat(failed.reason())
                                            .isEqualTo(RequestFailedException.Reason.CONDITION_FAILED)));
            assertThat(client.plans("zz-", 1)).extracting(Plan::name).containsExactly("zz-called");

            Path file = folder.resolve("zz-called.json");
            assertThat(pipeline.command("instance", "zz-called", "--out", file).err())
                    .contains("revision " + second);
            Invocation stale = pipeline.command("submit", file, "--if-revision", first);
            assertThat(stale.err()).contains("is at revision " + second);
            assertThat(stale.exitCode()).isEqualTo(2);
            assertThat(pipeline.command("plans", "--after=zz-", "--limit=1", "--json")
                            .json()
                            .get("revision")
                            .asLong())
                    .isEqualTo(second);
            assertThat(pipeline.command("delete", "zz-called", "--if-revision", second)
                            .out())
                    .startsWith("Deleted plan zz-called");

            assertThat(plan.revision()).isZero();
            assertThat(plan.network()).isEmpty();
            assertThat(plan.history()).isEmpty();
            assertThatThrownBy(() -> plan.awaitDesign(second, TestPipeline.PATIENCE))
                    .hasMessageContaining("was deleted");
        }
    }

    @Test
    void anInstanceHasEveryAcceptedChangeAndCanBeSubmittedAgain() {
        long first = api.solved("read");
        api.send(
                "PATCH",
                PLANS + "read",
                "{\"budget\": 40, \"addNodes\": [{\"id\": \"c\", \"prize\": 9}], \"addEdges\": [{\"from\": \"b\", \"to\": \"c\", \"cost\": 1}]}");
        api.send("PATCH", PLANS + "read", "{\"costs\": {\"e1\": 6}}");
        long last = api.send("PATCH", PLANS + "read", WORTH_SERVING).revision();

        Reply instance = api.get(PLANS + "read/instance");
        long copy =
                api.send("PUT", PLANS + "reread", instance.response().body()).revision();

        assertThat(api.finalDesign("reread", copy).get("objective").asDouble()).isEqualTo(16);
        assertThat(api.finalDesign("read", last).get("objective").asDouble()).isEqualTo(16);
        assertThat(api.get(PLANS + "reread/instance").json()).isEqualTo(instance.json());
        assertThat(instance.json().get("budget").asInt()).isEqualTo(40);
        assertThat(api.get(PLANS + "read/instance?revision=" + first).json().get("nodes"))
                .hasSize(3);
        api.get(PLANS + "read/instance?revision=" + copy).isProblem(404, "has no revision");
    }

    @Test
    void cancellingAndDeletingAreEvents() {
        api.solved("ended");
        Event design;
        long cancel;
        try (Stream<String> stream = api.events("ended")) {
            Iterator<String> lines = stream.iterator();
            design = api.next(lines);
            cancel = api.send("DELETE", PLANS + "ended", "").revision();
            isEnding(api.next(lines), "cancelled", cancel);
        }
        long resumed = api.send("PATCH", PLANS + "ended", WORTH_SERVING).revision();
        api.finalDesign("ended", resumed);

        try (Stream<String> stream = api.events("ended", "Last-Event-ID", design.id())) {
            Iterator<String> lines = stream.iterator();
            isEnding(api.next(lines), "cancelled", cancel);
            Event next = api.next(lines);
            while (!next.data().get("final").asBoolean()) {
                next = api.next(lines);
            }
            CompletableFuture<Reply> waiting =
                    api.start("GET", PLANS + "ended/design?wait=100s&revision=" + (resumed + 1), new byte[0]);
            long deletion = api.send("DELETE", PLANS + "ended?purge=true", "").revision();
            isEnding(api.next(lines), "deleted", deletion);
            lines.forEachRemaining(line -> assertThat(line).isEmpty());
            waiting.join().isProblem(404, "unknown plan");
        }
    }

    private static void isEnding(Event event, String name, long revision) {
        assertThat(event.name()).isEqualTo(name);
        assertThat(event.data().get("revision").asLong()).isEqualTo(revision);
    }

    @Test
    void theListComesInPagesOrWhole() {
        Stream.of("page+1", "page%202&", "page%C3%A4")
                .forEach(
                        name -> api.send("PUT", PLANS + name, ApiClient.VILLAGE).revision());
        List<String> paged = new ArrayList<>();
        for (String next = "/v1/plans?limit=1"; !next.isEmpty(); ) {
            Reply page = api.get(next);
            assertThat(page.json()).hasSize(1);
            paged.add(page.json().get(0).get("plan").asText());
            next = page.header("Link").replaceFirst("<(.*)>; rel=\"next\"", "$1");
        }
        assertThat(paged)
                .contains("page+1", "page 2&", "pageä")
                .isEqualTo(api.get("/v1/plans")
                        .json()
                        .valueStream()
                        .map(plan -> plan.get("plan").asText())
                        .toList());
        api.get("/v1/plans?limit=0").isProblem(400, "limit must be");
    }

    @Test
    void headAnswersAsGetOnEveryRoute() {
        long revision = api.solved("headed");
        api.description.get("paths").properties().stream()
                .filter(path -> path.getValue().has("get"))
                .map(Map.Entry::getKey)
                .flatMap(path -> Stream.of("headed", "absent").map(plan -> path.replaceAll("\\{(plan|other)}", plan)))
                .map(path -> path.replace("{revision}", "" + revision)
                        .replace("{form}", "csv")
                        .replaceAll("\\{\\w+}", "1"))
                .distinct()
                .forEach(path -> {
                    Reply head = api.send("HEAD", path, "");
                    if (path.endsWith("headed/events")) {
                        assertThat(head.header("Content-Type")).isEqualTo("text/event-stream");
                        return;
                    }
                    Reply get = api.get(path);
                    assertThat(head.status()).as(path).isEqualTo(get.status());
                    assertThat(List.of("Content-Type", "ETag"))
                            .allSatisfy(name ->
                                    assertThat(head.header(name)).as(path).isEqualTo(get.header(name)));
                });
    }

    @Test
    void errorsOfReadersAndOfIngestNameParameters() {
        api.send("PUT", PLANS + "worded?problem=k-tree", ApiClient.VILLAGE).isProblem(422, "give the k parameter");
        api.send("PUT", PLANS + "worded", "{\"type\": \"FeatureCollection\", \"features\": []}")
                .isProblem(400, "the streets part");
        api.solved("worded");
        assertThat(api.get(PLANS + "worded/rejections")
                        .json()
                        .get(0)
                        .get("detail")
                        .asText())
                .contains("the k parameter");
    }
}
