package dev.trunkline.app.cli;

import dev.trunkline.app.broker.EmbeddedBroker;
import dev.trunkline.kafka.KafkaSettings;
import java.util.concurrent.atomic.AtomicInteger;
import org.testcontainers.kafka.KafkaContainer;

/** The one place where tests get a broker. They share it, each pipeline under a prefix of its own. */
final class TestBroker {
    /** The testcontainers profile sets it. */
    private static final String IMAGE = System.getProperty("trunkline.test.image");

    private static final String SERVERS = IMAGE == null ? startEmbedded() : startContainer();
    private static final AtomicInteger PIPELINES = new AtomicInteger();

    private TestBroker() {}

    static KafkaSettings newPipeline() {
        return new KafkaSettings(SERVERS, "test" + PIPELINES.incrementAndGet() + ".");
    }

    private static String startEmbedded() {
        EmbeddedBroker broker = EmbeddedBroker.start(null, EmbeddedBroker.ANY_PORT);
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        return broker.bootstrapServers();
    }

    /** Testcontainers removes it when the tests end. */
    private static String startContainer() {
        KafkaContainer container = new KafkaContainer(IMAGE)
                .withEnv("KAFKA_SHARE_COORDINATOR_STATE_TOPIC_REPLICATION_FACTOR", "1")
                .withEnv("KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR", "1")
                .withEnv("KAFKA_GROUP_SHARE_MIN_HEARTBEAT_INTERVAL_MS", "200")
                .withEnv("KAFKA_GROUP_SHARE_HEARTBEAT_INTERVAL_MS", "200");
        container.start();
        return container.getBootstrapServers();
    }
}
