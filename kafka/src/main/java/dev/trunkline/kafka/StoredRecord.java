package dev.trunkline.kafka;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A decoded record and its place on its topic.
 *
 * @param millis when the broker appended it
 * @param bytes the size of its encoded value
 */
public record StoredRecord<T>(@Nullable String key, int partition, long offset, long millis, int bytes, T value) {
    public static <T> StoredRecord<T> of(ConsumerRecord<String, byte[]> record, T value) {
        return new StoredRecord<>(
                record.key(),
                record.partition(),
                record.offset(),
                record.timestamp(),
                record.serializedValueSize(),
                value);
    }

    /** Another value in the same place. */
    public <U> StoredRecord<U> with(U other) {
        return new StoredRecord<>(key, partition, offset, millis, bytes, other);
    }
}
