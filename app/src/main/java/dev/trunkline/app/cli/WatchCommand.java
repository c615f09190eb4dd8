package dev.trunkline.app.cli;

import dev.trunkline.client.RejectedException;
import dev.trunkline.client.history.Answer;
import dev.trunkline.client.history.Plan;
import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.client.history.PlanLog;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.export.DesignJson;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Stored;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Difference;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.Rejection;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "watch",
        description = {
            "Print a plan's newest design, and then each new one, until stopped.",
            "Example: trunkline watch town --bootstrap-server 127.0.0.1:9092"
        })
final class WatchCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec spec;

    @Parameters(paramLabel = "PLAN", arity = "0..1", description = "The plan's name. It need not exist yet.")
    private @Nullable String positionalName;

    @Option(names = "--plan", paramLabel = "NAME", description = "The same as PLAN.")
    private @Nullable String optionName;

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Option(names = "--from-start", description = "Print the plan's whole history first.")
    private boolean fromStart;

    @Option(names = "--until-final", description = "End when the plan's newest revision has ended.")
    private boolean untilFinal;

    @Option(names = "--json", description = "Print one design a line, and nothing else, on standard output.")
    private boolean json;

    private long lastDesign = PlanLog.START;
    private long lastRejection = PlanLog.START;

    @Override
    public Integer call() throws IOException {
        String name = positionalName == null ? optionName : positionalName;
        if (name == null || (positionalName != null && optionName != null)) {
            throw new BadInputException("name one plan, as in: trunkline watch town");
        }
        try (Connection connection = Connection.open(cluster.settings());
                PlanHistory history = PlanHistory.follow(connection, new PlanHistory.Observer() {})) {
            if (history.peek(name).isEmpty()) {
                spec.commandLine().getErr().println(Text.oneLine("There is no plan " + name + " yet; waiting for it"));
            } else if (!fromStart) {
                lastDesign = history.designs().end(name) - 1;
                lastRejection = history.rejections().end(name);
            }
            follow(history.plan(name), history);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return ExitCode.DONE;
    }

    private void follow(Plan plan, PlanHistory history) throws IOException, InterruptedException {
        Semaphore news = new Semaphore(1);
        plan.watch(news::release);
        Answer end = new Answer.NotYet();
        while (!untilFinal || end instanceof Answer.NotYet) {
            news.acquire();
            news.drainPermits();
            // Asked first, so that the design which it finds is among those that are printed.
            end = plan.find(plan.status().revision(), true);
            printNews(plan.name(), history);
        }
        if (end instanceof Answer.Rejected rejected) {
            Failure failure = rejected.rejection().getFailure();
            throw new RejectedException(failure.getKind(), failure.getReason());
        } else if (end instanceof Answer.Cancelled) {
            throw new CommandFailure(ExitCode.FAILURE, "plan \"" + plan.name() + "\" was cancelled");
        }
    }

    private void printNews(String name, PlanHistory history) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        for (Stored<Design> design : history.designs().after(name, lastDesign, 0)) {
            lastDesign = design.offset();
            if (json) {
                Optional<VerifiedDesign> report = history.report(design.value());
                if (report.isPresent()) {
                    DesignJson.write(report.get(), out);
                }
            } else {
                out.println(describe(design.value()));
            }
            if (out.checkError()) {
                throw new CommandFailure(ExitCode.FAILURE, "cannot write to standard output");
            }
        }
        for (Stored<Rejection> rejection : history.rejections().after(name, lastRejection, 0)) {
            lastRejection = rejection.offset();
            spec.commandLine()
                    .getErr()
                    .println(Text.oneLine("Revision " + rejection.value().getRevision() + " was rejected: "
                            + rejection.value().getFailure().getReason()));
        }
    }

    private static String describe(Design design) {
        Difference change = design.getDifference();
        String quality = design.getOptimal()
                ? " (proved optimal)"
                : design.getLowerBound() == null ? "" : ", lower bound " + Text.amount(design.getLowerBound());
        return "Revision " + design.getRevision() + (design.getFinal$() ? ", final" : "") + ": objective "
                + Text.amount(design.getObjective()) + quality
                + (change == null
                        ? ""
                        : "; since revision " + change.getSinceRevision() + ", "
                                + Text.count(change.getEdgesAdded(), "edge") + " added and "
                                + change.getEdgesDropped() + " dropped");
    }
}
