package dev.trunkline.app.cli;

import dev.trunkline.app.http.PlanJson;
import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.client.history.PlanStatus;
import dev.trunkline.client.history.TrackedPlan;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.Connection;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "plans", description = "List a running pipeline's plans by name, each with its revision and state.")
final class PlansCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec spec;

    @Option(names = "--limit", paramLabel = "N", description = "The most plans to list. Default: all.")
    private int limit = Integer.MAX_VALUE;

    @Option(names = "--after", paramLabel = "NAME", description = "Start after this name.")
    private String after = "";

    @Option(names = "--json", description = "Print each plan as a line of JSON, as the HTTP API gives it.")
    private boolean json;

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Override
    public Integer call() throws IOException {
        if (limit < 1) {
            throw new BadInputException("--limit must be at least 1, not " + limit);
        }
        PrintWriter out = spec.commandLine().getOut();
        try (Connection connection = Connection.open(cluster.settings());
                PlanHistory history = PlanHistory.follow(connection, new PlanHistory.Observer() {})) {
            for (TrackedPlan plan : history.plans(after, limit)) {
                out.println(json ? PlanJson.line(history.statusWithHomes(plan)) : describe(plan.status()));
            }
        }
        return ExitCode.DONE;
    }

    private static String describe(PlanStatus status) {
        PlanStatus.Headline design = status.design();
        return status.plan() + ": revision " + status.revision() + ", "
                + status.state().name().toLowerCase(Locale.ROOT)
                + (design == null ? "" : ", objective " + Text.amount(design.objective()));
    }
}
