package dev.trunkline.app.http;

import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The requests that are waiting. They hold no thread, and end when the broker goes or the server stops. */
final class Waits implements AutoCloseable {
    private static final Duration BETWEEN_CHECKS = Duration.ofMillis(250);
    private static final Duration LONGEST_FOR_ANSWER = Duration.ofMinutes(2);
    private static final String UNSURE =
            "; the request may still take effect, so retry it with the same Idempotency-Key";

    private final PlanHistory history;
    private final ExecutorService background = Executors.newCachedThreadPool(DaemonThreads.named("http"));
    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, DaemonThreads.named("http-timer"));
    private final Set<CompletableFuture<?>> writes = ConcurrentHashMap.newKeySet();
    private final Set<CompletableFuture<?>> reads = ConcurrentHashMap.newKeySet();
    private volatile boolean draining;

    Waits(PlanHistory history) {
        this.history = history;
        timer.setRemoveOnCancelPolicy(true);
        var unused = every(BETWEEN_CHECKS, this::failWritesWithoutBroker);
    }

    /** For what must not run on one of Kafka's threads, such as writing to a client. */
    Executor background() {
        return background;
    }

    boolean isDraining() {
        return draining;
    }

    void requireBroker() {
        if (!history.isCurrent()) {
            throw HttpProblem.unavailable("the broker does not answer");
        }
    }

    /** Runs a call that blocks on the broker, and gives up on it long before Kafka's client would. */
    <T> T forBroker(Supplier<T> call) {
        return Futures.join(forAnswer(() -> CompletableFuture.completedFuture(call.get())));
    }

    /** Sends a request, and waits for its answer for as long as one can be expected. */
    <T> CompletableFuture<T> forAnswer(Supplier<CompletableFuture<T>> send) {
        requireBroker();
        CompletableFuture<T> answer = track(writes, new CompletableFuture<>());
        // A producer blocks while it looks for a broker.
        background.execute(() -> relay(send, answer));
        until(
                answer,
                LONGEST_FOR_ANSWER,
                () -> answer.completeExceptionally(
                        HttpProblem.unavailable("the pipeline has not answered within two minutes" + UNSURE)));
        return answer;
    }

    private static <T> void relay(Supplier<CompletableFuture<T>> send, CompletableFuture<T> answer) {
        try {
            CompletableFuture<T> sent = send.get();
            var unused = sent.whenComplete((value, failure) -> {
                if (failure == null) {
                    answer.complete(value);
                } else {
                    answer.completeExceptionally(failure);
                }
            });
            var unusedToo = answer.whenComplete((value, failure) -> sent.cancel(false));
        } catch (RuntimeException | OutOfMemoryError e) {
            answer.completeExceptionally(e);
        }
    }

    /** Waits for news. Draining fails the future, since the news may never come. */
    <T> CompletableFuture<T> forNews(CompletableFuture<T> news) {
        var unused = track(reads, news);
        if (draining) {
            drain();
        }
        return news;
    }

    /** Runs the action after the delay, unless the future has completed by then. */
    void until(CompletableFuture<?> future, Duration delay, Runnable action) {
        ScheduledFuture<?> alarm = timer.schedule(action, delay.toMillis(), TimeUnit.MILLISECONDS);
        var unused = future.whenComplete((value, failure) -> alarm.cancel(false));
    }

    ScheduledFuture<?> every(Duration period, Runnable action) {
        return timer.scheduleWithFixedDelay(action, period.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Ends the waits for news. Writes go on to their answers. */
    void drain() {
        draining = true;
        reads.forEach(read -> read.completeExceptionally(HttpProblem.unavailable("the server is stopping")));
    }

    private void failWritesWithoutBroker() {
        if (!history.isCurrent()) {
            writes.forEach(write ->
                    write.completeExceptionally(HttpProblem.unavailable("the broker has stopped answering" + UNSURE)));
        }
    }

    @SuppressWarnings("CollectionUndefinedEquality") // Futures are held by identity.
    private static <T> CompletableFuture<T> track(Set<CompletableFuture<?>> open, CompletableFuture<T> future) {
        open.add(future);
        var unused = future.whenComplete((value, failure) -> open.remove(future));
        return future;
    }

    @Override
    public void close() {
        timer.shutdownNow();
        background.shutdownNow();
    }
}
