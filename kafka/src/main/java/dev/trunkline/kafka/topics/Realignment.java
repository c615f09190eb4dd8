package dev.trunkline.kafka.topics;

import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.codec.KeptPart;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;

/**
 * Gives postprocess's topics equally many partitions, and moves each plan's state to the partition that its records now
 * go to. An entry is copied before it is removed, so a run that is cut short can be repeated.
 */
public final class Realignment {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private record Place(int partition, String key) {}

    private Realignment() {}

    /** Returns how many plans have moved. */
    public static int run(KafkaSettings settings) {
        List<String> topics = TopicNeeds.ofPostprocess(settings);
        try (Admin admin = Admin.create(settings.admin())) {
            requireStopped(admin, settings.prefix() + "postprocess");
            Map<String, Integer> counts = partitions(admin, topics);
            int most = counts.values().stream().max(Integer::compare).orElseThrow();
            Futures.join(admin.createPartitions(counts.entrySet().stream()
                            .filter(topic -> topic.getValue() < most)
                            .collect(Collectors.toMap(Map.Entry::getKey, topic -> NewPartitions.increaseTo(most))))
                    .all());
            awaitEqual(admin, topics);
            return move(settings, TopicNeeds.plansOfPostprocess(settings), most);
        }
    }

    /** New partitions take a moment to reach every broker. */
    private static void awaitEqual(Admin admin, List<String> topics) {
        Instant giveUp = Instant.now().plus(PATIENCE);
        while (Set.copyOf(partitions(admin, topics).values()).size() > 1
                && Instant.now().isBefore(giveUp)) {
            Utils.sleep(20);
        }
    }

    private static void requireStopped(Admin admin, String group) {
        try {
            if (Futures.join(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
                    .anyMatch(found -> !found.members().isEmpty())) {
                throw new BrokerException(
                        "the group " + group + " has members; stop every postprocess and serve first");
            }
        } catch (GroupIdNotFoundException ignored) {
            // It has never run, or not for a week.
        }
    }

    private static Map<String, Integer> partitions(Admin admin, List<String> topics) {
        Map<String, Integer> counts = new HashMap<>();
        Futures.join(admin.describeTopics(topics).allTopicNames())
                .forEach((name, topic) -> counts.put(name, topic.partitions().size()));
        return counts;
    }

    private static int move(KafkaSettings settings, String changelog, int partitions) {
        Map<Place, ConsumerRecord<String, byte[]>> entries = read(settings, changelog);
        List<ConsumerRecord<String, byte[]>> astray = entries.values().stream()
                .filter(entry -> entry.partition() != homeOf(entry, partitions))
                .toList();
        try (Producer<String, byte[]> producer =
                new KafkaProducer<>(settings.producer(), new StringSerializer(), new ByteArraySerializer())) {
            astray.stream()
                    .filter(entry -> !entries.containsKey(new Place(homeOf(entry, partitions), entry.key())))
                    .map(entry -> producer.send(new ProducerRecord<>(
                            changelog, homeOf(entry, partitions), entry.key(), entry.value(), entry.headers())))
                    .toList()
                    .forEach(Futures::join);
            astray.stream()
                    .map(entry -> producer.send(new ProducerRecord<>(changelog, entry.partition(), entry.key(), null)))
                    .toList()
                    .forEach(Futures::join);
        }
        return (int) astray.stream()
                .map(entry -> KeptPart.planOf(entry.key()))
                .distinct()
                .count();
    }

    private static Map<Place, ConsumerRecord<String, byte[]>> read(KafkaSettings settings, String changelog) {
        Map<Place, ConsumerRecord<String, byte[]>> entries = new HashMap<>();
        try (TopicReader reader = new TopicReader(settings)) {
            reader.onBytes(
                    changelog,
                    record -> entries.compute(
                            new Place(record.partition(), record.key()),
                            (place, older) -> record.value() == null ? null : record));
            reader.readTo(reader.ends(PATIENCE), PATIENCE);
        }
        return entries;
    }

    /** What follows a tab in a key names a part of the plan's state. */
    private static int homeOf(ConsumerRecord<String, byte[]> entry, int partitions) {
        return Topic.partitionOf(KeptPart.planOf(entry.key()), partitions);
    }
}
