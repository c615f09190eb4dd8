package dev.trunkline.app.cli;

import static dev.trunkline.app.cli.ApiClient.VILLAGE;
import static dev.trunkline.app.cli.ApiClient.gzip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trunkline.app.cli.ApiClient.Event;
import dev.trunkline.app.cli.ApiClient.Reply;
import dev.trunkline.app.http.HttpApi;
import dev.trunkline.app.http.HttpSettings;
import dev.trunkline.app.http.Tiles;
import dev.trunkline.app.http.Tokens;
import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Design;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HttpApiTest {
    private static final int LARGEST_BODY = 100_000;
    private static final int LARGEST_CONTENT = 1_000_000;
    private static final Tokens NO_TOKENS = new Tokens(List.of(), List.of());
    private static final String WORTH_SERVING = "{\"prizes\": {\"b\": 20}}";

    private static TestPipeline pipeline;
    private static HttpApi server;
    private static ApiClient api;

    @BeforeAll
    static void start() {
        pipeline = new TestPipeline();
        pipeline.start(connection -> Stages.startAll(connection, 2));
        server = server(NO_TOKENS);
        api = new ApiClient(server.listen());
    }

    @AfterAll
    static void stop() throws Exception {
        server.close();
        pipeline.close();
    }

    private static HttpApi server(Tokens tokens) {
        return new HttpApi(
                pipeline.connection,
                new HttpSettings(
                        InetAddress.getLoopbackAddress(),
                        0,
                        tokens,
                        Set.of("plans.example"),
                        LARGEST_BODY,
                        Limits.DEFAULTS.with(Limit.DECOMPRESSED, LARGEST_CONTENT),
                        Tiles.NONE));
    }

    @Test
    void aChangeGivesADesignThatSaysWhatChanged() {
        long first = api.solved("north");
        Reply accepted = api.send("PATCH", "/v1/plans/north", WORTH_SERVING);

        JsonNode design = api.finalDesign("north", accepted.revision());

        assertThat(accepted.status()).isEqualTo(202);
        assertThat(design.get("objective").asDouble()).isEqualTo(14);
        assertThat(design.get("nodes")).extracting(JsonNode::asText).containsExactly("co", "a", "b");
        assertThat(design.at("/difference/sinceRevision").asLong()).isEqualTo(first);
        assertThat(design.at("/difference/added/edges/0/id").asText()).isEqualTo("e2");
        assertThat(design.at("/provenance/changesSha256").asText()).hasSize(64);
        assertThat(api.get(accepted.response().headers().firstValue("Location").orElseThrow())
                        .json())
                .isEqualTo(design);
        assertThat(api.get("/v1/plans/north/design?trees=false").json().has("nodes"))
                .isFalse();
        assertThat(api.get("/v1/plans/north/designs/" + first)
                        .json()
                        .get("objective")
                        .asDouble())
                .isEqualTo(7);
        assertThat(api.get("/v1/plans/north").json().get("state").asText()).isEqualTo("solved");
        assertThat(api.get("/v1/plans").json())
                .filteredOn(plan -> plan.get("plan").asText().equals("north"))
                .extracting(
                        plan -> plan.at("/design/spend").asDouble(),
                        plan -> plan.at("/design/homesServed").asDouble())
                .containsExactly(tuple(14.0, design.get("homesServed").asDouble()));
        assertThat(api.get("/metrics").response().body())
                .contains("trunkline_plans{state=\"solved\"}", "trunkline_request_to_design_seconds_count");
    }

    @Test
    void aPlanKeepsToItsConstraintsThroughChangesOrSaysWhyItCannot() {
        String plan = "/v1/plans/limited";
        long first = api.send("PUT", plan + "?budget=9&coverage=85%25&goal=prizes", ConstraintsCommandTest.STREET)
                .revision();
        assertThat(api.finalDesign("limited", first).get("objective").asDouble())
                .isEqualTo(20);

        long cheaper = api.send("PATCH", plan, "{\"costs\": {\"e3\": 1}}").revision();
        assertThat(api.finalDesign("limited", cheaper).get("objective").asDouble())
                .isEqualTo(1);
        JsonNode record = api.get(plan + "/design?trees=false").json();
        assertThat(List.of(
                        record.get("spend").asDouble(),
                        record.get("homesServed").asDouble()))
                .containsExactly(8.0, 9.0);

        long dearer = api.send("PATCH", plan, "{\"costs\": {\"e1\": 8.5}}").revision();
        api.get(plan + "/design?wait=60s&revision=" + dearer)
                .isProblem(422, "no design serves 9 homes within the budget of 9");
        long hurried = api.send("PUT", plan + "?budget=8&coverage=0.85&workLimit=1", ConstraintsCommandTest.STREET)
                .revision();
        api.get(plan + "/design?wait=60s&revision=" + hurried).isProblem(422, "no design was found");

        api.send("PUT", "/v1/plans/tight?budget=5", VILLAGE).revision();
        api.send("PATCH", "/v1/plans/tight", "{\"costs\": {\"e1\": 6}}")
                .isProblem(422, "the required nodes cost at least 6, and the budget is 5");
    }

    @Test
    void theHistoryIsPagedAndRebuiltFromTheTopics() {
        api.solved("paged");
        api.finalDesign(
                "paged", api.send("PATCH", "/v1/plans/paged", WORTH_SERVING).revision());
        JsonNode finals = api.get("/v1/plans/paged/designs?final=true").json();

        assertThat(finals)
                .extracting(design -> design.get("objective").asDouble())
                .containsExactly(7.0, 14.0);
        assertThat(finals)
                .extracting(design -> design.get("homesServed").asDouble())
                .containsExactly(1.0, 2.0);
        assertThat(api.get("/v1/plans/paged/designs?final=true&trees=false")
                        .json()
                        .findValuesAsText("homesServed"))
                .containsExactly("1.0", "2.0");
        assertThat(api.get("/v1/plans/paged/design?trees=false")
                        .json()
                        .get("homesServed")
                        .asDouble())
                .isEqualTo(2);
        assertThat(api.get("/v1/plans/paged/designs?final=true&limit=1").json()).containsExactly(finals.get(0));
        assertThat(api.get("/v1/plans/paged/designs?final=true&after=" + finals.at("/0/position"))
                        .json())
                .containsExactly(finals.get(1));
        try (HttpApi restarted = server(NO_TOKENS)) {
            ApiClient second = new ApiClient(restarted.listen());
            for (String path : List.of("/v1/plans/paged/designs", "/v1/plans/paged/design")) {
                assertThat(second.get(path).json()).isEqualTo(api.get(path).json());
            }
        }
    }

    @Test
    void aHistoryTooLongToIndexRecordByRecordIsFetchedFromKafka() {
        long revision = api.solved("model");
        Design model = pipeline.finalDesign(revision);
        for (long number = 1; number <= 1200; number++) {
            String plan = number % 4 == 0 ? "between" : "long";
            Design copy =
                    Design.newBuilder(model).setPlan(plan).setRevision(number).build();
            // One key puts both plans in one partition.
            var unused = pipeline.connection.sendAsync(Topic.DESIGNS, "long", copy);
        }
        api.get("/v1/plans/between/design?revision=1200&wait=60s&trees=false").revision();

        assertThat(api.get("/v1/plans/long/designs?trees=false&revision=7").json())
                .extracting(design -> design.get("revision").asInt())
                .isEqualTo(IntStream.range(7, 1200)
                        .filter(number -> number % 4 != 0)
                        .boxed()
                        .toList());
        assertThat(api.get("/v1/plans/long/designs/9?trees=false").revision()).isEqualTo(9);
        api.get("/v1/plans/long/designs/8").isProblem(404, "revision 8");
    }

    @Test
    void aBurstOfChangesStraightAfterASubmitLosesNone() {
        api.send("PUT", "/v1/plans/burst", VILLAGE).revision();
        List<CompletableFuture<Reply>> replies = IntStream.range(0, 60)
                .mapToObj(i -> api.start("PATCH", "/v1/plans/burst", bytes("{\"costs\": {\"e1\": " + i + "}}")))
                .toList();
        List<Long> revisions =
                replies.stream().map(reply -> reply.join().revision()).toList();
        long last = revisions.stream().max(Long::compare).orElseThrow();

        assertThat(revisions).doesNotHaveDuplicates();
        assertThat(api.finalDesign("burst", last).get("objective").asDouble()).isEqualTo(revisions.indexOf(last) + 2);
    }

    @Test
    void aChangeIsCheckedAgainstTheInstanceThatReplacedTheOldOne() {
        api.solved("replaced");
        api.send("PUT", "/v1/plans/replaced", VILLAGE.replace("\"b\"", "\"c\"")).revision();

        api.send("PATCH", "/v1/plans/replaced", WORTH_SERVING).isProblem(422, "unknown node \"b\"");
    }

    @Test
    void aRetryMakesNoSecondRevision() {
        api.solved("retried");
        String path = "/v1/plans/retried";
        long revision =
                api.send("PATCH", path, WORTH_SERVING, "Idempotency-Key", "k1").revision();

        assertThat(api.send("PATCH", path, WORTH_SERVING, "Idempotency-Key", "\"k1\"")
                        .revision())
                .isEqualTo(revision);
        assertThat(api.get(path).revision()).isEqualTo(revision);
        api.send("PATCH", path, "{\"prizes\": {\"b\": 1}}", "Idempotency-Key", "k1")
                .isProblem(422, "k1");
    }

    @Test
    void refusalsNameTheirCause() {
        long revision = api.solved("strict");
        String path = "/v1/plans/strict";

        api.send("PATCH", "/v1/plans/nowhere", WORTH_SERVING).isProblem(404, "\"nowhere\"");
        api.send("DELETE", "/v1/plans/nowhere", "").isProblem(404, "\"nowhere\"");
        api.get("/v1/plans/nowhere/design?wait=30s").isProblem(404, "\"nowhere\"");
        api.get("/v1/plans/nowhere/events").isProblem(404, "\"nowhere\"");
        api.send("PATCH", path, "{\"prizes\": {\"b\": 20, \"z\": 1}}").isProblem(422, "\"z\"");
        api.send("PATCH", path, "{\"status\": {\"e1\": \"closed\"}}").isProblem(422, "infeasible");
        api.send("PATCH", path, "{\"prizes\": ").isProblem(400, "the body");
        api.send("PUT", path, "").isProblem(400, "empty");
        api.send("PUT", path + "?timelimit=2s", VILLAGE).isProblem(400, "timeLimit");
        api.send("PUT", path + "?timeLimit=soon", VILLAGE).isProblem(400, "'soon'");
        api.send("PUT", path + "?algorithm=magic", VILLAGE).isProblem(400, "\"magic\"");
        api.send("PUT", path + "?k=2", VILLAGE).isProblem(400, "add problem=k-tree");
        api.send("PUT", "/v1/plans/" + "x".repeat(201), VILLAGE).isProblem(400, "name");
        api.get(path + "/design?final=perhaps").isProblem(400, "true or false");
        api.get(path + "/design?revision=999999&wait=50ms").isProblem(404, "yet");
        api.get("/v2").isProblem(404, "no route");
        api.send("POST", path, "").isProblem(405, "POST");

        assertThat(api.get(path).revision()).isEqualTo(revision);
        assertThat(api.get("/v1/plans").json().findValuesAsText("plan")).doesNotContain("nowhere");
    }

    @Test
    void takesGzippedStpWithOptionsUnderAnyName() throws IOException {
        String stp = "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 4\nEND\nSECTION Terminals\nTP 1 3\nEND\nEOF\n";
        String plan = "a%2Fb%20%25+%C3%A9";
        String query = "?algorithm=fgw&seed=5&refine=false&root=2&splittingRatio=3";

        Reply reply = api.send("PUT", "/v1/plans/" + plan + query, gzip(bytes(stp)), "Content-Encoding", "gzip");
        JsonNode design = api.finalDesign(plan, reply.revision());

        assertThat(design.get("plan").asText()).isEqualTo("a/b %+é");
        assertThat(design.get("nodes")).extracting(JsonNode::asText).containsExactly("2");
        assertThat(design.at("/provenance/options/seed").asInt()).isEqualTo(5);
        assertThat(design.at("/provenance/options/parameters/splitting-ratio").asInt())
                .isEqualTo(3);
    }

    @Test
    void bodiesAreLimitedAsSentAndOnceDecompressed() throws IOException {
        byte[] bomb = gzip(bytes("{" + " ".repeat(2 * LARGEST_CONTENT)));

        assertThat(raw("PUT /v1/plans/big HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9999999999\r\n"))
                .contains(" 413 ", "the server's max-body setting");
        api.send("PUT", "/v1/plans/big", bomb).isProblem(413, "the server's max-decompressed setting");
        api.send("PATCH", "/v1/plans/big", gzip(bomb), "Content-Encoding", "gzip")
                .isProblem(413, "the server's max-decompressed setting");
        api.send("PUT", "/v1/plans/big", gzip(gzip(bomb))).isProblem(400, "more than twice");
        api.send("PUT", "/v1/plans/big", VILLAGE, "Content-Encoding", "br").isProblem(415, "gzip");
    }

    @Test
    void eventsStartWithTheNewestDesignAndResumeWhereTheyLeftOff() {
        long first = api.solved("followed");
        Event newest;
        try (Stream<String> stream = api.events("followed")) {
            Iterator<String> lines = stream.iterator();
            newest = api.next(lines);
            api.send("PATCH", "/v1/plans/followed", "{\"prizes\": {\"z\": 1}}");

            assertThat(newest.data().get("revision").asLong()).isEqualTo(first);
            assertThat(api.next(lines).data().get("detail").asText()).contains("\"z\"");
        }
        long second = api.send("PATCH", "/v1/plans/followed", WORTH_SERVING).revision();
        api.finalDesign("followed", second);
        JsonNode missed =
                api.get("/v1/plans/followed/designs?revision=" + second).json();

        try (Stream<String> stream = api.events("followed", "Last-Event-ID", newest.id())) {
            Iterator<String> lines = stream.iterator();
            missed.forEach(design -> assertThat(api.next(lines).data()).isEqualTo(design));
            assertThat(api.next(lines).name()).isEqualTo("rejection");
        }
        assertThat(api.get("/v1/plans/followed/rejections").json()).hasSize(1);
    }

    @Test
    void cancellingEndsTheWaitAndKeepsTheHistory() {
        long revision = pipeline.publisher.submit(
                "slow", TestPipeline.grid(200), TestPipeline.longSearch(Duration.ofMinutes(5)));
        pipeline.firstCandidate(revision);
        assertThat(api.get("/v1/plans/slow/design?wait=60s").revision()).isEqualTo(revision);
        CompletableFuture<Reply> waiting = api.start("GET", "/v1/plans/slow/design?final=true&wait=100s", new byte[0]);

        assertThat(api.send("DELETE", "/v1/plans/slow", "").status()).isEqualTo(202);

        waiting.join().isProblem(404, "cancelled");
        assertThat(api.get("/v1/plans/slow").json().get("state").asText()).isEqualTo("cancelled");
        assertThat(api.get("/v1/plans/slow/designs?trees=false").json()).isNotEmpty();
    }

    @Test
    void anotherWebSiteCanNeitherReadNorChange() throws IOException {
        api.get("/v1/plans", "Origin", "https://other.example").isProblem(403, "other.example");
        api.send("PUT", "/v1/plans/x", VILLAGE, "Origin", "null").isProblem(403, "null");
        api.get("/v1/plans", "Origin", "http://127.0.0.1:1").isProblem(403, "127.0.0.1:1");
        assertThat(raw("GET /v1/plans HTTP/1.1\r\nHost: 127.0.0.1.other.example\r\n"))
                .contains(" 403 ");

        assertThat(api.get("/v1/plans", "Origin", "http://127.0.0.1:" + api.port)
                        .status())
                .isEqualTo(200);
        assertThat(raw("GET /health HTTP/1.1\r\nHost: Plans.Example:443\r\n")).contains(" 200 ");
    }

    @Test
    void tokensOpenWhatTheyAreFor() {
        try (HttpApi guarded = server(new Tokens(List.of("writer"), List.of("reader")))) {
            ApiClient client = new ApiClient(guarded.listen());

            assertThat(client.get("/health").status()).isEqualTo(200);
            client.get("/v1/plans").isProblem(401, "Bearer");
            client.get("/metrics", "Authorization", "Bearer read").isProblem(401, "Bearer");
            assertThat(client.get("/v1/plans", "Authorization", "Bearer reader").status())
                    .isEqualTo(200);
            client.send("PUT", "/v1/plans/x", VILLAGE, "Authorization", "Bearer reader")
                    .isProblem(403, "only read");
            assertThat(client.send("PUT", "/v1/plans/x", VILLAGE, "Authorization", "bearer writer")
                            .status())
                    .isEqualTo(202);
        }
    }

    @Test
    void theDescriptionHasExactlyTheRoutesAndTheirParameters() {
        List<String> described = new ArrayList<>();
        for (Map.Entry<String, JsonNode> path : api.description.get("paths").properties()) {
            for (Map.Entry<String, JsonNode> operation : path.getValue().properties()) {
                if (operation.getValue().has("operationId")) {
                    String method = operation.getKey().toUpperCase(Locale.ROOT);
                    described.add(method + " " + path.getKey());
                    if (path.getKey().startsWith("/v1/") && !method.equals("HEAD")) {
                        checkParameters(method, path.getKey(), operation.getValue());
                    }
                }
            }
        }
        assertThat(described).containsExactlyInAnyOrderElementsOf(server.routes());
    }

    /** A route that is sent an unknown parameter lists those that it takes. */
    private static void checkParameters(String method, String path, JsonNode operation) {
        String detail = api.send(method, path.replaceAll("\\{\\w+}", "1") + "?unheardOf=1", "")
                .json()
                .get("detail")
                .asText();
        List<String> described = operation
                .path("parameters")
                .valueStream()
                .map(api::resolved)
                .filter(parameter -> parameter.get("in").asText().equals("query"))
                .map(parameter -> parameter.get("name").asText())
                .toList();
        assertThat(detail.replaceFirst(".* takes ", "").split(", "))
                .as(method + " " + path)
                .containsExactlyInAnyOrderElementsOf(described.isEmpty() ? List.of("none") : described);
    }

    /** Java's client will not send a Host or a Content-Length of our choosing. */
    private static String raw(String head) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), api.port)) {
            socket.getOutputStream().write(bytes(head + "Connection: close\r\n\r\n"));
            socket.shutdownOutput();
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
