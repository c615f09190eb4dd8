package dev.trunkline.app.cli;

import static org.awaitility.Awaitility.await;

import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupNotEmptyException;

/** What an operator, or Kafka itself over time, does to a pipeline's topics and groups. */
final class Operator implements AutoCloseable {
    private final KafkaSettings settings;
    private final Admin admin;

    Operator(KafkaSettings settings) {
        this.settings = settings;
        this.admin = Admin.create(settings.admin());
    }

    /** As after a week without members. */
    void forgetOffsets(String group) {
        await().pollDelay(Duration.ZERO)
                .atMost(TestPipeline.PATIENCE)
                .ignoreException(GroupNotEmptyException.class)
                .until(() -> {
                    List<String> groups = List.of(settings.prefix() + group);
                    Futures.join(
                            group.equals("workers")
                                    ? admin.deleteShareGroups(groups).all()
                                    : admin.deleteConsumerGroups(groups).all());
                    return true;
                });
    }

    void moveOffset(String group, Topic<?> topic, long offset) {
        Futures.join(admin.alterConsumerGroupOffsets(
                        settings.prefix() + group,
                        Map.of(new TopicPartition(settings.nameOf(topic), 0), new OffsetAndMetadata(offset)))
                .all());
    }

    /** As retention does. */
    void expire(Topic<?> topic, int partition, long below) {
        Futures.join(admin.deleteRecords(Map.of(
                        new TopicPartition(settings.nameOf(topic), partition), RecordsToDelete.beforeOffset(below)))
                .all());
    }

    void deleteTopic(String name) {
        Futures.join(admin.deleteTopics(List.of(settings.prefix() + name)).all());
        await().pollDelay(Duration.ZERO)
                .until(() -> !Futures.join(admin.listTopics().names()).contains(settings.prefix() + name));
    }

    void addPartitions(Topic<?> topic, int total) {
        addPartitions(total, topic.name());
    }

    void addPartitions(int total, String... names) {
        Futures.join(admin.createPartitions(Stream.of(names)
                        .collect(Collectors.toMap(
                                name -> settings.prefix() + name, name -> NewPartitions.increaseTo(total))))
                .all());
    }

    void createTopic(String name, int partitions, Map<String, String> configs) {
        Futures.join(admin.createTopics(
                        List.of(new NewTopic(settings.prefix() + name, partitions, (short) 1).configs(configs)))
                .all());
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .until(() -> topics().contains(settings.prefix() + name));
    }

    List<String> topics() {
        return Futures.join(admin.listTopics().names()).stream()
                .filter(name -> name.startsWith(settings.prefix()))
                .toList();
    }

    /** Waits until the next request gets a higher number than this, on whichever partition. */
    void awaitOffsetsAbove(long number) {
        try (TopicReader reader = new TopicReader(settings).on(Topic.REQUESTS, request -> {})) {
            await().pollInSameThread()
                    .pollDelay(Duration.ZERO)
                    .atMost(TestPipeline.PATIENCE)
                    .until(() ->
                            Collections.min(reader.ends(TestPipeline.PATIENCE).values()) >= number);
        }
    }

    /** How many partitions of the requests each member of ingest's group reads. */
    List<Long> shares() {
        String group = settings.prefix() + "ingest";
        return Futures.join(admin.describeConsumerGroups(List.of(group))
                        .describedGroups()
                        .get(group))
                .members()
                .stream()
                .map(this::shareOf)
                .toList();
    }

    private long shareOf(MemberDescription member) {
        return member.assignment().topicPartitions().stream()
                .filter(partition -> partition.topic().equals(settings.nameOf(Topic.REQUESTS)))
                .count();
    }

    /** Every committed record that the topic has now. */
    <T extends SpecificRecord> List<T> all(Topic<T> topic) {
        List<T> records = new ArrayList<>();
        try (TopicReader reader = new TopicReader(settings).on(topic, records::add)) {
            reader.readTo(reader.ends(TestPipeline.PATIENCE), TestPipeline.PATIENCE);
        }
        return records;
    }

    @Override
    public void close() {
        admin.close();
    }
}
