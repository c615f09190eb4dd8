package dev.trunkline.app.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.client.ConfirmingPublisher;
import dev.trunkline.client.Publisher;
import dev.trunkline.client.history.Plan;
import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Cancel;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.codec.Changes;
import dev.trunkline.schemas.codec.OptionRecords;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Sends requests to the pipeline. Each future gives the revision, or fails with the {@link HttpProblem} to send. */
final class Submissions implements AutoCloseable {
    private final Connection connection;
    private final PlanHistory history;
    private final Waits waits;
    private final Publisher publisher;
    private final ConfirmingPublisher confirming;

    /** Until the history has that revision, it knows only the ids of the instance that was replaced. */
    private final Cache<String, Long> recentSubmitByPlan =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(10)).build();

    Submissions(Connection connection, PlanHistory history, Waits waits) {
        this.connection = connection;
        this.history = history;
        this.waits = waits;
        this.publisher = new Publisher(connection);
        this.confirming = new ConfirmingPublisher(connection);
    }

    CompletableFuture<Long> submit(
            String plan, Instance instance, SolveOptions options, double changePenalty, @Nullable String key) {
        Problems.fitting(instance.problem(), options);
        Submit submit = new Submit(
                waits.forBroker(() -> publisher.upload(instance)), OptionRecords.toRecord(options), changePenalty);
        return confirmed(plan, submit, key).thenApply(revision -> {
            recentSubmitByPlan.asMap().merge(plan, revision, Math::max);
            return revision;
        });
    }

    /** A change that ingest is sure to accept does not wait for its receipt, which takes a transaction. */
    CompletableFuture<Long> change(String name, Change change, @Nullable String key) {
        waits.requireBroker();
        Plan plan = history.peek(name).orElse(null);
        if (key != null || plan == null || !isSureToApply(plan, change)) {
            return confirmed(name, change, key);
        }
        return waits.forAnswer(() -> publisher.sendAsync(name, change)).thenApply(revision -> {
            plan.expect(revision);
            return revision;
        });
    }

    CompletableFuture<Long> cancel(String plan, @Nullable String key) {
        return confirmed(plan, new Cancel(), key);
    }

    /** Closing an edge or requiring a node can make a plan infeasible, which only ingest can tell. */
    private boolean isSureToApply(Plan plan, Change change) {
        Revision newest = plan.newestRevision().orElse(null);
        long submitted = Objects.requireNonNullElse(recentSubmitByPlan.getIfPresent(plan.name()), 0L);
        if (newest == null
                || newest.getNumber() < submitted
                || !change.getStatus().isEmpty()
                || !change.getRequired().isEmpty()) {
            return false;
        }
        try {
            Changes.check(connection.instances().of(newest.getInstance()), change);
            return true;
        } catch (BadInputException leftForIngestToRefuse) {
            return false;
        }
    }

    private CompletableFuture<Long> confirmed(String plan, SpecificRecord action, @Nullable String key) {
        return waits.forAnswer(() -> confirming.send(plan, action, key)).thenApply(this::revisionOf);
    }

    private long revisionOf(Receipt receipt) {
        if (receipt.getOutcome() == ReceiptOutcome.REFUSED) {
            throw HttpProblem.of(receipt.getFailure());
        }
        history.note(receipt);
        return receipt.getRevision();
    }

    @Override
    public void close() {
        confirming.close();
    }
}
