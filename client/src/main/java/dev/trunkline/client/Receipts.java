package dev.trunkline.client;

import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Receipt;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Utils;

/** Reads ingest's receipts on a thread of its own, and hands each to whoever expects it. Thread-safe. */
final class Receipts implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(250);

    private final Map<String, CompletableFuture<Receipt>> awaitedById = new ConcurrentHashMap<>();
    private final CompletableFuture<Void> listener;
    private volatile boolean closing;

    Receipts(KafkaSettings settings) {
        TopicReader reader = new TopicReader(settings).on(Topic.RECEIPTS, this::deliver);
        reader.onNewer(record -> failAll(new NewerRecordException(record)));
        reader.skipToEnd();
        this.listener = DaemonThreads.run("receipts", () -> listen(reader));
    }

    /** Call it before the request is sent. Complete the future yourself to stop waiting. */
    CompletableFuture<Receipt> expect(String requestId) {
        CompletableFuture<Receipt> answer = new CompletableFuture<>();
        awaitedById.put(requestId, answer);
        var unused = answer.whenComplete((done, failure) -> awaitedById.remove(requestId));
        return answer;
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

    private void failAll(RuntimeException cause) {
        awaitedById.values().forEach(answer -> answer.completeExceptionally(cause));
    }

    @Override
    public void close() {
        closing = true;
        Futures.join(listener);
        failAll(new KafkaException("closed before ingest answered"));
    }
}
