package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Calls the API on loopback, and fails on any answer that the server's own description does not allow. */
final class ApiClient {
    /** Its best design serves a, leaves out b and costs 7. Without e1 it is infeasible. */
    static final String VILLAGE = """
            {"nodes": [{"id": "co", "root": true}, {"id": "a", "required": true}, {"id": "b", "prize": 2}],
             "edges": [{"id": "e1", "from": "co", "to": "a", "cost": 5}, {"id": "e2", "from": "a", "to": "b", "cost": 9}]}
            """;

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final int port;
    final JsonNode description;
    private final Map<JsonNode, Schema> compiled = new ConcurrentHashMap<>();

    record Reply(int status, HttpResponse<String> response) {
        JsonNode json() {
            return parse(response.body());
        }

        long revision() {
            assertThat(status).as(response.body()).isIn(200, 202);
            return json().get("revision").asLong();
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        void isProblem(int expected, String detail) {
            assertThat(status).as(response.body()).isEqualTo(expected);
            assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
            assertThat(json().get("status").asInt()).isEqualTo(expected);
            assertThat(json().get("detail").asText()).contains(detail);
        }
    }

    record Event(String name, String id, JsonNode data) {}

    ApiClient(int port) {
        this.port = port;
        this.description = parse(HTTP.sendAsync(request("GET", "/openapi.json", new byte[0]), BodyHandlers.ofString())
                .join()
                .body());
    }

    Reply get(String path, String... headers) {
        return send("GET", path, "", headers);
    }

    Reply send(String method, String path, String body, String... headers) {
        return send(method, path, body.getBytes(StandardCharsets.UTF_8), headers);
    }

    Reply send(String method, String path, byte[] body, String... headers) {
        return start(method, path, body, headers).join();
    }

    CompletableFuture<Reply> start(String method, String path, byte[] body, String... headers) {
        return HTTP.sendAsync(request(method, path, body, headers), BodyHandlers.ofString())
                .thenApply(this::checked);
    }

    /** Submits the village, and waits for its final design. */
    long solved(String plan) {
        long revision = send("PUT", "/v1/plans/" + plan, VILLAGE).revision();
        assertThat(finalDesign(plan, revision).get("objective").asDouble()).isEqualTo(7);
        return revision;
    }

    JsonNode finalDesign(String plan, long revision) {
        Reply reply = get("/v1/plans/" + plan + "/design?final=true&wait=60s&revision=" + revision);
        assertThat(reply.revision()).isGreaterThanOrEqualTo(revision);
        return reply.json();
    }

    /** The lines of a plan's events. Close it to leave. */
    Stream<String> events(String plan, String... headers) {
        HttpResponse<Stream<String>> response = HTTP.sendAsync(
                        request("GET", "/v1/plans/" + plan + "/events", new byte[0], headers), BodyHandlers.ofLines())
                .join();
        assertThat(response.headers().firstValue("Content-Type")).hasValue("text/event-stream");
        return response.body();
    }

    Event next(Iterator<String> lines) {
        String line = lines.next();
        while (!line.startsWith("event: ")) {
            line = lines.next();
        }
        Event event = new Event(
                line.substring("event: ".length()),
                lines.next().substring("id: ".length()),
                parse(lines.next().substring("data: ".length())));
        String type = switch (event.name()) {
            case "design" -> "Design";
            case "rejection" -> "Rejection";
            default -> "Ending";
        };
        validate(event.data(), JSON.createObjectNode().put("$ref", "#/components/schemas/" + type));
        return event;
    }

    JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? description.at(node.get("$ref").asText().substring(1)) : node;
    }

    private HttpRequest request(String method, String path, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(TestPipeline.PATIENCE.multipliedBy(2))
                .method(method, BodyPublishers.ofByteArray(body));
        return (headers.length == 0 ? request : request.headers(headers)).build();
    }

    private Reply checked(HttpResponse<String> response) {
        HttpRequest request = response.request();
        for (Map.Entry<String, JsonNode> path : description.get("paths").properties()) {
            JsonNode operation = path.getValue().get(request.method().toLowerCase(Locale.ROOT));
            if (operation != null
                    && request.uri().getRawPath().matches(path.getKey().replaceAll("\\{\\w+}", "[^/]+"))) {
                JsonNode described = operation.at("/responses/" + response.statusCode());
                assertThat(described.isMissingNode())
                        .as("%s is described for %s: %s", response.statusCode(), request, response.body())
                        .isFalse();
                boolean hasBody =
                        response.statusCode() != 304 && !request.method().equals("HEAD");
                String type =
                        hasBody ? response.headers().firstValue("Content-Type").orElseThrow() : "";
                if (response.statusCode() >= 400) {
                    assertThat(response.body()).as("an error names no flag").doesNotContainPattern(" --[a-z]");
                }
                if (type.endsWith("json")) {
                    validate(
                            parse(response.body()),
                            resolved(described).get("content").get(type).get("schema"));
                }
            }
        }
        return new Reply(response.statusCode(), response);
    }

    private void validate(JsonNode body, JsonNode schema) {
        assertThat(compiled.computeIfAbsent(schema, this::compileStrictly).validate(body))
                .isEmpty();
    }

    /** Clients must allow for new fields, but the description must have them all. */
    private Schema compileStrictly(JsonNode schema) {
        ObjectNode strict = schema.deepCopy();
        strict.set("components", description.get("components").deepCopy());
        forbidOthers(strict);
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(strict);
    }

    private static void forbidOthers(JsonNode node) {
        node.forEach(ApiClient::forbidOthers);
        if (node.has("properties")) {
            ((ObjectNode) node).put("additionalProperties", false);
        }
    }

    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(content);
        }
        return zipped.toByteArray();
    }
}
