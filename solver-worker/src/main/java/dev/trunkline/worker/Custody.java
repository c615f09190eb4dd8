package dev.trunkline.worker;

import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Task;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds a slot its tasks, and sees that each is delivered again if the worker dies. A short task stays locked in the
 * queue, and a longer one moves to a lease.
 *
 * <p>The slot then goes on polling, and puts what it gets on offer, one task at a time. Kafka may have given it partitions
 * that no free slot has, and a consumer's last fetch can lock a task long after the poll that started it.
 */
final class Custody {
    private static final long LONGEST_LOCK_NANOS = Duration.ofMillis(250).toNanos();

    /** Any free slot would have claimed an offer by then. */
    private static final Duration UNWANTED = Duration.ofMillis(50);

    private final Intake intake;
    private final Leases leases;
    private final Searches searches;

    /** It has no holder while it is locked in the queue. */
    private @Nullable Lease current;

    private @Nullable Lease following;
    private @Nullable Lease offered;
    private long sinceNanos;
    private boolean isQueuesTurn;

    Custody(Intake intake, Leases leases, Searches searches) {
        this.intake = intake;
        this.leases = leases;
        this.searches = searches;
    }

    /** The task to run now, or null if none comes within a moment. Offers go first, since they left the queue earlier. */
    @Nullable
    Lease next() {
        Lease found = following;
        following = null;
        if (found == null && !isQueuesTurn) {
            found = leases.claim(Duration.ZERO, any -> true);
        }
        current = found == null ? intake.take(Slot.TICK) : found;
        isQueuesTurn = false;
        sinceNanos = System.nanoTime();
        return current != null && turnsToEarlierLane(current, Duration.ZERO) ? next() : current;
    }

    /** Is called often while the task runs. Returns false if the slot is to leave it for the next. */
    boolean keep() {
        Lease lease = Objects.requireNonNull(current);
        if (turnsToEarlierLane(lease, UNWANTED)) {
            return false;
        }
        if (lease.holder() == null && isLong()) {
            Lease held = leases.isUsable() ? leases.hold(lease) : null;
            if (held == null) {
                intake.renewIfDue();
                return true;
            }
            current = lease = held;
            intake.accept();
        }
        if (lease.holder() == null) {
            return true;
        }
        intake.flush();
        if (isLong()) {
            passOn(lease.task().getRevision());
        }
        return true;
    }

    private boolean isLong() {
        return System.nanoTime() - sinceNanos > LONGEST_LOCK_NANOS;
    }

    /** A revision's tasks share its time, and where not all get a slot, the first ones matter most. */
    private boolean turnsToEarlierLane(Lease lease, Duration age) {
        Task task = lease.task();
        if (following != null || task.getIndex() == 0 || task.getRevision().getDeadline() == null) {
            return false;
        }
        following = leases.claim(
                age,
                open -> open.task().getIndex() < task.getIndex()
                        && Searches.Key.of(open.task().getRevision()).equals(Searches.Key.of(task.getRevision())));
        if (following == null) {
            return false;
        }
        current = null;
        offer(lease);
        return true;
    }

    /** Returns whether Kafka has confirmed it. */
    private boolean offer(Lease lease) {
        boolean isWritten = leases.offer(lease.passedOn());
        if (lease.holder() == null && isWritten) {
            intake.accept();
            intake.flush();
        } else if (lease.holder() == null) {
            intake.giveBack();
        }
        return isWritten;
    }

    private void passOn(Revision running) {
        if (offered != null && leases.isOnOffer(offered)) {
            if (!searches.isStopped(offered.task().getRevision())) {
                return;
            }
            leases.end(offered);
        }
        offered = null;
        Lease delivered = intake.take(Duration.ZERO);
        if (delivered == null) {
            return;
        }
        if (searches.isStopped(running)) {
            following = delivered;
        } else if (offer(delivered)) {
            offered = delivered;
        }
    }

    /** The task needs no more work. */
    void end() {
        Lease lease = Objects.requireNonNull(current);
        current = null;
        if (lease.holder() == null) {
            intake.accept();
        } else {
            intake.flush();
            leases.end(lease);
            // A run of short offers would otherwise starve the slot's own partitions.
            isQueuesTurn = !isLong();
        }
    }

    /** After a fault, which counts against the task. */
    void giveBack() {
        Lease failed = current;
        current = null;
        if (failed != null && failed.holder() != null) {
            leases.offer(failed.givenBack());
        }
        close();
    }

    /** Hands over whatever the slot has. */
    void close() {
        for (Lease lease : new Lease[] {current, following}) {
            if (lease != null && lease.holder() != null) {
                leases.offer(lease.passedOn());
            }
        }
        current = null;
        following = null;
        intake.giveBack();
    }
}
