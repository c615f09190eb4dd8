package dev.trunkline.app.cli;

import static dev.trunkline.app.cli.ApiClient.VILLAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trunkline.app.broker.EmbeddedBroker;
import dev.trunkline.app.http.HttpApi;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.KafkaSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** How {@code serve} starts and stops. */
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServeProcessTest {
    @TempDir
    Path folder;

    private final List<CommandProcess> started = new ArrayList<>();

    private record Server(Process process, ApiClient api, String broker) {}

    @AfterEach
    void killWhatIsLeft() {
        started.forEach(CommandProcess::close);
    }

    private Server serve() throws IOException {
        CommandProcess serve = CommandProcess.start(
                folder, "-Xmx2g", "serve", "--port=0", "--kafka-port=0", "--data-dir", folder.resolve("data"));
        started.add(serve);
        MatchResult ready = serve.awaitLog("http://127.0.0.1:(\\d+)/ with Kafka at ([\\d.:]+);");
        return new Server(serve.process(), new ApiClient(Integer.parseInt(ready.group(1))), ready.group(2));
    }

    @Test
    void aKilledServerComesBackWithEverythingItAcknowledged() throws Exception {
        Server first = serve();
        long submitted = first.api().solved("north");
        JsonNode design = first.api().finalDesign("north", submitted);
        Invocation second = Invocation.of("serve", "--port=0", "--kafka-port=0", "--data-dir", folder.resolve("data"));
        assertThat(second.err()).contains("is in use by another Trunkline");
        assertThat(second.exitCode()).isEqualTo(1);

        long changed = first.api()
                .send("PATCH", "/v1/plans/north", "{\"prizes\": {\"b\": 20}}")
                .revision();
        first.process().destroyForcibly().waitFor();
        Server restarted = serve();

        assertThat(restarted.api().get("/v1/plans/north/designs/" + submitted).json())
                .isEqualTo(design);
        assertThat(restarted
                        .api()
                        .finalDesign("north", changed)
                        .get("objective")
                        .asDouble())
                .isEqualTo(14);
        assertThat(Invocation.of("audit", "--bootstrap-server", restarted.broker())
                        .out())
                .contains("no findings");

        try (Stream<String> events = restarted.api().events("north")) {
            restarted.process().toHandle().destroy();
            // A stream that is cut off, rather than ended, throws.
            assertThat(events.toList()).contains("event: design");
        }
        assertThat(restarted.process().waitFor()).isEqualTo(128 + 15);
    }

    @Test
    void withoutABrokerNothingIsAccepted() {
        EmbeddedBroker broker = EmbeddedBroker.start(null, EmbeddedBroker.ANY_PORT);
        HttpOptions options = CommandLine.populateCommand(new HttpOptions(), "--port=0");
        try (Connection connection = Connection.open(new KafkaSettings(broker.bootstrapServers(), ""));
                HttpApi server = new HttpApi(connection, options.toSettings(Limits.DEFAULTS))) {
            ApiClient api = new ApiClient(server.listen());
            assertThat(api.get("/health").status()).isEqualTo(200);

            broker.close();

            api.send("PUT", "/v1/plans/north", VILLAGE).isProblem(503, "broker");
            await().atMost(TestPipeline.PATIENCE).until(() -> api.get("/health").status() == 503);
            api.send("PATCH", "/v1/plans/north", "{\"prizes\": {\"b\": 20}}").isProblem(503, "broker");
        }
    }

    @Test
    void aBusyPortIsNamedBeforeAnythingStarts() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Invocation serve = Invocation.of("serve", "--port", taken.getLocalPort(), "--data-dir", folder);

            assertThat(serve.err()).contains("cannot listen on port " + taken.getLocalPort(), "--port");
            assertThat(serve.exitCode()).isEqualTo(1);
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void beyondLoopbackNeedsAToken() throws IOException {
        Invocation open = Invocation.of("serve", "--host", "0.0.0.0", "--data-dir", folder);
        Path tokens = Files.writeString(folder.resolve("tokens"), "top secret\n");
        Invocation malformed = Invocation.of("serve", "--token-file", tokens, "--data-dir", folder);

        assertThat(open.err()).contains("--token-file", "--allow-anonymous");
        assertThat(open.exitCode()).isEqualTo(2);
        assertThat(malformed.err()).contains("one token a line").doesNotContain("secret");
    }
}
