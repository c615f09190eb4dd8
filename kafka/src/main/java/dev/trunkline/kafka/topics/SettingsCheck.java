package dev.trunkline.kafka.topics;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;

import dev.trunkline.kafka.topics.Difference.Severity;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;

/** Compares one topic's settings with its definition. A setting that the cluster does not show passes. */
final class SettingsCheck {
    /** Kafka's default, which holds all that a producer sends by default. */
    private static final long AMPLE_MESSAGE_BYTES = 1_048_588;

    private static final long LARGEST_REQUEST_BYTES = 1_000_000;

    /** With less, an ordinary outage of a stage loses what waits for it. */
    private static final Duration SHORTEST_RETENTION = Duration.ofHours(1);

    private final NewTopic needed;
    private final Config actual;
    private final List<Difference> found = new ArrayList<>();

    private SettingsCheck(NewTopic needed, Config actual) {
        this.needed = needed;
        this.actual = actual;
    }

    static List<Difference> of(NewTopic needed, Config actual, int replicas) {
        SettingsCheck check = new SettingsCheck(needed, actual);
        if (check.needed(CLEANUP_POLICY_CONFIG).equals(CLEANUP_POLICY_COMPACT)) {
            check.lasting();
        } else {
            check.history();
        }
        check.messages();
        check.replication(replicas);
        return check.found;
    }

    private void lasting() {
        String policy = value(CLEANUP_POLICY_CONFIG);
        List<String> bounds = List.of(RETENTION_MS_CONFIG, RETENTION_BYTES_CONFIG).stream()
                .filter(setting -> number(setting) >= 0)
                .map(this::shown)
                .toList();
        if (policy.contains(CLEANUP_POLICY_DELETE) && !bounds.isEmpty()) {
            add(
                    Severity.LOSS,
                    CLEANUP_POLICY_CONFIG,
                    "which with " + String.join(" and ", bounds) + " removes what plans still need");
        } else if (actual.get(CLEANUP_POLICY_CONFIG) != null && !policy.contains(CLEANUP_POLICY_COMPACT)) {
            add(Severity.WARNING, CLEANUP_POLICY_CONFIG, "so its space is never freed");
        }
    }

    private void history() {
        if (value(CLEANUP_POLICY_CONFIG).contains(CLEANUP_POLICY_COMPACT)) {
            add(Severity.LOSS, CLEANUP_POLICY_CONFIG, "which removes all but the last record of each plan");
        }
        long retention = number(RETENTION_MS_CONFIG);
        if (retention >= 0 && retention < SHORTEST_RETENTION.toMillis()) {
            add(Severity.LOSS, RETENTION_MS_CONFIG, "less than an hour, which removes records that nobody has read");
        } else if (retention >= 0 && retention < Long.parseLong(needed(RETENTION_MS_CONFIG))) {
            add(Severity.WARNING, RETENTION_MS_CONFIG, "so its records go early");
        }
        if (number(RETENTION_BYTES_CONFIG) >= 0) {
            add(Severity.WARNING, RETENTION_BYTES_CONFIG, "so under load its records can go early, or unread");
        }
    }

    private void messages() {
        long largest = number(MAX_MESSAGE_BYTES_CONFIG);
        if (largest >= 0 && largest < AMPLE_MESSAGE_BYTES) {
            add(
                    largest < LARGEST_REQUEST_BYTES ? Severity.LOSS : Severity.WARNING,
                    MAX_MESSAGE_BYTES_CONFIG,
                    "which refuses the largest records",
                    Long.toString(AMPLE_MESSAGE_BYTES));
        }
        String clock = value(MESSAGE_TIMESTAMP_TYPE_CONFIG);
        if (!clock.isEmpty() && !clock.equals(needed.configs().getOrDefault(MESSAGE_TIMESTAMP_TYPE_CONFIG, clock))) {
            add(
                    Severity.WARNING,
                    MESSAGE_TIMESTAMP_TYPE_CONFIG,
                    "so a client with a wrong clock can make records go early");
        }
    }

    private void replication(int replicas) {
        long inSync = number(MIN_IN_SYNC_REPLICAS_CONFIG);
        if (replicas < needed.replicationFactor()) {
            found.add(new Difference(
                    Severity.WARNING,
                    needed.name() + " has a replication factor of " + replicas
                            + ", so a broker's loss can lose records; reassign it to " + needed.replicationFactor()));
        } else if (inSync >= 0 && inSync < Long.parseLong(needed(MIN_IN_SYNC_REPLICAS_CONFIG))) {
            add(Severity.WARNING, MIN_IN_SYNC_REPLICAS_CONFIG, "so an acknowledged record may be on one broker only");
        }
        if (replicas > 1 && value(UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG).equals("true")) {
            add(
                    Severity.WARNING,
                    UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG,
                    "so a broker that lacks records can become its leader",
                    "false");
        }
    }

    private void add(Severity severity, String setting, String effect) {
        add(severity, setting, effect, needed(setting));
    }

    private void add(Severity severity, String setting, String effect, String right) {
        found.add(new Difference(
                severity, needed.name() + " has " + shown(setting) + ", " + effect + "; set " + setting + "=" + right));
    }

    private String shown(String setting) {
        return setting + "=" + value(setting);
    }

    private String needed(String setting) {
        return Objects.requireNonNull(needed.configs().get(setting), setting);
    }

    private String value(String setting) {
        ConfigEntry entry = actual.get(setting);
        return entry == null || entry.value() == null ? "" : entry.value();
    }

    /** Negative for no limit, as Kafka has it. */
    private long number(String setting) {
        return value(setting).matches("[0-9]{1,18}") ? Long.parseLong(value(setting)) : -1;
    }
}
