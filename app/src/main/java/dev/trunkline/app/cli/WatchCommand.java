package dev.trunkline.app.cli;

import dev.trunkline.client.PlanWatch;
import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.export.DesignJson;
import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Difference;
import dev.trunkline.schemas.avro.Rejection;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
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

    @Override
    public Integer call() {
        String name = positionalName == null ? optionName : positionalName;
        if (name == null || (positionalName != null && optionName != null)) {
            throw new BadInputException("name one plan, as in: trunkline watch town");
        }
        try (Connection connection = Connection.open(cluster.settings());
                PlanHistory history = PlanHistory.follow(connection, new PlanHistory.Observer() {})) {
            if (history.peek(name).isEmpty()) {
                note("There is no plan " + name + " yet; waiting for it");
            }
            try (PlanWatch watch =
                    fromStart ? PlanWatch.fromStart(history, name) : PlanWatch.fromNewest(history, name)) {
                watch.follow(design -> print(design, history), this::print, untilFinal);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return ExitCode.DONE;
    }

    private void print(Design design, PlanHistory history) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            history.verified(design).ifPresent(verified -> printJson(verified, out));
        } else {
            out.println(describe(design));
        }
        if (out.checkError()) {
            throw new CommandFailure(ExitCode.FAILURE, "cannot write to standard output");
        }
    }

    private static void printJson(VerifiedDesign design, PrintWriter out) {
        try {
            DesignJson.write(design, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void print(Rejection rejection) {
        note("Revision " + rejection.getRevision() + " was rejected: "
                + rejection.getFailure().getReason());
    }

    private void note(String text) {
        spec.commandLine().getErr().println(Text.oneLine(text));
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
