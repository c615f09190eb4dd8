package dev.trunkline.kafka.sweep;

import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.DaemonThreads;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sweeps the blobs in the background, at a fixed interval, until it is closed. */
public final class SweepSchedule implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SweepSchedule.class);

    /** Soon, so that a process that never lives for a whole interval sweeps too. */
    private static final Duration FIRST_DELAY = Duration.ofHours(1);

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("sweep"));

    /** An interval of zero never sweeps. */
    @SuppressWarnings("FutureReturnValueIgnored") // Each sweep logs its own failure.
    public SweepSchedule(Connection connection, Duration interval) {
        long millis = interval.toMillis();
        if (millis > 0) {
            timer.scheduleWithFixedDelay(
                    () -> sweep(connection), Math.min(millis, FIRST_DELAY.toMillis()), millis, TimeUnit.MILLISECONDS);
        }
    }

    private void sweep(Connection connection) {
        try {
            BlobSweep.Summary summary = BlobSweep.run(connection, false);
            LOG.info("Removed {} unused chunks of blobs, and kept {}", summary.removedChunks(), summary.keptChunks());
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!timer.isShutdown()) {
                LOG.warn("Unused blobs wait for the next sweep: {}", e.toString());
            }
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
