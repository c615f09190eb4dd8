package dev.trunkline.client;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Cancel;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.codec.Changes;
import dev.trunkline.schemas.codec.OptionRecords;
import dev.trunkline.schemas.codec.RequestNames;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Sends requests to a pipeline. Each method returns the request's revision number once Kafka has it. */
public final class Publisher {
    /** A larger change travels as a blob. */
    private static final int LARGEST_INLINE_CHANGE = 500_000;

    private final Connection connection;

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
        return send(plan, new Submit(instance, OptionRecords.toRecord(options), 0.0));
    }

    public long cancel(String plan) {
        return send(plan, new Cancel());
    }

    /** Sends a Submit, a Change or a Cancel. */
    public long send(String plan, SpecificRecord action) {
        return RequestNames.revisionAt(connection.send(Topic.REQUESTS, plan, request(plan, action, null)));
    }

    /** The same, without waiting. The future completes on a thread that must not be kept waiting. */
    public CompletableFuture<Long> sendAsync(String plan, SpecificRecord action) {
        return connection
                .sendAsync(Topic.REQUESTS, plan, request(plan, action, null))
                .thenApply(RequestNames::revisionAt);
    }

    Request request(String plan, SpecificRecord action, @Nullable String idempotencyKey) {
        Request request = new Request(plan, action, UUID.randomUUID().toString(), idempotencyKey);
        RequestNames.check(request);
        if (action instanceof Change change) {
            byte[] bytes = Changes.encode(change);
            if (bytes.length > LARGEST_INLINE_CHANGE) {
                request.setAction(connection.blobs().write(bytes));
            }
        }
        return request;
    }
}
