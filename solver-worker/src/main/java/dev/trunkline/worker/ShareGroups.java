package dev.trunkline.worker;

import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The settings that belong to a share group, not to a client. A managed cluster may refuse to alter or even show them. */
final class ShareGroups {
    private static final Logger LOG = LoggerFactory.getLogger(ShareGroups.class);

    /** The defaults would skip waiting tasks and run aborted ones. */
    private static final List<ConfigEntry> NEEDED = List.of(
            new ConfigEntry("share.auto.offset.reset", "earliest"),
            new ConfigEntry("share.isolation.level", "read_committed"));

    /** The shortest that a broker allows by default. A dead worker's locked task waits this long. */
    private static final ConfigEntry LOCK = new ConfigEntry("share.record.lock.duration.ms", "15000");

    /** A worker reports a task that others lost, and these deliveries let the report itself be lost and repeated. */
    private static final ConfigEntry DELIVERIES = new ConfigEntry("share.delivery.count.limit", "10");

    private final Admin admin;
    private final ConfigResource group;

    /** Null if the broker does not tell. */
    private final @Nullable Config current;

    private ShareGroups(Admin admin, String name) {
        this.admin = admin;
        this.group = new ConfigResource(ConfigResource.Type.GROUP, name);
        this.current = read(admin, group);
    }

    /** Sets up a group that does the work, and any that only look on. Fails only if a needed value is known to be wrong. */
    static void configure(KafkaSettings settings, String working, String... watching) {
        try (Admin admin = Admin.create(settings.admin())) {
            new ShareGroups(admin, working).setUp(List.of(LOCK, DELIVERIES));
            for (String name : watching) {
                new ShareGroups(admin, name).setUp(List.of(LOCK));
            }
        } catch (KafkaException e) {
            throw BrokerException.of("cannot set up the share group " + working, e);
        }
    }

    private static @Nullable Config read(Admin admin, ConfigResource group) {
        try {
            return Futures.join(admin.describeConfigs(List.of(group)).all()).get(group);
        } catch (ApiException e) {
            LOG.debug(
                    "Cannot read the settings of {}: {}",
                    group.name(),
                    refusal(e).getMessage());
            return null;
        }
    }

    private void setUp(List<ConfigEntry> preferred) {
        List<ConfigEntry> wrong = NEEDED.stream().filter(this::differs).toList();
        ApiException refusal = alter(wrong);
        if (refusal != null && current == null) {
            LOG.warn(
                    "The broker neither shows nor alters the settings of the share group {}, which must have {}: {}",
                    group.name(),
                    text(wrong),
                    refusal.getMessage());
            return;
        }
        if (refusal != null) {
            throw new BrokerException(
                    "the share group " + group.name() + " needs " + text(wrong) + ", which the broker refuses to set ("
                            + refusal.getMessage()
                            + "); have an administrator run kafka-configs.sh --alter --entity-type groups --entity-name "
                            + group.name() + " --add-config " + text(wrong),
                    refusal);
        }
        // One at a time, since a broker may know one and not the other.
        for (ConfigEntry setting : preferred) {
            refusal = differs(setting) ? alter(List.of(setting)) : null;
            if (refusal != null) {
                LOG.info(
                        "The share group {} does without {}: {}",
                        group.name(),
                        text(List.of(setting)),
                        refusal.getMessage());
            }
        }
    }

    private boolean differs(ConfigEntry wanted) {
        ConfigEntry found = current == null ? null : current.get(wanted.name());
        return found == null || !wanted.value().equalsIgnoreCase(found.value());
    }

    /** Returns why the broker refuses, or null. */
    private @Nullable ApiException alter(List<ConfigEntry> settings) {
        if (settings.isEmpty()) {
            return null;
        }
        List<AlterConfigOp> changes = settings.stream()
                .map(setting -> new AlterConfigOp(setting, AlterConfigOp.OpType.SET))
                .toList();
        try {
            Futures.join(admin.incrementalAlterConfigs(Map.of(group, changes)).all());
            return null;
        } catch (ApiException e) {
            return refusal(e);
        }
    }

    /** A broker that does not answer has refused nothing. */
    private static ApiException refusal(ApiException e) {
        if (e instanceof RetriableException) {
            throw e;
        }
        return e;
    }

    private static String text(List<ConfigEntry> settings) {
        return settings.stream()
                .map(setting -> setting.name() + "=" + setting.value())
                .collect(Collectors.joining(","));
    }
}
