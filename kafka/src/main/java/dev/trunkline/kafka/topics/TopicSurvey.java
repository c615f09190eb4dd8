package dev.trunkline.kafka.topics;

import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.topics.Difference.Severity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** One look at a pipeline's topics: those that it needs, those of them that are missing, and how the others differ. */
public record TopicSurvey(List<NewTopic> needed, List<NewTopic> missing, List<Difference> differences) {
    /** Changes nothing on the cluster. */
    public static TopicSurvey take(Admin admin, KafkaSettings settings, short replicas) {
        Set<String> names = Futures.join(admin.listTopics().names());
        Map<String, TopicDescription> existing = describe(
                admin,
                TopicNeeds.names(settings).stream().filter(names::contains).toList());
        Map<String, Integer> partitions = new HashMap<>();
        existing.forEach(
                (name, topic) -> partitions.put(name, topic.partitions().size()));
        TopicNeeds needs = new TopicNeeds(settings, partitions);
        List<NewTopic> needed = needs.definitions(replicas);
        List<Difference> differences = new ArrayList<>(needs.partitionDifferences());
        differences.addAll(settingsDifferences(
                admin,
                needed.stream()
                        .filter(topic -> existing.containsKey(topic.name()))
                        .toList(),
                existing));
        return new TopicSurvey(
                needed,
                needed.stream().filter(topic -> !names.contains(topic.name())).toList(),
                differences);
    }

    private static Map<String, TopicDescription> describe(Admin admin, List<String> names) {
        Map<String, TopicDescription> found = new HashMap<>();
        admin.describeTopics(names).topicNameValues().forEach((name, description) -> {
            try {
                found.put(name, Futures.join(description));
            } catch (UnknownTopicOrPartitionException ignored) {
                // It has just been made or deleted, and not every broker knows.
            }
        });
        return found;
    }

    private static List<Difference> settingsDifferences(
            Admin admin, List<NewTopic> topics, Map<String, TopicDescription> existing) {
        Map<ConfigResource, ? extends Future<Config>> configs = admin.describeConfigs(
                        topics.stream().map(TopicSurvey::resourceOf).toList())
                .values();
        List<Difference> found = new ArrayList<>();
        List<String> hidden = new ArrayList<>();
        for (NewTopic topic : topics) {
            int replicas = Objects.requireNonNull(existing.get(topic.name())).partitions().stream()
                    .mapToInt(partition -> partition.replicas().size())
                    .min()
                    .orElse(0);
            try {
                found.addAll(SettingsCheck.of(
                        topic, Futures.join(Objects.requireNonNull(configs.get(resourceOf(topic)))), replicas));
            } catch (UnknownTopicOrPartitionException ignored) {
                // As above.
            } catch (ApiException e) {
                if (e instanceof RetriableException) {
                    throw e;
                }
                hidden.add(topic.name());
            }
        }
        if (!hidden.isEmpty()) {
            found.add(new Difference(
                    Severity.WARNING,
                    "the cluster refuses DescribeConfigs, so these topics' settings are not checked: "
                            + String.join(", ", hidden) + "; have an administrator run \"trunkline topics\""));
        }
        return found;
    }

    private static ConfigResource resourceOf(NewTopic topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
    }

    /** The missing topics, but for those that a stage creates for itself. */
    public List<NewTopic> missingShared(KafkaSettings settings) {
        return missing.stream()
                .filter(topic -> !TopicNeeds.isMadeByItsStage(settings, topic.name()))
                .toList();
    }

    public static void create(KafkaSettings settings, List<NewTopic> topics) {
        if (topics.isEmpty()) {
            return;
        }
        try (Admin admin = Admin.create(settings.admin())) {
            for (Future<Void> creation : admin.createTopics(topics).values().values()) {
                try {
                    Futures.join(creation);
                } catch (TopicExistsException ignored) {
                    // Another stage started at the same time.
                }
            }
        }
    }
}
