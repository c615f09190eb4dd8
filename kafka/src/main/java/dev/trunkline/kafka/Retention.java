package dev.trunkline.kafka;

import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;

/** Asks the cluster how long it keeps records, since an operator may have changed that. */
public final class Retention {
    private Retention() {}

    /** The time before which one of these topics may have lost records. */
    public static long horizonMillis(KafkaSettings settings, List<Topic<?>> topics) {
        List<ConfigResource> resources = topics.stream()
                .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, settings.nameOf(topic)))
                .toList();
        try (Admin admin = Admin.create(settings.admin())) {
            return Futures.join(admin.describeConfigs(resources).all()).values().stream()
                    .mapToLong(config -> Long.parseLong(
                            config.get(TopicConfig.RETENTION_MS_CONFIG).value()))
                    .filter(retention -> retention >= 0)
                    .map(retention -> System.currentTimeMillis() - retention)
                    .max()
                    .orElse(Long.MIN_VALUE);
        }
    }
}
