package dev.trunkline.app.cli;

import dev.trunkline.app.http.HttpApi;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.kafka.KafkaSettings;
import java.util.Arrays;
import picocli.CommandLine;

/**
 * Every stage and the HTTP API, with no plans yet, on the shared broker. A class gets one for all its tests with
 * {@code @AutoClose static final TestServer SERVER = new TestServer();}. None outlives its class, since a server that
 * idles through the other classes costs more than starting the next.
 */
final class TestServer implements AutoCloseable {
    final TestPipeline pipeline = new TestPipeline();
    private final HttpApi http;
    final int port;
    final ApiClient api;

    TestServer(String... flags) {
        this(Limits.DEFAULTS, flags);
    }

    TestServer(Limits limits, String... flags) {
        pipeline.start(connection -> Stages.startAll(connection, 2));
        HttpOptions options = new HttpOptions();
        String[] onAnyPort = Arrays.copyOf(flags, flags.length + 1);
        onAnyPort[flags.length] = "--port=0";
        CommandLine.populateCommand(options, onAnyPort);
        http = new HttpApi(pipeline.connection, options.toSettings(limits));
        port = http.listen();
        api = new ApiClient(port);
    }

    KafkaSettings settings() {
        return pipeline.settings;
    }

    @Override
    public void close() throws Exception {
        http.close();
        pipeline.close();
    }
}
