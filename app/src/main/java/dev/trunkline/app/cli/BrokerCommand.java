package dev.trunkline.app.cli;

import dev.trunkline.app.broker.EmbeddedBroker;
import dev.trunkline.app.broker.Quorum;
import dev.trunkline.core.model.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "broker", description = "Run a Kafka broker on loopback, for the stages to share.")
final class BrokerCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec spec;

    @Option(
            names = {"--port", "--kafka-port"},
            paramLabel = "N",
            description = "The port, or 0 for any free one. Default: 9092.")
    private int port = ClusterOptions.DEFAULT_PORT;

    @Option(
            names = "--data-dir",
            paramLabel = "FOLDER",
            description = "Where the topics last. Default: a temporary folder, removed at the end.")
    private @Nullable Path dataFolder;

    @Option(names = "--fsync", description = "Put every record on disk before answering.")
    private boolean fsync;

    @Option(
            names = "--controllers",
            paramLabel = "PORT",
            split = ",",
            description = "Form a cluster on this machine: one port for each node, the same list on all.")
    private @Nullable List<Integer> controllerPorts;

    @Option(names = "--node", paramLabel = "N", description = "Which of the --controllers it is, from 1.")
    private @Nullable Integer node;

    @Option(
            names = "--advertised-host",
            paramLabel = "NAME",
            description =
                    "With --controllers: where clients and nodes are sent, such as to a proxy. It still listens on loopback.")
    private @Nullable String advertisedHost;

    @Override
    public Integer call() {
        Ports.checked("--port", port);
        Quorum quorum = quorum();
        try (OpenResources resources = new OpenResources()) {
            EmbeddedBroker broker = resources.open(() -> EmbeddedBroker.start(dataFolder, port, fsync, quorum));
            spec.commandLine()
                    .getOut()
                    .println("broker is running at " + broker.bootstrapServers() + "; Ctrl-C stops it");
            resources.awaitStop();
        }
        return ExitCode.DONE;
    }

    private @Nullable Quorum quorum() {
        if (controllerPorts == null && node == null) {
            if (advertisedHost != null) {
                throw new BadInputException("--advertised-host needs --controllers and --node");
            }
            return null;
        } else if (controllerPorts == null || node == null) {
            throw new BadInputException("--controllers and --node go together");
        }
        controllerPorts.forEach(controller -> Ports.checked("--controllers", controller));
        return new Quorum(node, controllerPorts, Objects.requireNonNullElse(advertisedHost, EmbeddedBroker.HOST));
    }
}
