package dev.trunkline.kafka;

import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Kept;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Series;
import dev.trunkline.schemas.avro.SeriesRequest;
import dev.trunkline.schemas.avro.Stop;
import dev.trunkline.schemas.avro.Task;
import dev.trunkline.schemas.avro.Transfer;
import dev.trunkline.schemas.avro.WarmStart;
import dev.trunkline.schemas.codec.Codec;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.utils.Utils;

/** A topic, with the type of its values and the settings that it is created with. Every key starts with a plan's name. */
public final class Topic<T extends SpecificRecord> {
    private static final Duration AUDIT_RETENTION = Duration.ofDays(90);
    private static final Duration WORK_RETENTION = Duration.ofDays(7);
    private static final Duration FOR_EVER = Duration.ofMillis(-1);

    /** A starting worker reads all renewals that have not been compacted, and the open segment never is. */
    private static final Duration LEASE_SEGMENT = Duration.ofMinutes(10);

    /** Shared by the topics that postprocess joins, and so the most postprocess instances that can be active. */
    private static final int PLAN_PARTITIONS = 4;

    /** It starts with one partition, where an offset plus one is the revision whatever partitioner a client uses. */
    public static final Topic<Request> REQUESTS = new Topic<>("requests", Request.class, 1, AUDIT_RETENTION);

    public static final Topic<Receipt> RECEIPTS = new Topic<>("receipts", Receipt.class, 1, AUDIT_RETENTION);

    public static final Topic<Revision> REVISIONS =
            new Topic<>("revisions", Revision.class, PLAN_PARTITIONS, AUDIT_RETENTION);

    /** With one partition the oldest task goes first. An operator may add more at any time. */
    public static final Topic<Task> TASKS = new Topic<>("tasks", Task.class, 1, WORK_RETENTION);

    /** The tasks that have left the queue and have not ended. One partition, whose order decides between two claims. */
    public static final Topic<Task> LEASES = new Topic<>("leases", Task.class, 1, FOR_EVER);

    public static final Topic<Candidate> CANDIDATES =
            new Topic<>("candidates", Candidate.class, PLAN_PARTITIONS, AUDIT_RETENTION);
    public static final Topic<Design> DESIGNS = new Topic<>("designs", Design.class, PLAN_PARTITIONS, AUDIT_RETENTION);
    public static final Topic<Rejection> REJECTIONS = new Topic<>("rejections", Rejection.class, 1, AUDIT_RETENTION);
    public static final Topic<Stop> STOPS = new Topic<>("stops", Stop.class, 1, WORK_RETENTION);

    /** Ingest gives it as many partitions as the requests have. */
    public static final Topic<WarmStart> WARM_STARTS = new Topic<>("warm-starts", WarmStart.class, 1, WORK_RETENTION);

    /** One partition: its offsets number the requests, and any idle worker can take any of them. */
    public static final Topic<SeriesRequest> SERIES_REQUESTS =
            new Topic<>("series-requests", SeriesRequest.class, 1, AUDIT_RETENTION);

    /** One partition, so that all readers agree on which answer to a request came first. */
    public static final Topic<Series> SERIES = new Topic<>("series", Series.class, 1, AUDIT_RETENTION);

    /** Compacted. One partition, so that it adds only one to a transaction. A key names a plan and a part of it. */
    public static final Topic<Kept> PLANS = new Topic<>("plans", Kept.class, 1, FOR_EVER);

    public static final List<Topic<?>> ALL = List.of(
            REQUESTS,
            RECEIPTS,
            REVISIONS,
            TASKS,
            LEASES,
            CANDIDATES,
            DESIGNS,
            REJECTIONS,
            STOPS,
            WARM_STARTS,
            PLANS,
            SERIES_REQUESTS,
            SERIES);

    /** Their readers rely on one order, so they are written to their first partition, however many they are given. */
    public static final List<Topic<?>> SINGLE_FILE = List.of(LEASES, PLANS, SERIES_REQUESTS, SERIES);

    /** Ingest creates it once the requests have several partitions. A key is the number of the partition to go to. */
    public static final Topic<Transfer> TRANSFERS = new Topic<>("ingest-transfers", Transfer.class, 1, AUDIT_RETENTION);

    private final String name;
    private final Codec<T> codec;
    private final int partitions;
    private final Duration retention;

    private Topic(String name, Class<T> type, int partitions, Duration retention) {
        this.name = name;
        this.codec = new Codec<>(type);
        this.partitions = partitions;
        this.retention = retention;
    }

    /** The name without its prefix. */
    public String name() {
        return name;
    }

    /** The partition that Kafka's Java producer chooses for a plan. */
    public static int partitionOf(String plan, int partitions) {
        return Utils.toPositive(Utils.murmur2(plan.getBytes(StandardCharsets.UTF_8))) % partitions;
    }

    /** How many it is created with. */
    public int partitions() {
        return partitions;
    }

    /** How long it is created to keep its records. */
    public Duration retention() {
        return retention;
    }

    public Codec<T> codec() {
        return codec;
    }

    /** Whether it keeps the last record of each key for ever, where a null value removes the key. */
    public boolean isCompacted() {
        return retention.equals(FOR_EVER);
    }

    /** Of three replicas, one may be down, and a record that is acknowledged is on two. */
    public static String fewestInSync(short replicas) {
        return Integer.toString(Math.max(1, replicas - 1));
    }

    public NewTopic definition(KafkaSettings settings, short replicas) {
        Map<String, String> configs = new HashMap<>(Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG,
                isCompacted() ? TopicConfig.CLEANUP_POLICY_COMPACT : TopicConfig.CLEANUP_POLICY_DELETE,
                TopicConfig.RETENTION_MS_CONFIG,
                Long.toString(retention.toMillis()),
                TopicConfig.RETENTION_BYTES_CONFIG,
                "-1",
                TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG,
                fewestInSync(replicas),
                // Retention must not depend on a client's clock.
                TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
                "LogAppendTime"));
        if (equals(LEASES)) {
            configs.put(TopicConfig.SEGMENT_MS_CONFIG, Long.toString(LEASE_SEGMENT.toMillis()));
            configs.put(TopicConfig.DELETE_RETENTION_MS_CONFIG, Long.toString(LEASE_SEGMENT.toMillis()));
        }
        return new NewTopic(settings.nameOf(this), partitions, replicas).configs(configs);
    }
}
