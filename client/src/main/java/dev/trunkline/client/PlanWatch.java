package dev.trunkline.client;

import dev.trunkline.client.history.DesignLookup;
import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.client.history.PlanLog;
import dev.trunkline.client.history.TrackedPlan;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Rejection;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Goes through one plan's designs as they come. It has a position in the history and no queue, so a slow reader costs
 * no memory and misses nothing. One thread uses it, and any may close it.
 */
public final class PlanWatch implements AutoCloseable {
    private final Semaphore news = new Semaphore(0);
    private final Runnable wake = news::release;
    private final PlanHistory history;
    private final TrackedPlan plan;
    private Iterator<StoredRecord<Design>> designs = Collections.emptyIterator();
    private final long deletedBefore;
    private long lastDesign;
    private long lastRejection;
    private volatile boolean closed;

    private PlanWatch(PlanHistory history, String name, long lastDesign, long lastRejection) {
        this.history = history;
        this.plan = history.plan(name);
        this.deletedBefore = plan.deletedAt();
        this.lastDesign = lastDesign;
        this.lastRejection = lastRejection;
        plan.watch(wake);
    }

    /** Starts at the plan's first design. The plan need not exist yet. */
    public static PlanWatch fromStart(PlanHistory history, String name) {
        return new PlanWatch(history, name, PlanLog.START, PlanLog.START);
    }

    /** Starts at the plan's newest design. The plan need not exist yet. */
    public static PlanWatch fromNewest(PlanHistory history, String name) {
        return history.peek(name).isEmpty()
                ? fromStart(history, name)
                : new PlanWatch(
                        history,
                        name,
                        history.designs().end(name) - 1,
                        history.rejections().end(name));
    }

    /** The next design, unless the timeout passes or the watch is closed first. */
    public Optional<Design> next(Duration timeout) throws InterruptedException {
        long start = System.nanoTime();
        long nanos = Math.max(0, TimeUnit.NANOSECONDS.convert(timeout));
        while (true) {
            news.drainPermits();
            if (closed) {
                return Optional.empty();
            }
            Design design = poll();
            if (design != null || !news.tryAcquire(nanos - (System.nanoTime() - start), TimeUnit.NANOSECONDS)) {
                return Optional.ofNullable(design);
            }
        }
    }

    /**
     * Hands over designs and rejections until the watch is closed or, if asked, the plan's newest revision has ended.
     *
     * @throws RejectedException if that revision ended with no final design
     */
    public void follow(Consumer<Design> onDesign, Consumer<Rejection> onRejection, boolean untilEnd)
            throws InterruptedException {
        while (!closed) {
            // Asked first, so that the design which it finds is among those that are handed over.
            DesignLookup end = plan.find(plan.status().revision(), true);
            for (Design design = poll(); design != null; design = poll()) {
                onDesign.accept(design);
            }
            for (StoredRecord<Rejection> rejection : history.rejections().after(plan.name(), lastRejection, 0)) {
                lastRejection = history.rejections().positionOf(rejection);
                onRejection.accept(rejection.value());
            }
            if (untilEnd && hasEnded(end)) {
                return;
            }
            news.acquire();
            news.drainPermits();
        }
    }

    private boolean hasEnded(DesignLookup end) {
        if (end instanceof DesignLookup.Rejected rejected) {
            throw new RejectedException(rejected.rejection().getFailure());
        } else if (end instanceof DesignLookup.Cancelled) {
            throw new RejectedException(FailureKind.FAILURE, "plan \"" + plan.name() + "\" was cancelled");
        } else if (end instanceof DesignLookup.Deleted deleted && deleted.revision() > deletedBefore) {
            throw new RejectedException(FailureKind.UNKNOWN_PLAN, "plan \"" + plan.name() + "\" was deleted");
        }
        return end instanceof DesignLookup.Found;
    }

    private @Nullable Design poll() {
        plan.checkReadable();
        if (!designs.hasNext()) {
            designs = history.designs().after(plan.name(), lastDesign, 0).iterator();
        }
        if (!designs.hasNext()) {
            return null;
        }
        StoredRecord<Design> design = designs.next();
        lastDesign = history.designs().positionOf(design);
        return design.value();
    }

    public boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        closed = true;
        plan.unwatch(wake);
        news.release();
    }
}
