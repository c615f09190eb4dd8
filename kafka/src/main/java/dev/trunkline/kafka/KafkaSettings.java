package dev.trunkline.kafka;

import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.framing.Framing;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/**
 * Where a pipeline lives, and the one source of every Kafka client's properties.
 *
 * @param prefix starts the name of every topic and group, so that pipelines can share a cluster
 * @param clientProperties added to the properties of every client
 * @param limits what this process accepts from the topics
 * @param framing its use of a schema registry
 */
public record KafkaSettings(
        String bootstrapServers, String prefix, Map<String, String> clientProperties, Limits limits, Framing framing) {
    public static final String DEFAULT_PREFIX = "trunkline.";

    /** How soon every Trunkline client writes to, and reads, partitions that have been added. */
    public static final Duration PARTITIONS_KNOWN_WITHIN = Duration.ofSeconds(2);

    /** Kafka waits 100 ms before a retry, and a fresh cluster needs many while its coordinators load. */
    private static final int RETRY_BACKOFF_MILLIS = 20;

    private static final int PROBE_TIMEOUT_MILLIS = 2500;

    public KafkaSettings {
        if (!prefix.matches("[A-Za-z0-9._-]{0,100}")) {
            throw new BadInputException("the topic prefix \"" + prefix
                    + "\" must be at most 100 letters, digits, dots, hyphens and underscores");
        }
        clientProperties = Map.copyOf(clientProperties);
    }

    public KafkaSettings(String bootstrapServers, String prefix, Map<String, String> clientProperties, Limits limits) {
        this(bootstrapServers, prefix, clientProperties, limits, Framing.NONE);
    }

    public KafkaSettings(String bootstrapServers, String prefix, Map<String, String> clientProperties) {
        this(bootstrapServers, prefix, clientProperties, Limits.DEFAULTS);
    }

    public KafkaSettings(String bootstrapServers, String prefix) {
        this(bootstrapServers, prefix, Map.of());
    }

    public KafkaSettings withLimits(Limits chosen) {
        return new KafkaSettings(bootstrapServers, prefix, clientProperties, chosen, framing);
    }

    /** Reads other producers' requests through the registry and, if asked, writes Confluent's framing too. */
    public KafkaSettings withRegistry(String url, boolean writes) {
        return new KafkaSettings(
                bootstrapServers, prefix, clientProperties, limits, Framing.through(url, clientProperties, writes));
    }

    public String nameOf(Topic<?> topic) {
        return prefix + topic.name();
    }

    public String workerGroup() {
        return prefix + "workers";
    }

    public String scoutGroup() {
        return prefix + "scouts";
    }

    public String seriesGroup() {
        return prefix + "series";
    }

    public Map<String, Object> admin() {
        return with(Map.of());
    }

    /** For a first contact. A broker that is starting takes connections and stays silent, so another is soon tried. */
    Map<String, Object> probe() {
        return bootstrapServers.contains(",")
                ? with(Map.of(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, PROBE_TIMEOUT_MILLIS))
                : admin();
    }

    /** With one request in flight, a lone record leaves at once and a crowd of them leaves in batches. */
    public Map<String, Object> producer() {
        return with(Map.of(
                ProducerConfig.LINGER_MS_CONFIG,
                0,
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                1,
                ProducerConfig.METADATA_MAX_AGE_CONFIG,
                PARTITIONS_KNOWN_WITHIN.toMillis()));
    }

    /** For a stage's short transactions beside those of Streams, under an id that the same ACL covers. */
    public Map<String, Object> transactionalProducer(String stage) {
        return with(Map.of(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                prefix + stage + "-" + UUID.randomUUID(),
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                10_000,
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                1,
                ProducerConfig.BATCH_SIZE_CONFIG,
                256 << 10));
    }

    /**
     * One request is in flight. A partition that is still being created may refuse the first chunk and take the second,
     * and would then refuse the first as out of sequence until it expires.
     */
    Map<String, Object> blobProducer() {
        return with(Map.of(
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1,
                ProducerConfig.LINGER_MS_CONFIG, 0,
                ProducerConfig.COMPRESSION_TYPE_CONFIG, "zstd",
                ProducerConfig.COMPRESSION_ZSTD_LEVEL_CONFIG, 1));
    }

    Map<String, Object> reader() {
        return with(Map.of(
                ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                "read_committed",
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                false,
                ConsumerConfig.METADATA_MAX_AGE_CONFIG,
                PARTITIONS_KNOWN_WITHIN.toMillis(),
                // Closing a reader waits for its last fetch.
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                100));
    }

    Map<String, Object> rangeReader() {
        Map<String, Object> properties = reader();
        properties.remove(ConsumerConfig.METADATA_MAX_AGE_CONFIG);
        // A prefetch that waited at the end of the partition would hold up the next range.
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 2);
        return properties;
    }

    Map<String, Object> blobReader() {
        return with(Map.of(
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "none",
                ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                false,
                // A prefetch that waited at the end of the partition would hold up the next blob.
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                2));
    }

    /** A share consumer that takes exactly one task at a time. */
    public Map<String, Object> taskConsumer() {
        return with(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                workerGroup(),
                ConsumerConfig.SHARE_ACKNOWLEDGEMENT_MODE_CONFIG,
                "explicit",
                ConsumerConfig.SHARE_ACQUIRE_MODE_CONFIG,
                "record_limit",
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                1,
                // A busy slot does not poll while nobody claims its offer.
                ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG,
                (int) Duration.ofDays(1).toMillis(),
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                250));
    }

    /** The same, for the requests for frontiers and roll-outs. */
    public Map<String, Object> seriesConsumer() {
        Map<String, Object> properties = taskConsumer();
        properties.put(ConsumerConfig.GROUP_ID_CONFIG, seriesGroup());
        return properties;
    }

    /** A share consumer that looks over many tasks at a time, and is done with them by its next poll. */
    public Map<String, Object> scoutConsumer() {
        return with(Map.of(ConsumerConfig.GROUP_ID_CONFIG, scoutGroup(), ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 400));
    }

    /** An exactly-once Streams application. The names are spelt out because workers run without Kafka Streams. */
    public Map<String, Object> streams(String stage, Path stateFolder, short replicas) {
        Map<String, Object> properties = with(Map.of(
                "application.id", prefix + stage,
                "state.dir", stateFolder.toString(),
                "processing.guarantee", "exactly_once_v2",
                "replication.factor", (int) replicas,
                // Only a stage that is far behind waits this long: see Commits.
                "commit.interval.ms", 1000,
                // Work that ends in the background is noticed between polls.
                "poll.ms", 10,
                "max.task.idle.ms", -1,
                "producer.linger.ms", 2,
                "consumer.session.timeout.ms", 10_000,
                "consumer.fetch.max.wait.ms", 100));
        // A new instance copies a large state before it takes over, and Streams would look only every ten minutes.
        properties.put("probing.rebalance.interval.ms", 60_000);
        properties.put("topic.min.insync.replicas", Topic.fewestInSync(replicas));
        return properties;
    }

    private Map<String, Object> with(Map<String, Object> own) {
        Map<String, Object> properties = new HashMap<>();
        properties.put(CommonClientConfigs.RETRY_BACKOFF_MS_CONFIG, RETRY_BACKOFF_MILLIS);
        properties.put(CommonClientConfigs.METRIC_REPORTER_CLASSES_CONFIG, "");
        properties.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        properties.putAll(clientProperties);
        properties.putAll(own);
        properties.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        return properties;
    }

    /** Leaves out the client properties, which may hold secrets. */
    @Override
    public String toString() {
        return prefix + "* at " + bootstrapServers;
    }
}
