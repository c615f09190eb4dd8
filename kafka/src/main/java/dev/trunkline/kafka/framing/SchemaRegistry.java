package dev.trunkline.kafka.framing;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.trunkline.core.model.BadInputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaParser;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * The three calls of a schema registry's REST API that Trunkline uses. Only the registry's own word that it has no
 * such schema, or a schema that is no use, is bad input. All else is a {@link RegistryException}. Thread-safe.
 */
final class SchemaRegistry {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    /** No such subject, version or schema. A 404 without one of these comes from something else. */
    private static final Set<Integer> NOT_FOUND_CODES = Set.of(40401, 40402, 40403);
    /** One node of a registry may lag behind the one that gave out the id. */
    private static final Duration SECOND_LOOK = Duration.ofMillis(300);

    private static final int MOST_REFERENCES = 200;

    private final ObjectMapper json = new ObjectMapper();
    private final String url;
    private final @Nullable String login;
    private @Nullable HttpClient http;

    /** The login is a user and a password with a colon between them. */
    SchemaRegistry(String url, @Nullable String login) {
        this.url = checked(url);
        this.login = login;
    }

    /** No message quotes the address, which may hold a password. */
    private static String checked(String url) {
        if (url.contains("@")) {
            throw new BadInputException(
                    "the schema registry's URL must hold no password; give that as the Kafka property "
                            + Framing.LOGIN_PROPERTY);
        }
        try {
            URI parsed = new URI(url);
            if (url.matches("https?://[^?#,]+") && parsed.getHost() != null && parsed.getPort() <= 0xFFFF) {
                return url.replaceFirst("/+$", "");
            }
        } catch (URISyntaxException ignored) {
            // It is refused below.
        }
        throw new BadInputException("the schema registry must be one URL, such as http://HOST:8081");
    }

    /** Returns the schema's id, which is the same if the subject has it already. */
    int register(String subject, Schema schema) {
        String body = json.createObjectNode().put("schema", schema.toString()).toString();
        Answer answer = send(request("/subjects/" + encoded(subject) + "/versions")
                .header("Content-Type", MEDIA_TYPE)
                .POST(HttpRequest.BodyPublishers.ofString(body)));
        if (answer.status() != 200 || !answer.body().path("id").isInt()) {
            throw failure("does not register the subject " + subject + ": " + answer);
        }
        return answer.body().path("id").intValue();
    }

    Schema schema(int id) {
        JsonNode found = get("/schemas/ids/" + id, "the schema id " + id);
        String type = found.path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            throw new BadInputException("the schema id " + id + " is of the type " + type + ", not Avro");
        }
        SchemaParser parser = new SchemaParser();
        try {
            return parse(found, parser, new HashSet<>()).mainSchema();
        } catch (RegistryException | BadInputException | InterruptException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new BadInputException("the schema with the id " + id + " is not valid Avro: " + e.getMessage(), e);
        }
    }

    /** A schema may name types that other subjects define. */
    private SchemaParser.ParseResult parse(JsonNode found, SchemaParser parser, Set<String> seen) {
        for (JsonNode reference : found.path("references")) {
            String subject = reference.path("subject").asText();
            int version = reference.path("version").asInt();
            String path = "/subjects/" + encoded(subject) + "/versions/" + version;
            if (seen.size() > MOST_REFERENCES) {
                throw new BadInputException("the schema has more than " + MOST_REFERENCES + " references");
            } else if (seen.add(path)) {
                parse(get(path + "?deleted=true", "version " + version + " of the subject " + subject), parser, seen);
            }
        }
        return parser.parse(found.path("schema").asText());
    }

    private JsonNode get(String path, String what) {
        Answer answer = send(request(path));
        if (answer.isNotFound()) {
            Utils.sleep(SECOND_LOOK.toMillis());
            answer = send(request(path));
        }
        if (answer.isNotFound()) {
            throw new BadInputException("the schema registry does not know " + what);
        } else if (answer.status() != 200 || !answer.body().path("schema").isTextual()) {
            throw failure("does not give " + what + ": " + answer);
        }
        return answer.body();
    }

    private record Answer(int status, JsonNode body) {
        boolean isNotFound() {
            return status == 404
                    && NOT_FOUND_CODES.contains(body.path("error_code").asInt());
        }

        @Override
        public String toString() {
            return ("HTTP " + status + " " + body.path("message").asText("")).strip();
        }
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url + path)).timeout(PATIENCE).header("Accept", MEDIA_TYPE);
        return login == null
                ? request
                : request.header(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)));
    }

    private Answer send(HttpRequest.Builder request) {
        CompletableFuture<HttpResponse<String>> call =
                http().sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
        try {
            // The request's own timeout ends with the headers.
            HttpResponse<String> response = call.get(2 * PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            return new Answer(response.statusCode(), parsed(response.body()));
        } catch (ExecutionException | TimeoutException e) {
            call.cancel(true);
            throw failure("does not answer: " + Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private JsonNode parsed(String body) {
        try {
            return json.readTree(body);
        } catch (JsonProcessingException aProxysPage) {
            return MissingNode.getInstance();
        }
    }

    private synchronized HttpClient http() {
        if (http == null) {
            http = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(PATIENCE)
                    .build();
        }
        return http;
    }

    private static String encoded(String segment) {
        return URLEncoder.encode(segment, StandardCharsets.UTF_8).replace("+", "%20");
    }

    private RegistryException failure(String what) {
        return new RegistryException("the schema registry at " + url + " " + what);
    }
}
