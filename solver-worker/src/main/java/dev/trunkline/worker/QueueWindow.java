package dev.trunkline.worker;

import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.QueueWatch;
import dev.trunkline.kafka.Topic;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.SharePartitionOffsetInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;

/**
 * The tasks that the broker will hand to slots. They lie within a fixed number of offsets from the oldest unfinished
 * one, so a single long task can keep every later one from slots that are idle.
 */
final class QueueWindow implements AutoCloseable {
    private static final String WIDTH = "share.partition.max.record.locks";

    /** Kafka's default, for a broker that does not tell a group's own. */
    private static final long DEFAULT_WIDTH = 2000;

    private final Admin admin;
    private final String group;
    private final TopicPartition tasks;
    private final End end = new End(() -> start() + width());

    /** The window only moves on, so the broker is asked only about an offset beyond where it last ended. */
    static final class End {
        private final LongSupplier askBroker;
        private long known;

        End(LongSupplier askBroker) {
            this.askBroker = askBroker;
        }

        boolean isReachedBy(long offset) {
            if (offset >= known) {
                known = askBroker.getAsLong();
            }
            return offset >= known;
        }
    }

    QueueWindow(KafkaSettings settings) {
        admin = Admin.create(settings.admin());
        group = settings.workerGroup();
        tasks = new TopicPartition(settings.nameOf(Topic.TASKS), 0);
    }

    boolean excludes(long offset) {
        return end.isReachedBy(offset);
    }

    private long start() {
        SharePartitionOffsetInfo info = QueueWatch.progressOf(admin, group, tasks);
        return info == null ? 0 : info.startOffset();
    }

    private long width() {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.GROUP, group);
        Config config =
                Futures.join(admin.describeConfigs(List.of(resource)).all()).get(resource);
        ConfigEntry width = config == null ? null : config.get(WIDTH);
        return width == null || width.value() == null ? DEFAULT_WIDTH : Long.parseLong(width.value());
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
