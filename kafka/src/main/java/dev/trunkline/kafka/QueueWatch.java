package dev.trunkline.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListShareGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.SharePartitionOffsetInfo;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the broker every second how many tasks are unfinished, and so also learns whether it answers. Thread-safe. */
public final class QueueWatch {
    private static final Logger LOG = LoggerFactory.getLogger(QueueWatch.class);
    private static final int PATIENCE_MILLIS = 5000;

    private final ScheduledExecutorService clock =
            Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("queue"));
    private final KafkaSettings settings;
    private final String tasks;
    private final LeaseCount leases;
    private @Nullable Admin admin;
    private volatile long depth;
    private volatile boolean brokerAnswers = true;
    private boolean started;
    private boolean failing;

    QueueWatch(KafkaSettings settings) {
        this.settings = settings;
        this.tasks = settings.nameOf(Topic.TASKS);
        this.leases = new LeaseCount(settings);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Closing ends it.
    synchronized void start() {
        if (!started && !clock.isShutdown()) {
            started = true;
            clock.scheduleWithFixedDelay(this::look, 1, 1, TimeUnit.SECONDS);
        }
    }

    /** The tasks that wait or run, as last seen. Until a worker has passed it, a transaction's marker counts too. */
    public long depth() {
        return depth;
    }

    public boolean brokerAnswers() {
        return brokerAnswers;
    }

    private void look() {
        try {
            depth = measure(admin());
            if (failing) {
                LOG.info("The broker answers again");
            }
            failing = false;
            brokerAnswers = true;
        } catch (KafkaException e) {
            if (!failing && !clock.isShutdown()) {
                LOG.warn("Cannot read the depth of the queue at {}: {}", settings.bootstrapServers(), e.toString());
            }
            failing = true;
            brokerAnswers = e instanceof AuthorizationException;
        }
    }

    private long measure(Admin client) {
        Map<TopicPartition, SharePartitionOffsetInfo> progress = progress(client);
        long queued = 0;
        for (TopicPartitionInfo info : Futures.join(Objects.requireNonNull(
                        client.describeTopics(List.of(tasks)).topicNameValues().get(tasks)))
                .partitions()) {
            TopicPartition partition = new TopicPartition(tasks, info.partition());
            SharePartitionOffsetInfo known = progress.get(partition);
            // Without a lag, no worker has joined yet.
            queued += known != null && known.lag().isPresent()
                    ? known.lag().orElseThrow()
                    : offset(client, partition, OffsetSpec.latest()) - offset(client, partition, OffsetSpec.earliest());
        }
        return queued + leases.now(Duration.ofMillis(PATIENCE_MILLIS));
    }

    private Map<TopicPartition, SharePartitionOffsetInfo> progress(Admin client) {
        String group = settings.workerGroup();
        try {
            return Futures.join(client.listShareGroupOffsets(Map.of(group, new ListShareGroupOffsetsSpec()))
                    .partitionsToOffsetInfo(group));
        } catch (GroupIdNotFoundException e) {
            return Map.of();
        }
    }

    private static long offset(Admin client, TopicPartition partition, OffsetSpec which) {
        return Futures.join(client.listOffsets(Map.of(partition, which)).partitionResult(partition))
                .offset();
    }

    private synchronized Admin admin() {
        if (clock.isShutdown()) {
            throw new KafkaException("closed");
        }
        admin = Objects.requireNonNullElseGet(admin, this::connect);
        return admin;
    }

    private Admin connect() {
        Map<String, Object> properties = settings.admin();
        properties.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
        properties.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
        return Admin.create(properties);
    }

    synchronized void close() {
        clock.shutdownNow();
        leases.close();
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }
}
