package dev.trunkline.app.cli;

import dev.trunkline.client.DesignFollower;
import dev.trunkline.client.Publisher;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.ChangeReader;
import dev.trunkline.files.read.CodePages;
import dev.trunkline.files.read.Source;
import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.codec.Changes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "update",
        customSynopsis = "trunkline update [OPTIONS] PLAN FILE",
        description = {
            "Change a plan in a running pipeline, and wait for its new design.",
            "Example: trunkline update town examples/town-prizes.csv"
        })
final class UpdateCommand implements Callable<Integer> {

    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec spec;

    @Parameters(
            paramLabel = "PLAN FILE",
            hideParamSyntax = true,
            arity = "1..2",
            description = "The plan, unless --plan names it, and a change in JSON or a CSV of id and prize.")
    private List<String> arguments = new ArrayList<>();

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "A new time limit for the plan, such as 2s.")
    private @Nullable Duration timeLimit;

    @Option(names = "--change-penalty", paramLabel = "X", description = "A new change penalty for the plan.")
    private @Nullable Double changePenalty;

    @Option(
            names = "--idempotency-key",
            paramLabel = "KEY",
            description = "Makes it safe to run the command again: the change then applies once.")
    private @Nullable String idempotencyKey;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The code page of a CSV that is not Unicode.")
    private @Nullable String encoding;

    @Option(names = "--no-wait", description = "Print the revision once the change is accepted, and end.")
    private boolean noWait;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Override
    public Integer call() {
        PlanFile target = target();
        output.checkWaitsForOut(noWait);
        Change change = Changes.toRecord(ChangeReader.read(Source.of(target.file())
                .withCodePage(encoding == null ? null : CodePages.named("--encoding", encoding))
                .withNotes(output.notes())
                .withLimits(LimitOptions.of(spec))));
        change.setTimeLimitMillis(timeLimit == null ? null : timeLimit.toMillis());
        change.setChangePenalty(changePenalty);
        try (Connection connection = Connection.open(cluster.settings())) {
            return Failures.forEach(
                    List.of(target), spec.commandLine().getErr(), plan -> update(connection, plan.plan(), change));
        }
    }

    private PlanFile target() {
        if (spec.commandLine().getParseResult().hasMatchedOption("--plan") == (arguments.size() == 2)) {
            throw new BadInputException("name the plan once, as in: trunkline update PLAN FILE");
        }
        Path file = Path.of(arguments.get(arguments.size() - 1));
        if (arguments.size() == 2) {
            output.name(arguments.get(0));
        }
        return output.plans(List.of(file)).get(0);
    }

    private void update(Connection connection, String plan, Change change) {
        try (DesignFollower follower = new DesignFollower(connection);
                Publisher publisher = new Publisher(connection)) {
            Receipt receipt = publisher.change(plan, change, idempotencyKey);
            if (noWait) {
                output.acknowledge(plan, receipt.getRevision());
                return;
            }
            Progress progress = output.progress();
            String verb = receipt.getOutcome() == ReceiptOutcome.DUPLICATE ? "Had already changed" : "Changed";
            progress.step(verb + " plan " + plan + " as revision " + receipt.getRevision());
            output.deliver(follower.awaitChange(
                    receipt,
                    progress::improved,
                    () -> progress.step("No design yet; a worker and postprocess must be running")));
        }
    }
}
