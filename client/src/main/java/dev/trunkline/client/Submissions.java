package dev.trunkline.client;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.client.history.TrackedPlan;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.InstanceCache;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Cancel;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.codec.Changes;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongConsumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Sends the requests of a client that keeps a history, which then shows the client's own writes. Each future gives the
 * revision, or fails with a {@link RejectedException}. It stays open for as long as no ingest runs; cancel it to stop
 * waiting. Thread-safe.
 */
public final class Submissions implements AutoCloseable {
    private final InstanceCache instances;
    private final PlanHistory history;
    private final Publisher publisher;

    /** Until the history has that revision, it knows only the ids of the instance that was replaced. */
    private final Cache<String, Long> recentSubmitByPlan =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(10)).build();

    public Submissions(Connection connection, PlanHistory history) {
        this.instances = connection.instances();
        this.history = history;
        this.publisher = new Publisher(connection);
        publisher.prepareToConfirm();
    }

    /** Stores an instance for {@link #submit}. */
    public Blob upload(Instance instance) {
        return publisher.upload(instance);
    }

    public CompletableFuture<Long> submit(
            String plan, Blob instance, SolveOptions options, double changePenalty, @Nullable String key) {
        return confirmed(
                plan,
                Publisher.submission(instance, options, changePenalty),
                key,
                revision -> recentSubmitByPlan.asMap().merge(plan, revision, Math::max));
    }

    /** A change that ingest is sure to accept does not wait for its receipt, which takes a transaction. */
    public CompletableFuture<Long> change(String name, Change change, @Nullable String key) {
        TrackedPlan plan = history.peek(name).orElse(null);
        if (key != null || plan == null || !isSureToApply(plan, change)) {
            return confirmed(name, change, key, revision -> {});
        }
        return publisher.sendAsync(name, change).thenApply(revision -> {
            plan.expect(revision);
            return revision;
        });
    }

    public CompletableFuture<Long> cancel(String plan, @Nullable String key) {
        return confirmed(plan, new Cancel(), key, revision -> {});
    }

    /** Closing an edge or requiring a node can make a plan infeasible, which only ingest can tell. */
    private boolean isSureToApply(TrackedPlan plan, Change change) {
        Revision newest = plan.newestRevision().orElse(null);
        long submitted = Objects.requireNonNullElse(recentSubmitByPlan.getIfPresent(plan.name()), 0L);
        if (newest == null
                || newest.getNumber() < submitted
                || !change.getStatus().isEmpty()
                || !change.getRequired().isEmpty()) {
            return false;
        }
        try {
            Instance instance = instances.of(newest.getInstance());
            Changes.check(instance, change);
            // There a cost may be a length, and a prize may ask for homes that a node lacks.
            return !instance.problem().hasPhysicalLimits()
                    && !Constraints.of(instance.terms()).any();
        } catch (BadInputException leftForIngestToRefuse) {
            return false;
        }
    }

    private CompletableFuture<Long> confirmed(
            String plan, SpecificRecord action, @Nullable String key, LongConsumer onAccepted) {
        CompletableFuture<Receipt> answer = publisher.confirm(plan, action, key);
        CompletableFuture<Long> revision = answer.thenApply(receipt -> {
            RejectedException.throwIfRefused(receipt);
            history.note(receipt);
            onAccepted.accept(receipt.getRevision());
            return receipt.getRevision();
        });
        var unused = revision.whenComplete((number, failure) -> answer.cancel(false));
        return revision;
    }

    @Override
    public void close() {
        publisher.close();
    }
}
