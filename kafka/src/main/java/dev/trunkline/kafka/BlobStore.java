package dev.trunkline.kafka;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.codec.SchemaVersions;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Keeps content of any size under Kafka's default message limit. A reference lists the offsets of its chunks, so
 * reading never scans the topic. Thread-safe.
 */
public final class BlobStore implements Blobs, AutoCloseable {
    /** Small, because every task and candidate repeats its revision's blobs. */
    private static final int LARGEST_INLINE = 16 * 1024;

    /** Before compression, which is when the producer applies its limit. */
    private static final int CHUNK_BYTES = 900_000;

    private static final int PARTITIONS = 4;
    private static final Duration COMPACTION_LAG = Duration.ofDays(7);

    private final Blobs inline = new InlineBlobs();
    private final KafkaSettings settings;
    private final Producer<String, byte[]> producer;
    private final Queue<ChunkReader> idleReaders = new ConcurrentLinkedQueue<>();
    private volatile boolean closed;

    BlobStore(KafkaSettings settings) {
        this.settings = settings;
        this.producer = new KafkaProducer<>(settings.blobProducer(), new StringSerializer(), new ByteArraySerializer());
    }

    /** Compacted, not timed: a plan may need its graph for years. Keys never repeat, so only a tombstone removes. */
    public static NewTopic definition(KafkaSettings settings, short replicas) {
        return new NewTopic(topic(settings), PARTITIONS, replicas)
                .configs(Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG,
                        TopicConfig.CLEANUP_POLICY_COMPACT,
                        TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG,
                        Topic.fewestInSync(replicas),
                        // Tombstones are so small that they alone would never set compaction off.
                        TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG,
                        Long.toString(COMPACTION_LAG.toMillis()),
                        // A chunk's age must not depend on a client's clock.
                        TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
                        "LogAppendTime"));
    }

    /**
     * Loads the chunks' compression now. Its library is unpacked into the temporary folder at its first use, and a JVM
     * tries that only once, so a disk that was full at that moment would fail every large graph from then on.
     */
    public static void loadCompression() {
        try {
            Class.forName("com.github.luben.zstd.Zstd");
        } catch (ClassNotFoundException | LinkageError e) {
            throw new BrokerException(
                    "cannot load the zstd library through the temporary folder " + System.getProperty("java.io.tmpdir")
                            + ", which must exist, have room and allow programs to run; -Djava.io.tmpdir in JAVA_OPTS names another",
                    e);
        }
    }

    public static String topic(KafkaSettings settings) {
        return settings.prefix() + "blobs";
    }

    /** What the keys of a blob's chunks start with. It ends at their last slash. */
    public static String keyPrefix(Blob blob) {
        return blob.getSha256() + "/" + blob.getUpload() + "/";
    }

    static String chunkKey(Blob blob, int index) {
        return keyPrefix(blob) + index;
    }

    /** Returns the reference once Kafka has the content. */
    @Override
    public Blob write(byte[] content) {
        if (content.length <= LARGEST_INLINE) {
            return inline.write(content);
        }
        Blob blob = new Blob(sha256(content), (long) content.length, null, null, 0, List.of());
        String topic = topic(settings);
        blob.setUpload(SchemaVersions.uploadName(content));
        blob.setPartition(Math.floorMod(
                blob.getSha256().hashCode(), producer.partitionsFor(topic).size()));
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        for (long start = 0; start < content.length; start += CHUNK_BYTES) {
            byte[] chunk =
                    Arrays.copyOfRange(content, (int) start, (int) Math.min(content.length, start + CHUNK_BYTES));
            sent.add(producer.send(
                    new ProducerRecord<>(topic, blob.getPartition(), chunkKey(blob, sent.size()), chunk)));
        }
        blob.setOffsets(sent.stream().map(chunk -> Futures.join(chunk).offset()).toList());
        return blob;
    }

    @Override
    public byte[] read(Blob blob) {
        return blob.getContent() == null ? checked(blob, fetch(blob)) : inline.read(blob);
    }

    static byte[] checked(Blob blob, byte[] content) {
        if (content.length != blob.getSize() || !sha256(content).equals(blob.getSha256())) {
            throw new BadInputException(
                    "blob " + blob.getSha256() + " is corrupt: its content does not match its size and hash");
        }
        return content;
    }

    private byte[] fetch(Blob blob) {
        ChunkReader reader = Objects.requireNonNullElseGet(idleReaders.poll(), () -> new ChunkReader(settings));
        try {
            return reader.read(blob);
        } finally {
            idleReaders.add(reader);
            if (closed) {
                closeIdleReaders();
            }
        }
    }

    /** Writes a tombstone for each of these chunks. Compaction then frees their space. */
    public void remove(int partition, Collection<String> chunkKeys) {
        chunkKeys.stream()
                .map(key -> producer.send(new ProducerRecord<>(topic(settings), partition, key, null)))
                .toList()
                .forEach(Futures::join);
    }

    /** In lower-case hexadecimal. */
    public static String sha256(byte[] content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    private void closeIdleReaders() {
        for (ChunkReader reader = idleReaders.poll(); reader != null; reader = idleReaders.poll()) {
            reader.close();
        }
    }

    @Override
    public void close() {
        closed = true;
        producer.close(Duration.ZERO);
        closeIdleReaders();
    }
}
