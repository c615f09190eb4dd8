package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Await;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.codec.OptionRecords;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.avro.specific.SpecificRecord;

/** Sends requests, and keeps those that Kafka has acknowledged. Thread-safe, if each plan has one sender. */
final class Requests {
    /** @param totalPrize the plan's, once this request and all before it are applied */
    record Acknowledged(String plan, String id, double totalPrize) {}

    private final Connection connection;
    private final AtomicInteger sent = new AtomicInteger();
    private final List<Acknowledged> acknowledged = new CopyOnWriteArrayList<>();

    Requests(Connection connection) {
        this.connection = connection;
    }

    void submit(String plan, Instance instance, SolveOptions options) {
        Submit submit = new Submit(connection.instances().store(instance), OptionRecords.toRecord(options), 0.0);
        send(plan, submit, Arrays.stream(instance.nodes().prize()).sum());
    }

    /** Every other request has an idempotency key, so that a replay meets both sorts. */
    void send(String plan, SpecificRecord action, double totalPrize) {
        int number = sent.incrementAndGet();
        String id = "request-" + number;
        connection.send(Topic.REQUESTS, plan, new Request(plan, action, id, number % 2 == 0 ? id : null));
        acknowledged.add(new Acknowledged(plan, id, totalPrize));
    }

    List<Acknowledged> acknowledged() {
        return List.copyOf(acknowledged);
    }

    /** Waits for so many further acknowledgements, and returns all up to then. */
    List<Acknowledged> awaitMore(int count) {
        int wanted = acknowledged.size() + count;
        Await.until("Kafka to acknowledge a request", () -> acknowledged.size() >= wanted);
        return acknowledged();
    }
}
