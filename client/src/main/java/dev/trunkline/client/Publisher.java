package dev.trunkline.client;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Cancel;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.codec.Changes;
import dev.trunkline.schemas.codec.OptionRecords;
import dev.trunkline.schemas.codec.RequestNames;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests to a pipeline. A request's revision is known once Kafka has it; whether it is accepted takes ingest's
 * receipt. Only a publisher that has asked for receipts needs closing. Thread-safe.
 */
public final class Publisher implements AutoCloseable {
    /** A larger change travels as a blob. */
    private static final int LARGEST_INLINE_CHANGE = 500_000;

    private static final Duration RECEIPT_PATIENCE = Duration.ofSeconds(60);
    private static final Duration NUMBER_PATIENCE = Duration.ofSeconds(20);

    private final Connection connection;
    private @Nullable Receipts receipts;

    public Publisher(Connection connection) {
        this.connection = connection;
    }

    /** Stores an instance, so that any number of requests can refer to it. */
    public Blob upload(Instance instance) {
        return connection.instances().store(instance);
    }

    public long submit(String plan, Instance instance, SolveOptions options) {
        return submit(plan, upload(instance), options);
    }

    public long submit(String plan, Blob instance, SolveOptions options) {
        return submit(plan, instance, options, 0);
    }

    public long submit(String plan, Blob instance, SolveOptions options, double changePenalty) {
        return send(plan, submission(instance, options, changePenalty));
    }

    public static Submit submission(Blob instance, SolveOptions options, double changePenalty) {
        return new Submit(instance, OptionRecords.toRecord(options), changePenalty);
    }

    /** Whether a request's number is sure to be its offset plus one. With several partitions, ingest may raise it. */
    boolean knowsRevisions() {
        return !connection.spreadsRequests();
    }

    /**
     * Submits, and returns the number that the request has been given. Where only a receipt can tell, it waits some
     * seconds for that. If no ingest runs, it returns the number to expect.
     *
     * @throws RejectedException if a receipt refuses it
     */
    public long submitNumbered(String plan, Blob instance, SolveOptions options, double changePenalty) {
        if (knowsRevisions()) {
            return submit(plan, instance, options, changePenalty);
        }
        Request request = request(plan, null, submission(instance, options, changePenalty), Safeguards.NONE);
        CompletableFuture<Receipt> answer = receipts().expect(request.getId());
        long expected = RequestNames.revisionAt(connection.send(Topic.REQUESTS, plan, request));
        Receipt receipt = Futures.join(answer.completeOnTimeout(null, NUMBER_PATIENCE.toSeconds(), TimeUnit.SECONDS));
        if (receipt == null) {
            return expected;
        }
        RejectedException.throwIfRefused(receipt);
        return receipt.getRevision();
    }

    public long cancel(String plan) {
        return send(plan, new Cancel());
    }

    /** Sends a Submit, a Change or a Cancel, and returns its revision once Kafka has it. */
    public long send(String plan, SpecificRecord action) {
        return RequestNames.revisionAt(
                connection.send(Topic.REQUESTS, plan, request(plan, null, action, Safeguards.NONE)));
    }

    /** The same, without waiting. The future completes on a thread that must not be kept waiting. */
    CompletableFuture<Long> sendAsync(String plan, SpecificRecord action) {
        return connection
                .sendAsync(Topic.REQUESTS, plan, request(plan, null, action, Safeguards.NONE))
                .thenApply(RequestNames::revisionAt);
    }

    /**
     * Sends a request for ingest's receipt. The answer stays open for as long as no ingest runs, so give it a timeout.
     * It completes on a thread that must not be kept waiting.
     */
    public CompletableFuture<Receipt> confirm(String plan, SpecificRecord action, @Nullable String idempotencyKey) {
        return confirm(plan, null, action, Safeguards.NONE.withKey(idempotencyKey));
    }

    /** The same, where the plan is to start as a copy of another if one is named. */
    CompletableFuture<Receipt> confirm(
            String plan, @Nullable String copyOf, SpecificRecord action, Safeguards safeguards) {
        Request request = request(plan, copyOf, action, safeguards);
        CompletableFuture<Receipt> answer = receipts().expect(request.getId());
        var unused = connection.sendAsync(Topic.REQUESTS, plan, request).whenComplete((offset, failure) -> {
            if (failure != null) {
                answer.completeExceptionally(failure);
            }
        });
        return answer;
    }

    /**
     * Sends a request, to a new copy of another plan if one is named, and waits a minute at most for its receipt.
     *
     * @throws RejectedException if ingest refuses it
     */
    public Receipt accepted(String plan, @Nullable String copyOf, SpecificRecord action, Safeguards safeguards) {
        long seconds = RECEIPT_PATIENCE.toSeconds();
        Receipt receipt = Futures.join(
                confirm(plan, copyOf, action, safeguards).completeOnTimeout(null, seconds, TimeUnit.SECONDS));
        if (receipt == null) {
            throw new BrokerException(
                    "ingest has not answered in " + seconds + " s; the request may still apply once it runs");
        }
        RejectedException.throwIfRefused(receipt);
        return receipt;
    }

    /** Starts to read receipts now, so that the first request does not wait for that. */
    void prepareToConfirm() {
        receipts();
    }

    private synchronized Receipts receipts() {
        if (receipts == null) {
            receipts = new Receipts(connection.settings());
        }
        return receipts;
    }

    private Request request(String plan, @Nullable String copyOf, SpecificRecord action, Safeguards safeguards) {
        Request request = new Request(
                plan,
                action,
                UUID.randomUUID().toString(),
                safeguards.idempotencyKey(),
                copyOf,
                safeguards.condition());
        RequestNames.check(request);
        if (action instanceof Change change) {
            byte[] bytes = Changes.encode(change);
            if (bytes.length > LARGEST_INLINE_CHANGE) {
                request.setAction(connection.blobs().write(bytes));
            }
        }
        return request;
    }

    @Override
    public synchronized void close() {
        if (receipts != null) {
            receipts.close();
        }
    }
}
