package dev.trunkline.client.history;

import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.ProcessFaults;
import dev.trunkline.kafka.TopicReader;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a reader polling on a thread of its own, and watches whether the broker still answers. */
final class TopicFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicFeed.class);
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration BETWEEN_PROBES = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration REBUILD_PATIENCE = Duration.ofSeconds(60);

    private final TopicReader reader;
    private final ProcessFaults faults;
    private final BlockingQueue<CompletableFuture<Void>> waiting = new LinkedBlockingQueue<>();
    private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);
    private volatile boolean live;
    private volatile boolean current = true;
    private volatile boolean closed;

    TopicFeed(ProcessFaults faults, TopicReader reader) {
        this.faults = faults;
        this.reader = reader;
    }

    /** Reads what the topics hold, and then goes on in the background. */
    void start() {
        reader.readTo(reader.ends(REBUILD_PATIENCE), REBUILD_PATIENCE);
        live = true;
        running = DaemonThreads.run("history", this::follow);
    }

    boolean isLive() {
        return live;
    }

    boolean isCurrent() {
        return current;
    }

    void catchUp() {
        CompletableFuture<Void> caughtUp = new CompletableFuture<>();
        waiting.add(caughtUp);
        if (closed || !current) {
            caughtUp.completeExceptionally(new TimeoutException("the broker does not answer"));
        }
        Futures.join(caughtUp);
    }

    private void follow() {
        Instant nextProbe = Instant.now();
        while (!closed) {
            List<CompletableFuture<Void>> callers = new ArrayList<>();
            waiting.drainTo(callers);
            try {
                if (!callers.isEmpty() || Instant.now().isAfter(nextProbe)) {
                    reader.readTo(reader.ends(PATIENCE), PATIENCE);
                    current = true;
                    nextProbe = Instant.now().plus(BETWEEN_PROBES);
                    callers.forEach(caller -> caller.complete(null));
                }
                reader.poll(POLL);
            } catch (RuntimeException | OutOfMemoryError e) {
                if (current) {
                    LOG.warn("Cannot read the topics, and will keep trying: {}", e.toString());
                }
                current = false;
                callers.forEach(caller -> caller.completeExceptionally(e));
                if (faults.noteIfDenied("the history of the plans", e)) {
                    Utils.sleep(BETWEEN_PROBES.toMillis());
                }
            }
        }
        waiting.forEach(caller -> caller.completeExceptionally(new TimeoutException("the history is closed")));
    }

    @Override
    public void close() {
        closed = true;
        Futures.join(running);
        reader.close();
    }
}
