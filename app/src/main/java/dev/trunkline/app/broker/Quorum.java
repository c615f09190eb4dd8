package dev.trunkline.app.broker;

import dev.trunkline.core.model.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;

/**
 * A broker's place among the nodes of a cluster on one machine. Every node is a controller too.
 *
 * @param node counts from 1
 * @param controllerPorts the port of each node's controller, in the order of the nodes
 * @param host the name by which clients and nodes reach every node
 */
public record Quorum(int node, List<Integer> controllerPorts, String host) {
    private static final int MOST_REPLICAS = 3;

    /** Kafka's default of 9 s allows for a network. A dead node's partitions wait this long for a new leader. */
    private static final String SESSION_MILLIS = "4000";

    public Quorum {
        controllerPorts = List.copyOf(controllerPorts);
        if (node < 1 || node > controllerPorts.size()) {
            throw new BadInputException("--node must be from 1 to " + controllerPorts.size() + ", not " + node);
        }
        if (Set.copyOf(controllerPorts).size() < controllerPorts.size() || controllerPorts.contains(0)) {
            throw new BadInputException("--controllers takes a different port for each node, none of them 0");
        }
        if (!host.matches("[A-Za-z0-9.-]+")) {
            throw new BadInputException("--advertised-host takes a name or an IPv4 address, not \"" + host + "\"");
        }
    }

    public Quorum(int node, List<Integer> controllerPorts) {
        this(node, controllerPorts, EmbeddedBroker.HOST);
    }

    static Quorum alone(int controllerPort) {
        return new Quorum(1, List.of(controllerPort));
    }

    boolean isAlone() {
        return controllerPorts.size() == 1;
    }

    int controllerPort() {
        return controllerPorts.get(node - 1);
    }

    /** Nodes format their folders without talking to each other, so they derive their id from what they share. */
    String newClusterId() {
        if (isAlone()) {
            return Uuid.randomUuid().toString();
        }
        UUID derived = UUID.nameUUIDFromBytes(controllerPorts.toString().getBytes(StandardCharsets.UTF_8));
        return new Uuid(derived.getMostSignificantBits(), derived.getLeastSignificantBits()).toString();
    }

    void configure(Properties properties, int port) {
        if (!host.equals(EmbeddedBroker.HOST)) {
            properties.setProperty(
                    "advertised.listeners",
                    "PLAINTEXT://" + host + ":" + port + ",CONTROLLER://" + host + ":" + controllerPort());
        }
        properties.setProperty("node.id", Integer.toString(node));
        properties.setProperty(
                "controller.quorum.voters",
                IntStream.range(0, controllerPorts.size())
                        .mapToObj(index -> (index + 1) + "@" + host + ":" + controllerPorts.get(index))
                        .collect(Collectors.joining(",")));
        if (!isAlone()) {
            replicate(properties);
        }
    }

    private void replicate(Properties properties) {
        int replicas = Math.min(MOST_REPLICAS, controllerPorts.size());
        for (String topic : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            properties.setProperty(topic + ".replication.factor", Integer.toString(replicas));
        }
        for (String minimum : List.of(
                "min.insync.replicas", "transaction.state.log.min.isr", "share.coordinator.state.topic.min.isr")) {
            properties.setProperty(minimum, Integer.toString(replicas - 1));
        }
        properties.setProperty("broker.session.timeout.ms", SESSION_MILLIS);
    }
}
