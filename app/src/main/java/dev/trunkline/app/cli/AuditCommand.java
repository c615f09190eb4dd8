package dev.trunkline.app.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trunkline.audit.Audit;
import dev.trunkline.audit.Finding;
import dev.trunkline.audit.TopicDump;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.Connection;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "audit",
        description = {
            "Check every published design against the requests that led to it. Exits 4 on a finding.",
            "Example: trunkline audit --bootstrap-server 127.0.0.1:9092"
        })
final class AuditCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec spec;

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Option(names = "--plan", paramLabel = "NAME", description = "Only this plan.")
    private @Nullable String plan;

    @Option(
            names = "--grace",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "How long an answer may be overdue before it counts as missing. Default: 1m.")
    private Duration grace = Duration.ofMinutes(1);

    @Option(names = "--json", description = "Print each finding, and then the summary, as a line of JSON.")
    private boolean json;

    @Option(
            names = "--dump",
            paramLabel = "TOPIC",
            description = "Check nothing, and print a topic such as designs or requests as JSON lines.")
    private @Nullable String topic;

    @Override
    public Integer call() {
        try (Connection connection = Connection.open(cluster.settings())) {
            if (topic != null) {
                TopicDump.run(connection.settings(), topic, this::isWanted, this::print);
                return ExitCode.DONE;
            }
            Audit.Summary summary = Audit.run(
                    connection, this::isWanted, grace, finding -> print(json ? toJson(finding) : toText(finding)));
            if (plan != null && summary.plans() + summary.plansInProgress() + summary.findings() == 0) {
                throw new BadInputException("unknown plan \"" + plan + "\"");
            }
            print(json ? toJson(summary) : toText(summary));
            return summary.findings() == 0 ? ExitCode.DONE : ExitCode.INVALID_DESIGN;
        }
    }

    private boolean isWanted(String name) {
        return plan == null || plan.equals(name);
    }

    private void print(String line) {
        PrintWriter out = spec.commandLine().getOut();
        out.println(line);
        if (out.checkError()) {
            throw new CommandFailure(ExitCode.FAILURE, "cannot write to standard output");
        }
    }

    private static String toText(Finding finding) {
        String place = (finding.plan() == null ? "" : "plan " + finding.plan() + ": ")
                + (finding.revision() == 0 ? "" : "revision " + finding.revision() + ": ");
        return Text.oneLine(finding.kind().label() + ": " + place + finding.detail());
    }

    private static String toText(Audit.Summary summary) {
        String verdict = summary.findings() == 0 ? "no findings" : Text.count(summary.findings(), "finding");
        return "Audited " + Text.count(summary.designs(), "design") + " in "
                + Text.count(summary.revisions(), "revision") + " of " + Text.count(summary.plans(), "plan") + ": "
                + verdict
                + (summary.series() == 0 ? "" : "; frontiers and roll-outs checked: " + summary.series())
                + (summary.plansInProgress() == 0
                        ? ""
                        : "; work goes on for " + Text.count(summary.plansInProgress(), "plan"))
                + (summary.firstRequest() == 1
                        ? ""
                        : "; requests before " + summary.firstRequest() + " have expired, and are left out");
    }

    private static String toJson(Finding finding) {
        return object().put("finding", finding.kind().label())
                .put("plan", finding.plan())
                .put("revision", finding.revision())
                .put("detail", finding.detail())
                .toString();
    }

    private static String toJson(Audit.Summary summary) {
        return object().put("findings", summary.findings())
                .put("plans", summary.plans())
                .put("revisions", summary.revisions())
                .put("designs", summary.designs())
                .put("series", summary.series())
                .put("plansInProgress", summary.plansInProgress())
                .put("firstRequest", summary.firstRequest())
                .toString();
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
