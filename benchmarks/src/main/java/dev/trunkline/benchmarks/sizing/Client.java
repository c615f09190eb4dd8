package dev.trunkline.benchmarks.sizing;

import dev.trunkline.benchmarks.cluster.Grids;
import dev.trunkline.client.Publisher;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import java.time.Duration;

/** Submits plans, each under a new name, and counts their final designs. Fails at a rejection. */
final class Client implements AutoCloseable {
    private final Connection connection;
    private final Publisher publisher;
    private final TopicReader reader;
    private int submitted;
    private int finished;

    Client(KafkaSettings settings) {
        connection = Connection.open(settings);
        publisher = new Publisher(connection);
        reader = new TopicReader(settings)
                .on(Topic.DESIGNS, design -> finished += design.getFinal$() ? 1 : 0)
                .on(Topic.REJECTIONS, rejection -> {
                    throw new IllegalStateException(
                            rejection.getStage() + ": " + rejection.getFailure().getReason());
                });
    }

    /** No two plans have the same grid, which a cache would notice. */
    void submit(int side, SolveOptions options) {
        submitted++;
        publisher.submit("plan-" + submitted, Grids.of(side, submitted), options);
    }

    /** Reads what has arrived, and returns how many plans have no final design yet. */
    int unfinished() {
        reader.poll(Duration.ZERO);
        return submitted - finished;
    }

    @Override
    public void close() {
        reader.close();
        connection.close();
    }
}
