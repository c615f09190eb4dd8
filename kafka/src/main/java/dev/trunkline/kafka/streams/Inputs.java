package dev.trunkline.kafka.streams;

import dev.trunkline.kafka.Futures;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** What the clients that Streams has made can tell a processor about the topics that it reads. */
final class Inputs {
    private final List<String> names;
    private volatile @Nullable Admin admin;
    private volatile @Nullable Consumer<?, ?> consumer;

    Inputs(List<String> names) {
        this.names = names;
    }

    void use(Admin streamsAdmin) {
        admin = streamsAdmin;
    }

    void use(Consumer<?, ?> streamsConsumer) {
        consumer = streamsConsumer;
    }

    /** Asks the broker. */
    Map<String, TopicDescription> describe() {
        return Futures.join(Objects.requireNonNull(admin).describeTopics(names).allTopicNames());
    }

    /** Only for the stream thread. */
    boolean hasFetched(TopicPartition partition, long end) {
        Consumer<?, ?> current = Objects.requireNonNull(consumer);
        try {
            return current.assignment().contains(partition) && current.position(partition, Duration.ZERO) >= end;
        } catch (KafkaException noPositionYet) {
            return false;
        }
    }
}
