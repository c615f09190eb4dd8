package dev.trunkline.app.cli;

import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Revision;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "instance",
        description = {
            "Write a plan's instance, with every accepted change, as JSON that can be submitted again.",
            "Example: trunkline instance town --out town.json"
        })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class InstanceCommand implements Callable<Integer> {
    private static final long PATIENCE_SECONDS = 60;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PLAN", description = "The plan's name.")
    private String plan;

    @Option(names = "--out", paramLabel = "FILE", description = "The .json file to write. Default: standard output.")
    private @Nullable Path out;

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        ConvertCommand.checkTarget(out, List::of);
        try (Connection connection = Connection.open(cluster.settings());
                PlanHistory history = PlanHistory.follow(connection, new PlanHistory.Observer() {})) {
            Optional<Revision> current = history.plan(plan).awaitCurrent().get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            PlanHistory.Posed posed =
                    history.posed(current.orElseThrow(() -> new BadInputException("unknown plan \"" + plan + "\"")));
            Progress progress = new Progress(spec.commandLine().getErr());
            progress.step("Plan " + plan + " is at revision " + posed.revision());
            ConvertCommand.deliver(posed.instance(), out, spec.commandLine().getOut(), progress);
        } catch (TimeoutException e) {
            throw new CommandFailure(
                    ExitCode.FAILURE, "the plan's last changes have no revision yet; every stage must be running");
        }
        return ExitCode.DONE;
    }
}
