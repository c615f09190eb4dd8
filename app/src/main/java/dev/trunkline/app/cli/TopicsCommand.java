package dev.trunkline.app.cli;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.topics.Difference;
import dev.trunkline.kafka.topics.Realignment;
import dev.trunkline.kafka.topics.TopicNeeds;
import dev.trunkline.kafka.topics.TopicSurvey;
import java.io.PrintWriter;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.NewTopic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "topics",
        description = {
            "Print the topics that a pipeline needs, and how the cluster's differ. Exits 1 if one is refused.",
            "Example: trunkline topics --create --bootstrap-server 127.0.0.1:9092"
        })
final class TopicsCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec spec;

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Option(names = "--create", description = "Create those that are missing. It alters no existing topic.")
    private boolean create;

    @Option(
            names = "--realign",
            description =
                    "With the stages stopped: give revisions, candidates and postprocess's changelogs equally many partitions, and move its state to match. Implies --create.")
    private boolean realign;

    @Option(names = "--offline", description = "Only print what a new pipeline needs on three or more brokers.")
    private boolean offline;

    @Override
    public Integer call() {
        KafkaSettings settings = cluster.settings();
        create |= realign;
        if (offline && create) {
            throw new BadInputException("--create and --realign need a cluster; leave out --offline");
        } else if (offline) {
            print(TopicNeeds.ofNewPipeline(settings, Connection.MOST_REPLICAS));
            return ExitCode.DONE;
        }
        PrintWriter out = spec.commandLine().getOut();
        TopicSurvey survey = Connection.survey(settings, create);
        if (realign) {
            out.println("Moved the state of " + Text.count(Realignment.run(settings), "plan"));
            TopicSurvey after = Connection.survey(settings, false);
            survey = new TopicSurvey(after.needed(), survey.missing(), after.differences());
        }
        print(survey.needed());
        out.println();
        survey.missing().forEach(topic -> out.println((create ? "created: " : "missing: ") + topic.name()));
        survey.differences()
                .forEach(found -> out.println((found.isRefused() ? "refused: " : "warning: ") + found.message()));
        List<String> refused = survey.differences().stream()
                .filter(Difference::isRefused)
                .map(Difference::message)
                .toList();
        if (!refused.isEmpty()) {
            throw new CommandFailure(
                    ExitCode.FAILURE,
                    "the stages refuse to start: " + String.join(". ", refused) + "; see trunkline topics --help");
        }
        out.println(
                create || survey.missing().isEmpty()
                        ? "The topics " + settings + " are fit for use"
                        : "--create makes the missing topics, as the stages do when they start");
        return ExitCode.DONE;
    }

    private void print(List<NewTopic> topics) {
        int width =
                topics.stream().mapToInt(topic -> topic.name().length()).max().orElseThrow();
        String row = "%-" + width + "s  %10s  %8s  %s%n";
        PrintWriter out = spec.commandLine().getOut();
        out.printf(row, "Topic", "Partitions", "Replicas", "Settings");
        for (NewTopic topic : topics) {
            String settings = new TreeMap<>(topic.configs())
                    .entrySet().stream().map(Object::toString).collect(Collectors.joining(","));
            out.printf(row, topic.name(), topic.numPartitions(), topic.replicationFactor(), settings);
        }
    }
}
