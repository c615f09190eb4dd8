package dev.trunkline.kafka.sweep;

import dev.trunkline.kafka.BlobStore;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Deletions;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Retention;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Marks and sweeps the blobs topic. The pipeline may be running, and so may another sweep. */
public final class BlobSweep {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** However short the retention, an upload must have time to reach the record that refers to it. */
    private static final Duration YOUNGEST = Duration.ofHours(1);

    /** What was removed, and what is left. Bytes are counted before compression. */
    public record Summary(long removedChunks, long removedBytes, long keptChunks, long keptBytes) {}

    private record Chunk(int partition, String key, int bytes, long millis) {
        String keyPrefix() {
            return key.substring(0, key.lastIndexOf('/') + 1);
        }
    }

    private BlobSweep() {}

    /** Removes the chunks that nothing refers to and that are older than the retention of requests or of a deleted plan. */
    public static Summary run(Connection connection, boolean dryRun) {
        long horizonMillis = Retention.horizonMillis(connection.settings(), List.of(Topic.REQUESTS));
        long youngestMillis = Instant.now().minus(YOUNGEST).toEpochMilli();
        return run(connection, Math.min(horizonMillis, youngestMillis), dryRun);
    }

    /** Removes the chunks that nothing refers to and that were written before this time or are of a deleted plan. */
    public static Summary run(Connection connection, long beforeMillis, boolean dryRun) {
        List<Chunk> chunks = list(connection.settings());
        List<Chunk> unused = unused(connection.settings(), chunks, beforeMillis);
        if (!dryRun) {
            unused.stream()
                    .collect(Collectors.groupingBy(
                            Chunk::partition, Collectors.mapping(Chunk::key, Collectors.toList())))
                    .forEach(connection.blobs()::remove);
        }
        return new Summary(unused.size(), bytes(unused), chunks.size() - unused.size(), bytes(chunks) - bytes(unused));
    }

    /** Deletions are read first, so that a copy which was made before one is among the references. */
    private static List<Chunk> unused(KafkaSettings settings, List<Chunk> chunks, long beforeMillis) {
        Deletions deletions = Deletions.read(settings);
        if (chunks.stream().noneMatch(chunk -> chunk.millis() < beforeMillis || !deletions.isEmpty())) {
            return List.of();
        }
        BlobReferences references = BlobReferences.find(settings, deletions);
        return chunks.stream()
                .filter(chunk -> chunk.millis() < beforeMillis || references.wasOfDeletedPlan(chunk.keyPrefix()))
                .filter(chunk -> !references.isNeeded(chunk.keyPrefix()))
                .toList();
    }

    private static List<Chunk> list(KafkaSettings settings) {
        Map<String, Chunk> chunkByKey = new HashMap<>();
        try (TopicReader reader = new TopicReader(settings)) {
            reader.onBytes(BlobStore.topic(settings), record -> note(record, chunkByKey));
            reader.readTo(reader.ends(PATIENCE), PATIENCE);
        }
        return List.copyOf(chunkByKey.values());
    }

    private static void note(ConsumerRecord<String, byte[]> record, Map<String, Chunk> chunkByKey) {
        if (record.value() == null) {
            chunkByKey.remove(record.key());
        } else {
            chunkByKey.put(
                    record.key(),
                    new Chunk(record.partition(), record.key(), record.value().length, record.timestamp()));
        }
    }

    private static long bytes(List<Chunk> chunks) {
        return chunks.stream().mapToLong(Chunk::bytes).sum();
    }
}
