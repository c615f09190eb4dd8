package dev.trunkline.worker;

import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The settings that belong to a share group, not to a client. The defaults would skip waiting tasks and run aborted ones. */
final class ShareGroups {
    private static final Logger LOG = LoggerFactory.getLogger(ShareGroups.class);

    /** The shortest that a broker allows by default. A dead worker's task waits this long. */
    private static final Duration LOCK = Duration.ofSeconds(15);

    private ShareGroups() {}

    /** Sets up a group that does the work, and any that only look on. */
    static void configure(KafkaSettings settings, String working, String... watching) {
        List<AlterConfigOp> wanted = List.of(
                set("share.auto.offset.reset", "earliest"),
                set("share.isolation.level", "read_committed"),
                set("share.record.lock.duration.ms", Long.toString(LOCK.toMillis())));
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        Stream.concat(Stream.of(working), Stream.of(watching)).forEach(name -> changes.put(group(name), wanted));
        try (Admin admin = Admin.create(settings.admin())) {
            Futures.join(admin.incrementalAlterConfigs(changes).all());
            allowMoreDeliveries(admin, group(working));
        } catch (KafkaException e) {
            throw BrokerException.of("cannot set up the share group " + working, e);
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

    private static ConfigResource group(String name) {
        return new ConfigResource(ConfigResource.Type.GROUP, name);
    }

    private static AlterConfigOp set(String name, String value) {
        return new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET);
    }
}
