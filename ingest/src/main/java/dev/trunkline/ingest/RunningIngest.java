package dev.trunkline.ingest;

import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Stage;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Ingest's Streams application, which is started again whenever {@code requests} has gained partitions. */
final class RunningIngest implements Stage {
    private static final Logger LOG = LoggerFactory.getLogger(RunningIngest.class);
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);
    private static final Duration BETWEEN_REMINDERS = Duration.ofMinutes(1);

    private final CountDownLatch closing = new CountDownLatch(1);
    private final Connection connection;
    private final RequestTopic requests;
    private final IntFunction<Stage> starter;
    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private volatile Stage current;
    private volatile boolean restarting;
    private volatile boolean failed;
    private int partitions;

    RunningIngest(Connection connection, RequestTopic requests, IntFunction<Stage> starter) {
        this.connection = connection;
        this.requests = requests;
        this.starter = starter;
        this.partitions = requests.prepare();
        this.current = starter.apply(partitions);
        followReadiness();
        DaemonThreads.named("partitions").newThread(this::watch).start();
    }

    private void followReadiness() {
        var unused = current.ready().whenComplete((done, failure) -> {
            if (failure == null) {
                ready.complete(null);
            } else if (!ready.completeExceptionally(failure)) {
                fail(failure);
            }
        });
    }

    private void watch() {
        Instant nextReminder = Instant.now().plus(BETWEEN_REMINDERS);
        while (!failed && rest(BETWEEN_LOOKS)) {
            look();
            if (Instant.now().isAfter(nextReminder)) {
                connection
                        .newerRecords()
                        .met()
                        .ifPresent(news -> LOG.warn("A record is still left for a newer release: {}", news));
                nextReminder = Instant.now().plus(BETWEEN_REMINDERS);
            }
        }
    }

    private void look() {
        try {
            if (requests.partitions() > partitions) {
                restarting = true;
                stopCurrent();
                int grown = requests.prepare();
                // A client that has yet to hear of them waits for no receipt, so its requests must precede the
                // handover.
                if (rest(KafkaSettings.PARTITIONS_KNOWN_WITHIN)) {
                    start(grown);
                }
            }
        } catch (RuntimeException e) {
            if (e instanceof BrokerException || BrokerException.isDenial(e)) {
                fail(e);
            } else {
                LOG.atLevel(restarting && closing.getCount() > 0 ? Level.WARN : Level.DEBUG)
                        .log("Ingest will look at the partitions of {} again: {}", requests.name(), e.toString());
            }
        }
    }

    private synchronized void stopCurrent() {
        current.close();
    }

    private synchronized void start(int grown) {
        if (closing.getCount() > 0) {
            LOG.info("Ingest starts again, on {} partitions", grown);
            current = starter.apply(grown);
            partitions = grown;
            restarting = false;
            followReadiness();
        }
    }

    private void fail(Throwable cause) {
        connection
                .faults()
                .noteFatal(
                        "ingest cannot take up the new partitions of " + requests.name() + ": " + cause.getMessage());
        failed = true;
        LOG.error(
                "Ingest cannot take up the new partitions of {}, whose requests wait: {}",
                requests.name(),
                cause.getMessage());
    }

    /** Returns false if the stage is closing. */
    private boolean rest(Duration time) {
        try {
            return !closing.await(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    @Override
    public CompletableFuture<Void> ready() {
        return ready;
    }

    @Override
    public boolean isAlive() {
        return !failed && (restarting || current.isAlive());
    }

    @Override
    public synchronized void close() {
        closing.countDown();
        current.close();
        requests.close();
    }
}
