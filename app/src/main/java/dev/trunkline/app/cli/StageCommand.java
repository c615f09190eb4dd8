package dev.trunkline.app.cli;

import dev.trunkline.app.http.ProbeServer;
import dev.trunkline.kafka.BlobStore;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.ProcessFaults;
import dev.trunkline.kafka.Stage;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Runs one stage until the process is stopped. */
abstract class StageCommand implements Callable<Integer> {
    /** Longer than a group waits for a member that was killed. */
    private static final Duration JOIN_TIMEOUT = Duration.ofMinutes(2);

    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec spec;

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Mixin
    private ProbeOptions probeOptions = new ProbeOptions();

    @Mixin
    private LogOptions logs = new LogOptions();

    /** Checks the command's own flags, and returns how to start its stage. */
    abstract Function<Connection, Stage> stage();

    /** Starts what runs beside the stage. */
    void accompany(OpenResources resources, Connection connection) {}

    @Override
    public final Integer call() {
        logs.apply();
        Function<Connection, Stage> starter = stage();
        KafkaSettings settings = cluster.settings();
        BlobStore.loadCompression();
        try (OpenResources resources = new OpenResources()) {
            ProbeServer probes = probeOptions.areWanted() ? resources.open(probeOptions::start) : null;
            Connection connection = resources.open(() -> Connection.open(settings, observer(probes)));
            connection.prepareToRun();
            Stage stage = resources.open(() -> starter.apply(connection));
            if (probes != null) {
                resources.open(() -> probes.watch(stage, connection));
                spec.commandLine().getErr().println("Its health is at " + probes.url());
            }
            awaitReady(stage, connection.faults());
            accompany(resources, connection);
            spec.commandLine().getErr().println(spec.name() + " is running on " + settings + "; Ctrl-C stops it");
            resources.awaitStop(() -> failureOf(stage, connection.faults()));
        }
        return ExitCode.DONE;
    }

    private static Consumer<SpecificRecord> observer(@Nullable ProbeServer probes) {
        return probes == null ? new Journal() : new Journal().andThen(probes::count);
    }

    /** Why the process cannot go on. */
    static Optional<String> failureOf(Stage stage, ProcessFaults faults) {
        return faults.fatal()
                .or(() -> stage.isAlive()
                        ? Optional.empty()
                        : Optional.of("a stage has stopped: " + faults.current().orElse("the log says why")));
    }

    static void awaitReady(Stage stage) {
        awaitReady(stage, ProcessFaults.untold());
    }

    static void awaitReady(Stage stage, ProcessFaults faults) {
        boolean ready = Futures.join(stage.ready()
                .thenApply(done -> true)
                .completeOnTimeout(false, JOIN_TIMEOUT.toSeconds(), TimeUnit.SECONDS));
        if (!ready) {
            throw new CommandFailure(
                    ExitCode.FAILURE,
                    "a stage could not join its group within two minutes; "
                            + faults.current().orElse("the cluster needs transactions and share groups"));
        }
    }
}
