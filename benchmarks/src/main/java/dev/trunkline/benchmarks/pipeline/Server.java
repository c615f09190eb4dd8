package dev.trunkline.benchmarks.pipeline;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trunkline.kafka.KafkaSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpResponse.BodySubscribers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;

/** A fresh {@code trunkline serve} in a process of its own, and a client of its HTTP API. */
final class Server implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String PLANS = "/v1/plans/";
    private static final Duration START = Duration.ofSeconds(90);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .executor(Runnable::run)
            .build();
    private final Path data = Files.createTempDirectory("trunkline-benchmark-");
    private final int port = freePort();
    private final int kafkaPort = freePort();
    private final Process process;

    Server() throws IOException {
        process = new ProcessBuilder(
                        System.getProperty("trunkline.launcher", "./trunkline"),
                        "serve",
                        "--data-dir=" + data,
                        "--log-level=warn",
                        "--port=" + port,
                        "--kafka-port=" + kafkaPort)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0)) {
            return socket.getLocalPort();
        }
    }

    void awaitHealth() {
        Instant giveUp = Instant.now().plus(START);
        while (true) {
            try {
                send(request("/health"), BodyHandlers.discarding());
                return;
            } catch (IllegalStateException e) {
                if (!process.isAlive() || Instant.now().isAfter(giveUp)) {
                    throw e;
                }
                Utils.sleep(200);
            }
        }
    }

    /** For checking the topics once the timing is over. */
    KafkaSettings kafka() {
        return new KafkaSettings("127.0.0.1:" + kafkaPort, KafkaSettings.DEFAULT_PREFIX);
    }

    /** Submits STP, and returns the revision. */
    long put(String plan, String query, BodyPublisher stp) {
        HttpRequest.Builder request = request(PLANS + plan + "?" + query)
                .header("Content-Type", "text/plain")
                .PUT(stp);
        return revisionIn(send(request, BodyHandlers.ofByteArray()));
    }

    long patch(String plan, Map<String, Double> prizes) {
        HttpRequest.Builder request = request(PLANS + plan)
                .header("Content-Type", "application/json")
                .method(
                        "PATCH",
                        BodyPublishers.ofString(
                                JSON.valueToTree(Map.of("prizes", prizes)).toString()));
        return revisionIn(send(request, BodyHandlers.ofByteArray()));
    }

    /** Downloads the whole design, and returns the {@link System#nanoTime} at which it began to arrive. */
    long awaitDesign(String plan, long revision, String query) {
        String route = PLANS + plan + "/design?wait=60s&revision=" + revision + query;
        return send(request(route), headers -> BodySubscribers.replacing(System.nanoTime()));
    }

    void cancel(String plan) {
        send(request(PLANS + plan).DELETE(), BodyHandlers.discarding());
    }

    private HttpRequest.Builder request(String route) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + route));
    }

    /** Blocks, because on two cores the JDK starts a thread for each answer to an asynchronous request. */
    private <T> T send(HttpRequest.Builder request, HttpResponse.BodyHandler<T> handler) {
        try {
            HttpResponse<T> response = http.send(request.build(), handler);
            if (response.statusCode() >= 300) {
                throw new IllegalStateException(response.request() + " gave " + response.statusCode());
            }
            return response.body();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("the server does not answer: " + e, e);
        }
    }

    private static long revisionIn(byte[] answer) {
        try {
            return JSON.readTree(answer).required("revision").asLong();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit().join();
        Utils.delete(data.toFile());
    }
}
