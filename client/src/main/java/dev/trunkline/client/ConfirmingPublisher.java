package dev.trunkline.client;

import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Daemons;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.Request;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Sends requests, any number at a time, and hands back ingest's receipt for each. Thread-safe. */
public final class ConfirmingPublisher implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(250);

    private final Map<String, CompletableFuture<Receipt>> awaitedById = new ConcurrentHashMap<>();
    private final Connection connection;
    private final Publisher publisher;
    private final CompletableFuture<Void> listener;
    private volatile boolean closing;

    public ConfirmingPublisher(Connection connection) {
        this.connection = connection;
        this.publisher = new Publisher(connection);
        TopicReader reader = new TopicReader(connection.settings()).on(Topic.RECEIPTS, this::deliver);
        reader.skipToEnd();
        this.listener = Daemons.run("receipts", () -> listen(reader));
    }

    /**
     * Sends a Submit, a Change or a Cancel. The answer stays open for as long as no ingest runs, so give it a timeout.
     * It completes on a thread that must not be kept waiting.
     */
    public CompletableFuture<Receipt> send(String plan, SpecificRecord action, @Nullable String idempotencyKey) {
        Request request = publisher.request(plan, action, idempotencyKey);
        CompletableFuture<Receipt> answer = new CompletableFuture<>();
        var unused = connection
                .sendAsync(Topic.REQUESTS, plan, register(request, answer))
                .whenComplete((offset, failure) -> {
                    if (failure != null) {
                        answer.completeExceptionally(failure);
                    }
                });
        return answer;
    }

    private Request register(Request request, CompletableFuture<Receipt> answer) {
        awaitedById.put(request.getId(), answer);
        CompletableFuture<Receipt> unused = answer.whenComplete((done, failure) -> awaitedById.remove(request.getId()));
        return request;
    }

    private void listen(TopicReader reader) {
        try (reader) {
            while (!closing) {
                try {
                    reader.poll(POLL);
                } catch (KafkaException e) {
                    failAll(e);
                    Utils.sleep(POLL.toMillis());
                }
            }
        }
    }

    private void deliver(Receipt receipt) {
        CompletableFuture<Receipt> answer =
                receipt.getRequestId() == null ? null : awaitedById.get(receipt.getRequestId());
        if (answer != null) {
            answer.complete(receipt);
        }
    }

    private void failAll(KafkaException cause) {
        awaitedById.values().forEach(answer -> answer.completeExceptionally(cause));
    }

    @Override
    public void close() {
        closing = true;
        Futures.join(listener);
        failAll(new KafkaException("closed before ingest answered"));
    }
}
