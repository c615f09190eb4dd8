package dev.trunkline.kafka.streams;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * Says when to commit: once there is output, and all that was fetched has been processed. A short commit interval
 * would be as prompt, but on a loaded machine it leaves time for only a few records between two slow commits.
 */
final class CommitPolicy {
    private final Map<TopicPartition, Long> lastUnprocessedOffsets = new HashMap<>();
    private boolean hasOutput;

    synchronized void fetched(ConsumerRecords<byte[], byte[]> records, Set<TopicPartition> assigned) {
        lastUnprocessedOffsets.keySet().retainAll(assigned);
        for (ConsumerRecord<byte[], byte[]> record : records) {
            lastUnprocessedOffsets.put(new TopicPartition(record.topic(), record.partition()), record.offset());
        }
    }

    synchronized void processed(RecordMetadata record) {
        lastUnprocessedOffsets.remove(new TopicPartition(record.topic(), record.partition()), record.offset());
    }

    synchronized boolean hasUnprocessed(TopicPartition partition) {
        return lastUnprocessedOffsets.containsKey(partition);
    }

    synchronized boolean isCaughtUp() {
        return lastUnprocessedOffsets.isEmpty();
    }

    synchronized void noteOutput() {
        hasOutput = true;
    }

    /** If this returns true, the caller asks Streams to commit, which covers every task of the thread. */
    synchronized boolean takeIfDue() {
        boolean due = hasOutput && lastUnprocessedOffsets.isEmpty();
        hasOutput &= !due;
        return due;
    }
}
