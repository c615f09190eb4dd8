package dev.trunkline.app.broker;

import dev.trunkline.kafka.Futures;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.utils.Time;

/**
 * Removes what a lone broker's last run registered. Under that registration it would lead its partitions, unreachable,
 * until the old session is fenced. Kafka then takes the leaderless partitions for deleted and drops the markers of any
 * transaction that it was ending, which stays open for ever.
 */
final class StaleRegistration {
    private StaleRegistration() {}

    /** Runs the node for a moment as only a controller. */
    static void remove(Properties node) {
        String listeners = node.getProperty("listeners");
        String listener =
                listeners.substring(listeners.indexOf("CONTROLLER://")).split(",", 2)[0];
        Properties properties = new Properties();
        properties.putAll(node);
        properties.setProperty("process.roles", "controller");
        properties.setProperty("listeners", listener);
        properties.remove("advertised.listeners");
        KafkaConfig config = KafkaConfig.fromProps(properties, false);
        KafkaRaftServer controller = new KafkaRaftServer(config, Time.SYSTEM);
        try {
            controller.startup();
            unregister(config.nodeId(), listener.substring("CONTROLLER://".length()));
        } finally {
            controller.shutdown();
            controller.awaitShutdown();
        }
    }

    private static void unregister(int nodeId, String controller) {
        try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_CONTROLLERS_CONFIG, controller))) {
            Futures.join(admin.unregisterBroker(nodeId).all());
        } catch (BrokerIdNotRegisteredException ignored) {
            // The last run ended before it had registered.
        }
    }
}
