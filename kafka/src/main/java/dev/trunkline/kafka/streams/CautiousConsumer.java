package dev.trunkline.kafka.streams;

import dev.trunkline.kafka.VersionHeader;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Ends each partition just before its first record of a later release. Streams never sees that record, so it commits
 * no offset beyond it, and goes on with all else.
 */
class CautiousConsumer extends KafkaConsumer<byte[], byte[]> {
    private final Set<String> unguardedTopics;
    private final Consumer<ConsumerRecord<?, ?>> onNewer;

    CautiousConsumer(Map<String, Object> config, Set<String> unguardedTopics, Consumer<ConsumerRecord<?, ?>> onNewer) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.unguardedTopics = unguardedTopics;
        this.onNewer = onNewer;
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        ConsumerRecords<byte[], byte[]> fetched = super.poll(timeout);
        for (ConsumerRecord<byte[], byte[]> record : fetched) {
            if (mustWait(record)) {
                return upToNewer(fetched);
            }
        }
        return fetched;
    }

    private boolean mustWait(ConsumerRecord<?, ?> record) {
        return VersionHeader.isNewer(record) && !unguardedTopics.contains(record.topic());
    }

    private ConsumerRecords<byte[], byte[]> upToNewer(ConsumerRecords<byte[], byte[]> fetched) {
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
        return new ConsumerRecords<>(kept, nextOffsets);
    }

    /** Streams resumes partitions for reasons of its own. The record is then fetched, and stopped at, once more. */
    private OffsetAndMetadata stopAt(TopicPartition partition, ConsumerRecord<byte[], byte[]> newer) {
        seek(partition, newer.offset());
        pause(List.of(partition));
        onNewer.accept(newer);
        return new OffsetAndMetadata(newer.offset(), newer.leaderEpoch(), "");
    }
}
