package dev.trunkline.kafka;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.schemas.avro.Blob;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Fetches the chunks of one blob at a time, by their offsets. */
final class ChunkReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    private final String topic;
    private final Limits limits;
    private final KafkaConsumer<String, byte[]> consumer;

    ChunkReader(KafkaSettings settings) {
        this.topic = BlobStore.topic(settings);
        this.limits = settings.limits();
        this.consumer =
                new KafkaConsumer<>(settings.blobReader(), new StringDeserializer(), new ByteArrayDeserializer());
    }

    byte[] read(Blob blob) {
        limits.check(Limit.DECOMPRESSED, "the size of blob " + blob.getSha256(), blob.getSize());
        List<byte[]> chunks = new ArrayList<>();
        TopicPartition partition = new TopicPartition(topic, blob.getPartition());
        List<PartitionInfo> partitions = consumer.partitionsFor(topic);
        if (partitions.isEmpty()) {
            throw new UnknownTopicOrPartitionException("the broker does not know " + topic + " yet");
        } else if (!holds(partitions, blob) && !holds(partitionsNow(), blob)) {
            throw missing(blob, 0);
        }
        consumer.assign(List.of(partition));
        try {
            while (chunks.size() < blob.getOffsets().size()) {
                fetchMore(blob, partition, chunks);
                if (sizeOf(chunks) > blob.getSize()) {
                    throw new BadInputException(
                            "blob " + blob.getSha256() + " is corrupt: its chunks hold more than its size");
                }
            }
        } catch (OffsetOutOfRangeException e) {
            throw missing(blob, chunks.size());
        }
        return join(blob, chunks);
    }

    private static boolean holds(List<PartitionInfo> partitions, Blob blob) {
        return partitions.stream().anyMatch(known -> known.partition() == blob.getPartition());
    }

    /** The client's own knowledge may be minutes old, and the topic may have gained partitions since. */
    private List<PartitionInfo> partitionsNow() {
        return consumer.listTopics(PATIENCE).getOrDefault(topic, List.of());
    }

    private void fetchMore(Blob blob, TopicPartition partition, List<byte[]> chunks) {
        List<Long> offsets = blob.getOffsets();
        long wanted = offsets.get(chunks.size());
        if (wanted < 0) {
            throw missing(blob, chunks.size());
        }
        // Chunks of other blobs may lie in between.
        if (chunks.isEmpty() || consumer.position(partition) != wanted) {
            consumer.seek(partition, wanted);
        }
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        if (records.isEmpty() && (consumer.position(partition) > wanted || endOf(partition) <= wanted)) {
            throw missing(blob, chunks.size());
        }
        for (ConsumerRecord<String, byte[]> record : records) {
            int index = chunks.size();
            if (index < offsets.size() && record.offset() >= offsets.get(index)) {
                if (!BlobStore.chunkKey(blob, index).equals(record.key()) || record.value() == null) {
                    throw missing(blob, index);
                }
                chunks.add(record.value());
            }
        }
    }

    private long endOf(TopicPartition partition) {
        return Objects.requireNonNull(
                consumer.endOffsets(List.of(partition), PATIENCE).get(partition));
    }

    /** Sized by what has arrived, never by what the reference claims. */
    private static byte[] join(Blob blob, List<byte[]> chunks) {
        long size = sizeOf(chunks);
        if (size > LARGEST_ARRAY) {
            throw new BadInputException("blob " + blob.getSha256() + " is larger than 2 GiB");
        }
        byte[] content = new byte[(int) size];
        chunks.forEach(ByteBuffer.wrap(content)::put);
        return content;
    }

    private static long sizeOf(List<byte[]> chunks) {
        return chunks.stream().mapToLong(chunk -> chunk.length).sum();
    }

    private BadInputException missing(Blob blob, int index) {
        return new BadInputException("chunk " + index + " of blob " + blob.getSha256() + " is missing from " + topic);
    }

    @Override
    public void close() {
        consumer.close();
    }
}
