package dev.trunkline.worker;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.kafka.Payloads;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Task;
import java.time.Instant;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;

/** The revisions that a worker is searching, and those that have been stopped. Thread-safe. */
final class Searches {
    /** Forgetting a stop only lets a stale task run to its end. */
    private static final int MOST_STOPS = 100_000;

    private final Baselines baselines = new Baselines();

    private final Cache<String, Long> stoppedByPlan =
            Caffeine.newBuilder().maximumSize(MOST_STOPS).build();

    /** Soft, so that a search whose stop never comes gives way when memory is short. */
    private final Cache<Key, Search> open = Caffeine.newBuilder().softValues().build();

    private final Cache<Key, Instant> starts =
            Caffeine.newBuilder().maximumSize(MOST_STOPS).build();

    record Key(String plan, long revision) {
        static Key of(Revision revision) {
            return new Key(revision.getPlan(), revision.getNumber());
        }
    }

    /** Notes that a slot, here or in another worker, runs a task of the revision. Returns when the first one began. */
    synchronized Instant begin(Revision revision) {
        return isStopped(revision) ? Instant.now() : starts.get(Key.of(revision), key -> Instant.now());
    }

    /** The task as it is to be run: the time that its revision has spent in the queue does not count. */
    Task begin(Task task) {
        return timedFrom(begin(task.getRevision()), task);
    }

    static Task timedFrom(Instant start, Task task) {
        Revision revision = task.getRevision();
        if (revision.getDeadline() == null) {
            return task;
        }
        Instant deadline = start.plusMillis(revision.getOptions().getTimeLimitMillis());
        return Task.newBuilder(task)
                .setRevision(Revision.newBuilder(revision).setDeadline(deadline).build())
                .build();
    }

    boolean hasBegun(Revision revision) {
        return starts.getIfPresent(Key.of(revision)) != null;
    }

    Search join(Revision revision) {
        // Tasks that saw each other's trees would depend on timing, which a work limit promises to rule out.
        return revision.getOptions().getWorkLimit() > 0 ? apart(revision) : shared(revision);
    }

    /** A search that shares nothing with the revision's others but the repair. */
    Search apart(Revision revision) {
        return new Search(() -> isStopped(revision), shared(revision).repair());
    }

    private synchronized Search shared(Revision revision) {
        Search fresh = new Search(() -> isStopped(revision), new Repair(baselines));
        return isStopped(revision) ? fresh : open.get(Key.of(revision), key -> fresh);
    }

    boolean isStopped(Revision revision) {
        Long stopped = stoppedByPlan.getIfPresent(revision.getPlan());
        return stopped != null && stopped >= revision.getNumber();
    }

    /** A revision's task is the first sign that the plan's earlier ones are superseded; their stop comes later. */
    void stopBefore(Revision revision) {
        stop(revision.getPlan(), revision.getPrevious());
    }

    /**
     * Hears what the other stages of this process write, so that the old search ends and the repair runs while ingest still
     * commits. Should that commit fail, a change is accepted all the same at the next try, which a submit may not be.
     */
    void foresee(SpecificRecord uncommitted, Payloads payloads) {
        if (uncommitted instanceof Revision revision && revision.getOrigin() != revision.getNumber()) {
            stopBefore(revision);
            if (!revision.getCancelled() && revision.getWarmStart() != null) {
                shared(revision).repair().startAhead(payloads, revision, () -> isStopped(revision));
            }
        }
    }

    /** Stops the plan's revisions up to this one. */
    synchronized void stop(String plan, long revision) {
        stoppedByPlan.asMap().merge(plan, revision, Math::max);
        Predicate<Key> ended = key -> key.plan().equals(plan) && key.revision() <= revision;
        open.asMap().keySet().removeIf(ended);
        starts.asMap().keySet().removeIf(ended);
    }
}
