package dev.trunkline.app.cli;

import dev.trunkline.client.Publisher;
import dev.trunkline.client.Safeguards;
import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Cancel;
import dev.trunkline.schemas.codec.RequestNames;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command that ends the work on a plan, and returns once ingest has accepted that. */
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
abstract class EndingCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PLAN", description = "The plan's name.")
    private String plan;

    @Mixin
    private ConditionOptions condition = new ConditionOptions();

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Command(name = "cancel", description = "Stop work on a plan. Its designs stay, and an update resumes it.")
    static final class Cancelling extends EndingCommand {
        @Override
        public Integer call() {
            return send(new Cancel(null, false), "Cancelled");
        }
    }

    @Command(name = "delete", description = "Delete a plan for good, with its designs, and free its name.")
    static final class Deleting extends EndingCommand {
        @Override
        public Integer call() {
            return send(new Cancel(null, true), "Deleted");
        }
    }

    final int send(Cancel action, String verb) {
        RequestNames.checkPlanName(plan);
        Safeguards safeguards = condition.safeguards();
        try (Connection connection = Connection.open(cluster.settings());
                Publisher publisher = new Publisher(connection)) {
            long revision = publisher.accepted(plan, null, action, safeguards).getRevision();
            spec.commandLine().getOut().println(verb + " plan " + plan + " as revision " + revision);
        }
        return ExitCode.DONE;
    }
}
