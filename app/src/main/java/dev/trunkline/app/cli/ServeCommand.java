package dev.trunkline.app.cli;

import dev.trunkline.app.broker.EmbeddedBroker;
import dev.trunkline.app.http.HttpApi;
import dev.trunkline.app.http.HttpSettings;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.BlobStore;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Stage;
import io.javalin.util.JavalinException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = {
            "Run every stage and the HTTP API until stopped, on a broker of its own or an existing cluster.",
            "Example: trunkline serve --data-dir plans --port 8080"
        })
final class ServeCommand implements Callable<Integer> {
    private static final Path DEFAULT_DATA_FOLDER = Path.of("trunkline-data");

    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec spec;

    @Option(
            names = "--data-dir",
            paramLabel = "FOLDER",
            description = "Where its own broker keeps the plans. Default: trunkline-data.")
    private @Nullable Path dataFolder;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "Its own broker's port, or 0 for any free one. Default: 9092 if that is free.")
    private @Nullable Integer kafkaPort;

    @Option(names = "--fsync", description = "Have its own broker put every record on disk before it answers.")
    private boolean fsync;

    @Option(names = "--threads", paramLabel = "N", description = "How many tasks it runs at once. Default: one a core.")
    private int threads = WorkerCommand.defaultSlots();

    @Option(names = "--no-stages", description = "Run only the HTTP API and the page, for stages that run elsewhere.")
    private boolean noStages;

    @Mixin
    private HttpOptions http = new HttpOptions();

    @Mixin
    private IngestOptions ingestOptions = new IngestOptions();

    @Mixin
    private SweepOptions sweep = new SweepOptions();

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Mixin
    private LogOptions logs = new LogOptions();

    @Override
    public Integer call() {
        logs.apply();
        LightCompilation.apply();
        HttpSettings settings = http.toSettings(LimitOptions.of(spec));
        WorkerCommand.checkSlots(threads);
        Function<Connection, Stage> ingest = ingestOptions.stage();
        if (cluster.namesCluster() && (dataFolder != null || kafkaPort != null || fsync)) {
            throw new BadInputException(
                    "--data-dir, --kafka-port and --fsync are for a broker of its own; leave out --bootstrap-server");
        }
        KafkaSettings named = cluster.settings();
        Ports.obstacle(settings.address(), settings.port()).ifPresent(cause -> {
            throw cannotListen(settings, cause);
        });
        BlobStore.loadCompression();
        try (OpenResources resources = new OpenResources()) {
            KafkaSettings kafka = cluster.namesCluster() ? named : startBroker(resources);
            Connection connection = resources.open(() -> Connection.open(kafka, new Journal()));
            connection.prepareToRun();
            Stage stages =
                    noStages ? Stages.none() : resources.open(() -> Stages.startAll(connection, threads, ingest));
            HttpApi api = resources.open(() -> new HttpApi(connection, settings));
            if (!noStages) {
                resources.open(() -> sweep.start(connection));
            }
            StageCommand.awaitReady(stages, connection.faults());
            String url = url(settings.address(), listen(api, settings));
            spec.commandLine()
                    .getOut()
                    .println("serve is running at " + url + " with Kafka at " + kafka.bootstrapServers()
                            + "; Ctrl-C stops it");
            resources.awaitStop(() -> StageCommand.failureOf(stages, connection.faults()));
        }
        return ExitCode.DONE;
    }

    private KafkaSettings startBroker(OpenResources resources) {
        Path folder = Objects.requireNonNullElse(dataFolder, DEFAULT_DATA_FOLDER);
        int port = kafkaPort == null ? defaultKafkaPort() : Ports.checked("--kafka-port", kafkaPort);
        spec.commandLine().getErr().println("Starting Kafka in " + folder);
        return cluster.settingsAt(
                resources.open(() -> EmbeddedBroker.start(folder, port, fsync)).bootstrapServers());
    }

    private static int defaultKafkaPort() {
        return Ports.obstacle(InetAddress.getLoopbackAddress(), ClusterOptions.DEFAULT_PORT)
                        .isEmpty()
                ? ClusterOptions.DEFAULT_PORT
                : EmbeddedBroker.ANY_PORT;
    }

    private static int listen(HttpApi api, HttpSettings settings) {
        try {
            return api.listen();
        } catch (JavalinException e) {
            throw cannotListen(settings, String.valueOf(e.getMessage()));
        }
    }

    private static CommandFailure cannotListen(HttpSettings settings, String cause) {
        return new CommandFailure(
                ExitCode.FAILURE,
                "cannot listen on port " + settings.port() + " of "
                        + settings.address().getHostAddress() + ": " + cause + "; choose another with --port");
    }

    private static String url(InetAddress address, int port) {
        String host = address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port + "/";
    }
}
