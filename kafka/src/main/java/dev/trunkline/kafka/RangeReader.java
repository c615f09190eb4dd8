package dev.trunkline.kafka;

import dev.trunkline.kafka.framing.ValueDeserializer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Fetches committed records of one topic by their offsets, a batch at a time. Thread-safe. */
public final class RangeReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration PATIENCE = Duration.ofSeconds(8);

    private final String topic;
    private final KafkaConsumer<String, byte[]> consumer;

    /** The last fetch, in which the next range often starts. */
    private List<ConsumerRecord<String, byte[]>> batch = List.of();

    public RangeReader(KafkaSettings settings, Topic<?> topic) {
        this.topic = settings.nameOf(topic);
        this.consumer = new KafkaConsumer<>(settings.rangeReader(), new StringDeserializer(), new ValueDeserializer());
    }

    /** Returns the first few records from {@code first} to {@code last}, or none if the range holds none. */
    public synchronized List<ConsumerRecord<String, byte[]>> read(int partition, long first, long last) {
        if (!batchCovers(partition, first)) {
            batch = fetch(new TopicPartition(topic, partition), first, last);
        }
        return batch.stream()
                .filter(record -> record.offset() >= first && record.offset() <= last)
                .toList();
    }

    private boolean batchCovers(int partition, long offset) {
        return !batch.isEmpty()
                && batch.get(0).partition() == partition
                && batch.get(0).offset() <= offset
                && batch.get(batch.size() - 1).offset() >= offset;
    }

    private List<ConsumerRecord<String, byte[]>> fetch(TopicPartition partition, long first, long last) {
        if (!consumer.assignment().contains(partition)) {
            consumer.assign(Set.of(partition));
        }
        consumer.seek(partition, first);
        Instant giveUp = Instant.now().plus(PATIENCE);
        while (consumer.position(partition, PATIENCE) <= last) {
            List<ConsumerRecord<String, byte[]>> records = consumer.poll(POLL).records(partition);
            if (!records.isEmpty()) {
                return records;
            }
            if (Instant.now().isAfter(giveUp)) {
                throw new TimeoutException("the broker does not deliver " + partition);
            }
        }
        return List.of();
    }

    @Override
    public synchronized void close() {
        consumer.close(CloseOptions.timeout(TopicReader.LONGEST_CLOSE));
    }
}
