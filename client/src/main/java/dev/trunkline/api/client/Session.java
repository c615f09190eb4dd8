package dev.trunkline.api.client;

import dev.trunkline.api.Design;
import dev.trunkline.bridge.ApiBridge;
import dev.trunkline.client.Submissions;
import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.schemas.avro.Revision;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** What the plans of one {@link Pipeline} share, and the waits that its closing ends. Thread-safe. */
final class Session {
    private final Set<Runnable> onClose = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final Connection connection;
    private final PlanHistory history;
    private final Submissions submissions;
    private final Duration requestTimeout;

    private Session(Connection connection, PlanHistory history, Duration requestTimeout) {
        this.connection = connection;
        this.history = history;
        this.submissions = new Submissions(connection, history);
        this.requestTimeout = requestTimeout;
    }

    static Session open(KafkaSettings settings, Duration requestTimeout) {
        Connection connection = Connection.open(settings);
        PlanHistory history = null;
        try {
            history = PlanHistory.follow(connection, new PlanHistory.Observer() {});
            return new Session(connection, history, requestTimeout);
        } catch (RuntimeException e) {
            if (history != null) {
                history.close();
            }
            connection.close();
            throw e;
        }
    }

    PlanHistory history() {
        checkOpen();
        return history;
    }

    /** The history, with every record that has been committed so far. */
    PlanHistory currentHistory() {
        return PublicFailures.reading(() -> {
            history().catchUp();
            return history;
        });
    }

    /** Sends a request, and returns its revision. */
    long request(Function<Submissions, CompletableFuture<Long>> send) {
        checkOpen();
        try {
            return await(send.apply(submissions), requestTimeout);
        } catch (TimeoutException e) {
            throw new PipelineException(
                    "the pipeline has not answered in " + requestTimeout.toMillis()
                            + " ms; the request may still take effect",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new PipelineException("interrupted; the request may still take effect", e);
        } catch (RuntimeException e) {
            checkOpen();
            throw PublicFailures.of(e);
        }
    }

    /** What the plan poses once its accepted changes have their revision. Empty if it does not exist. */
    Optional<PlanHistory.Posed> current(String plan) {
        try {
            Optional<Revision> revision = await(currentHistory().plan(plan).awaitCurrent(), requestTimeout);
            return PublicFailures.reading(() -> revision.map(history::posed));
        } catch (TimeoutException e) {
            throw new PipelineException(
                    "the last changes of plan \"" + plan + "\" have no revision after " + requestTimeout.toMillis()
                            + " ms",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new PipelineException("interrupted", e);
        } catch (NewerRecordException e) {
            throw PublicFailures.of(e);
        }
    }

    /** Cancels the future if it gives up, so that nothing goes on waiting in its place. */
    <T> T await(CompletableFuture<T> future, Duration timeout) throws InterruptedException, TimeoutException {
        Runnable cancel = () -> future.cancel(false);
        whenClosed(cancel);
        try {
            future.get(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | CancellationException thrownByJoin) {
            checkOpen();
        } finally {
            forget(cancel);
            cancel.run();
        }
        return Futures.join(future);
    }

    /** Fetches and checks a published design. Empty once retention has removed its revision. */
    Optional<Design> verified(dev.trunkline.schemas.avro.Design published) {
        return PublicFailures.reading(() -> history().verified(published).map(ApiBridge.get()::design));
    }

    void whenClosed(Runnable action) {
        onClose.add(action);
        if (closed.get()) {
            action.run();
        }
    }

    void forget(Runnable action) {
        onClose.remove(action);
    }

    private void checkOpen() {
        if (closed.get()) {
            throw new IllegalStateException("the pipeline's connection is closed");
        }
    }

    void close() {
        if (!closed.getAndSet(true)) {
            try (connection;
                    history;
                    submissions) {
                onClose.forEach(Runnable::run);
            }
        }
    }
}
