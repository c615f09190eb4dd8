package dev.trunkline.app.cli;

import dev.trunkline.app.broker.EmbeddedBroker;
import dev.trunkline.client.DesignFollower;
import dev.trunkline.client.Publisher;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Stage;
import dev.trunkline.schemas.avro.Blob;
import java.util.List;
import java.util.concurrent.Future;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "run",
        description = {
            "Solve instances through the whole Kafka pipeline, on a broker of its own or an existing cluster.",
            "Example: trunkline run examples/town.json --time-limit 2s --out design.json"
        })
final class RunCommand extends PlanCommand {
    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    private record Pipeline(Connection connection, Stage stages) {}

    @Override
    public Integer call() {
        SolveOptions options = solving.toOptions();
        List<PlanFile> plans = plans();
        KafkaSettings named = cluster.settings();
        output.progress().step(cluster.namesCluster() ? "Connecting to " + named.bootstrapServers() : "Starting Kafka");
        try (OpenResources resources = new OpenResources()) {
            // The first file is read meanwhile.
            Future<Pipeline> pipeline = DaemonThreads.start("pipeline", () -> start(resources, options));
            return Failures.forEach(plans, spec.commandLine().getErr(), plan -> {
                try {
                    run(plan, options, pipeline);
                } finally {
                    resources.holdIfShuttingDown();
                }
            });
        }
    }

    private Pipeline start(OpenResources resources, SolveOptions options) {
        KafkaSettings settings = cluster.namesCluster()
                ? cluster.settings()
                : cluster.settingsAt(resources
                        .open(() -> EmbeddedBroker.start(null, EmbeddedBroker.ANY_PORT))
                        .bootstrapServers());
        Connection connection = resources.open(() -> Connection.open(settings));
        connection.prepareToRun();
        int slots = Math.min(options.threads(), WorkerCommand.MOST_SLOTS);
        return new Pipeline(connection, resources.open(() -> Stages.startAll(connection, slots)));
    }

    private void run(PlanFile plan, SolveOptions options, Future<Pipeline> starting) {
        Progress progress = output.progress();
        Instance instance = read(plan, options, progress);
        Pipeline pipeline = Futures.join(starting);
        try (Publisher publisher = new Publisher(pipeline.connection());
                DesignFollower follower = new DesignFollower(pipeline.connection())) {
            Blob uploaded = publisher.upload(instance);
            // The time limit runs from when ingest accepts the request, and is not to be spent on joining groups.
            StageCommand.awaitReady(pipeline.stages());
            long revision = publisher.submitNumbered(plan.plan(), uploaded, options, 0);
            progress.submitted(plan.plan(), revision);
            output.deliver(follower.awaitSubmit(plan.plan(), revision, instance, progress::improved, () -> {}));
        }
    }
}
