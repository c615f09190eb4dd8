package dev.trunkline.kafka;

import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the cluster how long it keeps records, since an operator may have changed that. */
public final class Retention {
    private Retention() {}

    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);

    /** The time before which one of these topics may have lost records. */
    public static long horizonMillis(KafkaSettings settings, List<Topic<?>> topics) {
        try (Admin admin = Admin.create(settings.admin())) {
            return topics.stream()
                    .mapToLong(topic -> millisOf(admin, settings.nameOf(topic), topic))
                    .filter(retention -> retention >= 0)
                    .map(retention -> System.currentTimeMillis() - retention)
                    .max()
                    .orElse(Long.MIN_VALUE);
        }
    }

    private static long millisOf(Admin admin, String name, Topic<?> topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
        try {
            Config config = Objects.requireNonNull(
                    Futures.join(admin.describeConfigs(List.of(resource)).all()).get(resource));
            return Long.parseLong(config.get(TopicConfig.RETENTION_MS_CONFIG).value());
        } catch (AuthorizationException e) {
            LOG.warn(
                    "The cluster refuses DescribeConfigs, so {} is taken to keep its records for {} days",
                    name,
                    topic.retention().toDays());
            return topic.retention().toMillis();
        }
    }
}
