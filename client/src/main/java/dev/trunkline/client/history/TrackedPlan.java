package dev.trunkline.client.history;

import dev.trunkline.client.history.PlanStatus.Headline;
import dev.trunkline.client.history.PlanStatus.State;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Revision;
import java.time.Instant;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The newest facts about one plan. Topics are read side by side, so they may be told in any order. Thread-safe. */
public final class TrackedPlan {
    private static final int REMEMBERED_REJECTIONS = 32;

    private final String name;
    private final PlanLog<Design> designs;
    private final Set<Runnable> watchers = ConcurrentHashMap.newKeySet(1);
    private final NavigableMap<Long, Rejection> rejectionByRevision = new TreeMap<>();

    private long accepted;
    private long sent;
    private long updatedMillis;
    private @Nullable Revision newest;
    private @Nullable Published latest;
    private @Nullable Published latestFinal;
    private volatile @Nullable NewerRecordException unreadable;

    private record Published(Headline headline, Span place) {}

    TrackedPlan(String name, PlanLog<Design> designs) {
        this.name = name;
        this.designs = designs;
    }

    public String name() {
        return name;
    }

    /** The newest revision that has been read. Later requests may have been accepted. */
    public synchronized Optional<Revision> newestRevision() {
        return Optional.ofNullable(newest);
    }

    public synchronized PlanStatus status() {
        State state = state();
        return new PlanStatus(
                name,
                isAwaitingReceipt() ? sent : accepted,
                state,
                newest == null ? null : newest.getProblem(),
                Instant.ofEpochMilli(updatedMillis),
                latest == null ? null : latest.headline(),
                state == State.FAILED ? rejectionByRevision.get(accepted) : null);
    }

    /** Has the design's homes counted if its record does not state them. That may wait for Kafka, so it holds no lock. */
    PlanStatus status(Function<Design, Optional<Double>> countHomes) {
        PlanStatus status;
        Published shown;
        synchronized (this) {
            status = status();
            shown = latest;
        }
        if (shown == null || shown.headline().homesServed() != null) {
            return status;
        }
        return designs.lastIn(name, shown.place(), design -> true)
                .flatMap(stored -> countHomes.apply(stored.value()))
                .map(homes -> status.withDesign(rememberHomes(shown, homes)))
                .orElse(status);
    }

    private synchronized Headline rememberHomes(Published counted, double homes) {
        Headline headline = counted.headline().withHomesServed(homes);
        if (counted.equals(latest)) {
            latest = new Published(headline, counted.place());
        }
        return headline;
    }

    /** Looks for the newest design of this revision or a later one. */
    public synchronized DesignLookup find(long revision, boolean onlyFinal) {
        checkReadable();
        Published candidate = onlyFinal ? latestFinal : latest;
        if (candidate != null && candidate.headline().revision() >= revision) {
            return new DesignLookup.Found(() ->
                    designs.lastIn(name, candidate.place(), design -> true).map(stored -> stored.value()));
        }
        Rejection rejection = rejectionByRevision.get(Math.max(revision, accepted));
        if (rejection != null) {
            return new DesignLookup.Rejected(rejection);
        }
        return state() == State.CANCELLED && accepted >= revision
                ? new DesignLookup.Cancelled(accepted)
                : new DesignLookup.NotYet();
    }

    /** Completes as soon as {@link #find} has news. Complete it yourself to stop waiting. */
    public CompletableFuture<DesignLookup> await(long revision, boolean onlyFinal) {
        CompletableFuture<DesignLookup> result = new CompletableFuture<>();
        Runnable check = () -> {
            try {
                DesignLookup answer = find(revision, onlyFinal);
                if (!(answer instanceof DesignLookup.NotYet)) {
                    result.complete(answer);
                }
            } catch (NewerRecordException e) {
                result.completeExceptionally(e);
            }
        };
        watch(check);
        check.run();
        var unused = result.whenComplete((answer, failure) -> unwatch(check));
        return result;
    }

    /** Takes note of a request that Kafka has and ingest has yet to answer, so that its sender reads its own write. */
    public synchronized void expect(long revision) {
        sent = Math.max(sent, revision);
    }

    /** Runs the watcher after each of the plan's records, on the thread that reads them, which it must not block. */
    public void watch(Runnable watcher) {
        watchers.add(watcher);
    }

    public void unwatch(Runnable watcher) {
        watchers.remove(watcher);
    }

    /** What is known of a plan with a record of a later release may be out of date, so it is not told. */
    public void checkReadable() {
        NewerRecordException newer = unreadable;
        if (newer != null) {
            throw newer;
        }
    }

    void markUnreadable(NewerRecordException newer) {
        unreadable = newer;
    }

    /** A name that has only been refused is no plan. */
    synchronized boolean exists() {
        return accepted > 0;
    }

    synchronized void accept(long revision, long millis) {
        accepted = Math.max(accepted, revision);
        updatedMillis = Math.max(updatedMillis, millis);
    }

    synchronized void revise(Revision revision, long millis) {
        accept(revision.getNumber(), millis);
        if (newest == null || revision.getNumber() > newest.getNumber()) {
            newest = revision;
        }
    }

    synchronized void publish(Design design, Span place, long millis) {
        accept(design.getRevision(), millis);
        latest = new Published(Headline.of(design), place);
        if (design.getFinal$()) {
            latestFinal = latest;
        }
    }

    synchronized void reject(Rejection rejection) {
        rejectionByRevision.put(rejection.getRevision(), rejection);
        if (rejectionByRevision.size() > REMEMBERED_REJECTIONS) {
            // The newest revision's own failure is the plan's state, however many requests are refused after it.
            long oldest = rejectionByRevision.firstKey();
            rejectionByRevision.remove(
                    oldest == accepted ? rejectionByRevision.higherKey(oldest) : Long.valueOf(oldest));
        }
    }

    void notifyWatchers() {
        watchers.forEach(Runnable::run);
    }

    private boolean isAwaitingReceipt() {
        return sent > accepted && rejectionByRevision.ceilingKey(sent) == null;
    }

    private State state() {
        if (isAwaitingReceipt()) {
            return State.SOLVING;
        } else if (latestFinal != null && latestFinal.headline().revision() >= accepted) {
            return State.SOLVED;
        } else if (rejectionByRevision.containsKey(accepted)) {
            return State.FAILED;
        }
        return newest != null && newest.getCancelled() && newest.getNumber() >= accepted
                ? State.CANCELLED
                : State.SOLVING;
    }
}
