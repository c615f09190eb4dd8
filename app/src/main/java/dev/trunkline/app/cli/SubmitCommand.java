package dev.trunkline.app.cli;

import dev.trunkline.client.DesignFollower;
import dev.trunkline.client.Publisher;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Blob;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "submit",
        description = {
            "Send instances to a running pipeline, and wait for their designs.",
            "Example: trunkline submit examples/town.json --bootstrap-server 127.0.0.1:9092"
        })
final class SubmitCommand extends PlanCommand {
    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Option(names = "--no-wait", description = "Print each plan's revision once Kafka has the request, and end.")
    private boolean noWait;

    @Option(
            names = "--change-penalty",
            paramLabel = "X",
            description = "What adding or dropping an edge must gain before an update alters the design. Default: 0.")
    private double changePenalty;

    @Mixin
    private ConditionOptions condition = new ConditionOptions();

    @Override
    public Integer call() {
        SolveOptions options = solving.toOptions();
        List<PlanFile> plans = plans();
        output.checkWaitsForOut(noWait);
        InstanceCheck.checkAmount("the plan", "change penalty", changePenalty);
        try (Connection connection = Connection.open(cluster.settings());
                DesignFollower follower = new DesignFollower(connection);
                Publisher publisher = new Publisher(connection)) {
            return Failures.forEach(
                    plans, spec.commandLine().getErr(), plan -> submit(plan, options, publisher, follower));
        }
    }

    private void submit(PlanFile plan, SolveOptions options, Publisher publisher, DesignFollower follower) {
        Progress progress = output.progress();
        Instance instance = read(plan, options, progress);

        Blob uploaded = publisher.upload(instance);
        // Only ingest can tell whether a condition holds.
        long revision = condition.isGiven()
                ? publisher
                        .accepted(
                                plan.plan(),
                                null,
                                Publisher.submission(uploaded, options, changePenalty),
                                condition.safeguards())
                        .getRevision()
                : publisher.submitNumbered(plan.plan(), uploaded, options, changePenalty);
        if (noWait) {
            output.acknowledge(plan.plan(), revision);
        } else {
            Runnable hint = () -> progress.step("No design yet; ingest, a worker and postprocess must all be running");
            progress.submitted(plan.plan(), revision);
            output.deliver(follower.awaitSubmit(plan.plan(), revision, instance, progress::improved, hint));
        }
    }
}
