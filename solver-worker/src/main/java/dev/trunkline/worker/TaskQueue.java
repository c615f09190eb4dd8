package dev.trunkline.worker;

import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.framing.ValueDeserializer;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * A share consumer that holds one record at a time.
 *
 * <p>A consumer that keeps a lock should not fetch: it would lock a second record in its buffer, unseen. Polling with an
 * unsent renewal does fetch, so a renewal is committed first, and the poll that follows only takes the held record back.
 */
final class TaskQueue implements AutoCloseable {
    /** Short, because a poll fetches once, and that fetch may bring only a transaction's marker. */
    private static final Duration POLL = Duration.ofMillis(20);

    private static final Duration RENEWAL = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final ShareConsumer<String, byte[]> consumer;
    private @Nullable ConsumerRecord<String, byte[]> held;
    private long renewedNanos;

    TaskQueue(KafkaSettings settings) {
        this(settings.taskConsumer(), settings.nameOf(Topic.TASKS));
    }

    TaskQueue(Map<String, Object> properties, String topic) {
        consumer = new KafkaShareConsumer<>(properties, new StringDeserializer(), new ValueDeserializer());
        consumer.subscribe(List.of(topic));
    }

    /** The next task, or null if none comes within a moment. */
    @Nullable
    ConsumerRecord<String, byte[]> take() {
        return take(POLL);
    }

    @Nullable
    ConsumerRecord<String, byte[]> take(Duration wait) {
        Iterator<ConsumerRecord<String, byte[]>> records = consumer.poll(wait).iterator();
        held = records.hasNext() ? records.next() : null;
        renewedNanos = System.nanoTime();
        return held;
    }

    /** Whether the consumer has been given its partition, which only its metrics tell. */
    boolean hasFetched() {
        return consumer.metrics().values().stream()
                .anyMatch(metric -> metric.metricName().name().equals("fetch-total")
                        && ((Number) metric.metricValue()).doubleValue() > 0);
    }

    /** Keeps the lock on the held task, or throws if it has passed to another worker. */
    void renewIfDue() {
        if (held == null || System.nanoTime() - renewedNanos < RENEWAL.toNanos()) {
            return;
        }
        long offset = renew();
        ConsumerRecord<String, byte[]> again = take();
        if (again == null || again.offset() != offset) {
            throw new KafkaException("the lock on the task at offset " + offset + " was not renewed");
        }
    }

    /** The acknowledgement goes out with the next fetch. If it is lost, the task is delivered again, which is harmless. */
    void accept() {
        if (held != null) {
            consumer.acknowledge(held, AcknowledgeType.ACCEPT);
            held = null;
        }
    }

    /** Sends an acknowledgement without waiting for a fetch. */
    void flush() {
        consumer.commitAsync();
    }

    private long renew() {
        ConsumerRecord<String, byte[]> record = Objects.requireNonNull(held, "no task is held");
        consumer.acknowledge(record, AcknowledgeType.RENEW);
        for (Optional<KafkaException> refusal : consumer.commitSync(PATIENCE).values()) {
            if (refusal.isPresent()) {
                throw refusal.get();
            }
        }
        return record.offset();
    }

    @Override
    public void close() {
        consumer.close(PATIENCE);
    }
}
