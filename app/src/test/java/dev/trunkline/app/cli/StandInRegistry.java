package dev.trunkline.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.SchemaCompatibilityType;

/** A schema registry on loopback, written from Confluent's Schema Registry API Reference. It asks for a login. */
final class StandInRegistry implements AutoCloseable {
    static final String LOGIN = "planner:s3cret";

    private static final Pattern BY_ID = Pattern.compile("GET /schemas/ids/(-?\\d+)");
    private static final Pattern BY_VERSION = Pattern.compile("GET /subjects/([^/]+)/versions/(\\d+)");
    private static final Pattern REGISTRATION = Pattern.compile("POST /subjects/([^/]+)/versions");

    private final List<JsonNode> schemas = new ArrayList<>();
    private final Map<String, List<JsonNode>> versionsBySubject = new HashMap<>();
    private final HttpServer server;

    /** Other than 0, it is the status of every answer, as from a proxy in front of a registry that is down. */
    volatile int outage;

    private record Answer(int status, JsonNode body) {}

    StandInRegistry() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::serve);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    static ObjectNode entry(String schema) {
        return JsonNodeFactory.instance.objectNode().put("schema", schema);
    }

    /** Ids count from 1, and equal schemas share one. */
    synchronized int register(String subject, JsonNode entry) {
        for (List<JsonNode> known : List.of(schemas, versionsOf(subject))) {
            if (!known.contains(entry)) {
                known.add(entry);
            }
        }
        return schemas.indexOf(entry) + 1;
    }

    synchronized Schema schema(int id) {
        return parsed(schemas.get(id - 1));
    }

    private List<JsonNode> versionsOf(String subject) {
        return versionsBySubject.computeIfAbsent(subject, first -> new ArrayList<>());
    }

    private static Schema parsed(JsonNode entry) {
        return new Schema.Parser().parse(entry.get("schema").asText());
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Answer answer =
                    answer(exchange, new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            byte[] body =
                    (outage == 0 ? answer.body().toString() : "<html>down</html>").getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
            exchange.getResponseHeaders().set("Connection", "close");
            exchange.sendResponseHeaders(outage == 0 ? answer.status() : outage, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private synchronized Answer answer(HttpExchange exchange, String body) {
        String call =
                exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
        String login = "Basic " + Base64.getEncoder().encodeToString(LOGIN.getBytes(StandardCharsets.UTF_8));
        Matcher byId = BY_ID.matcher(call);
        Matcher byVersion = BY_VERSION.matcher(call);
        Matcher registration = REGISTRATION.matcher(call);
        if (!login.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            return error(401, 401, "Unauthorized");
        } else if (byId.matches()) {
            return find(schemas, byId.group(1), 40403);
        } else if (byVersion.matches()) {
            return find(versionsOf(byVersion.group(1)), byVersion.group(2), 40402);
        } else if (registration.matches()) {
            return registerIfCompatible(registration.group(1), ApiClient.parse(body));
        }
        return error(404, 404, "Not Found");
    }

    /** By default, a new version must be able to read the last. */
    private Answer registerIfCompatible(String subject, JsonNode entry) {
        List<JsonNode> versions = versionsOf(subject);
        if (!versions.isEmpty()
                && !versions.contains(entry)
                && SchemaCompatibility.checkReaderWriterCompatibility(
                                        parsed(entry), parsed(versions.get(versions.size() - 1)))
                                .getType()
                        != SchemaCompatibilityType.COMPATIBLE) {
            return error(409, 409, "Incompatible schema");
        }
        return new Answer(200, JsonNodeFactory.instance.objectNode().put("id", register(subject, entry)));
    }

    private static Answer find(List<JsonNode> entries, String number, int code) {
        int index = Integer.parseInt(number) - 1;
        return index >= 0 && index < entries.size()
                ? new Answer(200, entries.get(index))
                : error(404, code, "Not found");
    }

    private static Answer error(int status, int code, String message) {
        return new Answer(
                status,
                JsonNodeFactory.instance.objectNode().put("error_code", code).put("message", message));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
