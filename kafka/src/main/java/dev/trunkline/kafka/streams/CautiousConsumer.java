package dev.trunkline.kafka.streams;

import dev.trunkline.kafka.VersionHeader;
import dev.trunkline.kafka.framing.ValueDeserializer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.utils.Utils;

/**
 * Ends each partition just before its first record of a later release. Streams never sees that record, so it commits
 * no offset beyond it, and goes on with all else. A record that is not ready to be decoded is held back likewise, and
 * fetched again until it is.
 */
class CautiousConsumer extends KafkaConsumer<byte[], byte[]> {
    private static final long REFETCH_MILLIS = 50;

    private final Predicate<ConsumerRecord<byte[], byte[]>> isReady;
    private final Set<String> unguardedTopics;
    private final Consumer<ConsumerRecord<?, ?>> onNewer;

    CautiousConsumer(
            Map<String, Object> config,
            Set<String> unguardedTopics,
            Consumer<ConsumerRecord<?, ?>> onNewer,
            Predicate<ConsumerRecord<byte[], byte[]>> isReady) {
        super(config, new ByteArrayDeserializer(), new ValueDeserializer());
        this.unguardedTopics = unguardedTopics;
        this.onNewer = onNewer;
        this.isReady = isReady;
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        ConsumerRecords<byte[], byte[]> fetched = super.poll(timeout);
        for (ConsumerRecord<byte[], byte[]> record : fetched) {
            if (mustWait(record)) {
                return upToWaiting(fetched);
            }
        }
        return fetched;
    }

    private boolean mustWait(ConsumerRecord<byte[], byte[]> record) {
        return VersionHeader.isNewer(record) ? isLeftForNewer(record) : !isReady.test(record);
    }

    private boolean isLeftForNewer(ConsumerRecord<?, ?> record) {
        return VersionHeader.isNewer(record) && !unguardedTopics.contains(record.topic());
    }

    private ConsumerRecords<byte[], byte[]> upToWaiting(ConsumerRecords<byte[], byte[]> fetched) {
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> kept = new HashMap<>();
        Map<TopicPartition, OffsetAndMetadata> nextOffsets = new HashMap<>(fetched.nextOffsets());
        for (TopicPartition partition : fetched.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> all = fetched.records(partition);
            List<ConsumerRecord<byte[], byte[]>> readable =
                    all.stream().takeWhile(record -> !mustWait(record)).toList();
            if (!readable.isEmpty()) {
                kept.put(partition, readable);
            }
            if (readable.size() < all.size()) {
                nextOffsets.put(partition, stopAt(partition, all.get(readable.size())));
            }
        }
        if (kept.isEmpty()) {
            Utils.sleep(REFETCH_MILLIS);
        }
        return new ConsumerRecords<>(kept, nextOffsets);
    }

    /** Streams resumes partitions for reasons of its own. The record is then fetched, and stopped at, once more. */
    private OffsetAndMetadata stopAt(TopicPartition partition, ConsumerRecord<byte[], byte[]> waiting) {
        seek(partition, waiting.offset());
        if (isLeftForNewer(waiting)) {
            pause(List.of(partition));
            onNewer.accept(waiting);
        }
        return new OffsetAndMetadata(waiting.offset(), waiting.leaderEpoch(), "");
    }
}
