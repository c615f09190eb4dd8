package dev.trunkline.kafka.streams;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells a stage that has recovered from one that is between two failures. Streams says of both that they run, so a
 * cause stands until the stage has run for longer than it took to fail before. Thread-safe.
 */
final class Relapses {
    private static final long SHORTEST_PROOF_MILLIS = 3000;
    /** A failure after a longer run than this is a new one. */
    private static final long LONGEST_RELAPSE_MILLIS = 60_000;

    private static final long PAUSE_STEP_MILLIS = 500;
    private static final long LONGEST_PAUSE_MILLIS = 5000;

    private @Nullable String cause;
    private boolean running;
    private long sinceMillis = now();
    private long proofMillis;
    private long count;

    synchronized void noteRunning(boolean runs) {
        settle();
        running = runs;
        sinceMillis = Math.max(sinceMillis, now());
    }

    /** Returns how long to wait before the next try. */
    synchronized Duration noteFailure(String newCause) {
        settle();
        proofMillis = count == 0 ? SHORTEST_PROOF_MILLIS : Math.max(SHORTEST_PROOF_MILLIS, 2 * ranMillis());
        long pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, PAUSE_STEP_MILLIS * count++);
        cause = newCause;
        sinceMillis = now() + pauseMillis;
        return Duration.ofMillis(pauseMillis);
    }

    synchronized Optional<String> current() {
        settle();
        return Optional.ofNullable(cause);
    }

    private void settle() {
        if (ranMillis() > proofMillis) {
            cause = null;
        }
        if (ranMillis() > LONGEST_RELAPSE_MILLIS) {
            count = 0;
        }
    }

    private long ranMillis() {
        return running ? Math.max(0, now() - sinceMillis) : 0;
    }

    private static long now() {
        return System.nanoTime() / 1_000_000;
    }
}
