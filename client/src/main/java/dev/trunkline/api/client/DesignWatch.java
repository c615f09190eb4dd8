package dev.trunkline.api.client;

import dev.trunkline.api.Design;
import dev.trunkline.client.PlanWatch;
import java.time.Duration;
import java.util.Optional;

/**
 * A plan's designs as they are published. A slow reader misses none and costs no memory. One thread reads it, and any
 * may close it.
 */
public final class DesignWatch implements AutoCloseable {
    private final Session session;
    private final PlanWatch watch;
    private final Runnable stop;

    DesignWatch(Session session, PlanWatch watch) {
        this.session = session;
        this.watch = watch;
        this.stop = watch::close;
        session.whenClosed(stop);
    }

    /**
     * Waits for the next design. Empty if the timeout passes first.
     *
     * @throws IllegalStateException if the watch or its pipeline is closed, before or during the wait
     * @throws PipelineException if the design cannot be fetched
     */
    public Optional<Design> next(Duration timeout) throws InterruptedException {
        long startNanos = System.nanoTime();
        while (true) {
            var published = nextPublished(timeout.minusNanos(System.nanoTime() - startNanos));
            Optional<Design> design = published.flatMap(session::verified);
            if (published.isEmpty() || design.isPresent()) {
                return design;
            }
        }
    }

    private Optional<dev.trunkline.schemas.avro.Design> nextPublished(Duration timeout) throws InterruptedException {
        try {
            var published = watch.next(timeout);
            if (watch.isClosed()) {
                throw new IllegalStateException("the watch is closed");
            }
            return published;
        } catch (RuntimeException e) {
            throw PublicFailures.ofReading(e);
        }
    }

    @Override
    public void close() {
        session.forget(stop);
        watch.close();
    }
}
