package dev.trunkline.audit;

import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.RangeReader;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.framing.Framing;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;

/** Sets one topic's records aside: in memory while a budget lasts, and then as places to fetch them from again. */
final class DeferredRecords<T extends SpecificRecord> implements AutoCloseable {
    private final Framing framing;
    private final Topic<T> topic;
    private final RangeReader reader;

    /** Counted as encoded. Decoded records take several times as much, and an audit sets three topics aside. */
    private long bytesLeft = Runtime.getRuntime().maxMemory() / 128;

    record Item<T>(int partition, long offset, long millis, Supplier<T> source) {
        T get() {
            return source.get();
        }
    }

    DeferredRecords(KafkaSettings settings, Topic<T> topic) {
        this.framing = settings.framing();
        this.topic = topic;
        this.reader = new RangeReader(settings, topic);
    }

    Item<T> put(StoredRecord<T> record) {
        int partition = record.partition();
        long offset = record.offset();
        bytesLeft -= record.bytes();
        return new Item<>(
                partition, offset, record.millis(), bytesLeft > 0 ? record::value : () -> fetch(partition, offset));
    }

    private T fetch(int partition, long offset) {
        return reader.read(partition, offset, offset).stream()
                .map(record -> framing.decode(topic, record.value()))
                .findFirst()
                .orElseThrow(() -> new KafkaException("a record on " + topic.name() + " expired during the audit"));
    }

    @Override
    public void close() {
        reader.close();
    }
}
