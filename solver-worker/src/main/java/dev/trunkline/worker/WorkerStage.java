package dev.trunkline.worker;

import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Stage;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A member of the workers' share group, which runs several tasks at once. */
public final class WorkerStage implements Stage {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerStage.class);
    private static final Duration STOPS_POLL = Duration.ofMillis(250);

    /** The shortest that a broker allows by default. A dead worker's task waits this long. */
    private static final Duration LOCK = Duration.ofSeconds(15);

    private final Searches searches = new Searches();
    private final List<Slot> slots = new ArrayList<>();
    private final List<CompletableFuture<Void>> threads = new ArrayList<>();
    private volatile boolean closing;

    private WorkerStage(Connection connection, int slotCount) {
        String name = ProcessHandle.current().pid() + "-"
                + UUID.randomUUID().toString().substring(0, 8);
        SlotActivity activity = new SlotActivity(System::nanoTime);
        for (int i = 0; i < slotCount; i++) {
            Slot slot = new Slot(connection, searches, activity, name, () -> closing);
            activity.idle(slot);
            slots.add(slot);
            threads.add(DaemonThreads.run("slot", slot));
        }
        threads.add(DaemonThreads.run("scout", new Scout(connection, searches, activity, name, () -> closing)));
        threads.add(DaemonThreads.run("stops", () -> followStops(connection.settings())));
    }

    /** Starts a worker that runs up to {@code slots} tasks at once. */
    public static Stage start(Connection connection, int slots) {
        configureGroups(connection.settings());
        return new WorkerStage(connection, slots);
    }

    /** These belong to the group, not to a client. The defaults would skip waiting tasks and run aborted ones. */
    private static void configureGroups(KafkaSettings settings) {
        ConfigResource group = new ConfigResource(ConfigResource.Type.GROUP, settings.workerGroup());
        ConfigResource scouts = new ConfigResource(ConfigResource.Type.GROUP, settings.scoutGroup());
        List<AlterConfigOp> wanted = List.of(
                set("share.auto.offset.reset", "earliest"),
                set("share.isolation.level", "read_committed"),
                set("share.record.lock.duration.ms", Long.toString(LOCK.toMillis())));
        try (Admin admin = Admin.create(settings.admin())) {
            Futures.join(admin.incrementalAlterConfigs(Map.of(group, wanted, scouts, wanted))
                    .all());
            allowMoreDeliveries(admin, group);
        } catch (KafkaException e) {
            throw BrokerException.of("cannot set up the share group " + settings.workerGroup(), e);
        }
    }

    /** A worker reports a task that others lost, and these deliveries let the report itself be lost and repeated. */
    private static void allowMoreDeliveries(Admin admin, ConfigResource group) {
        try {
            Futures.join(admin.incrementalAlterConfigs(Map.of(group, List.of(set("share.delivery.count.limit", "10"))))
                    .all());
        } catch (InvalidConfigurationException | InvalidRequestException e) {
            LOG.debug("The broker keeps its own limit on deliveries: {}", e.getMessage());
        }
    }

    private static AlterConfigOp set(String name, String value) {
        return new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET);
    }

    private void followStops(KafkaSettings settings) {
        while (!closing) {
            try (TopicReader reader = new TopicReader(settings)) {
                reader.on(Topic.STOPS, stop -> searches.stop(stop.getPlan(), stop.getRevision()));
                while (!closing) {
                    reader.poll(STOPS_POLL);
                }
            } catch (KafkaException e) {
                LOG.warn("The worker cannot read stops, and tries again: {}", e.toString());
                Utils.sleep(Slot.RETRY.toMillis());
            }
        }
    }

    @Override
    public CompletableFuture<Void> ready() {
        return CompletableFuture.allOf(slots.stream().map(Slot::ready).toArray(CompletableFuture<?>[]::new));
    }

    @Override
    public boolean isAlive() {
        // A thread that has met a newer task ends in good order, and a restart would only meet it again.
        return threads.stream().noneMatch(CompletableFuture::isCompletedExceptionally);
    }

    @Override
    public void close() {
        closing = true;
        threads.forEach(Futures::join);
    }
}
