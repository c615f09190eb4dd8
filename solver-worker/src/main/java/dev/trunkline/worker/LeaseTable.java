package dev.trunkline.worker;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The leases as their topic tells them, so every worker comes to the same holders. Not thread-safe.
 *
 * <p>Silence alone ends no lease, since the broker may be what is silent. A worker that misses a lease's renewals writes
 * a pulse each second, and counts those that come back. No two clocks are compared.
 */
final class LeaseTable {
    private static final long DOUBT_NANOS = Duration.ofSeconds(5).toNanos();
    private static final int MOST_PULSES = 10;

    /** Forgetting one only lets a task run twice. */
    private static final int MOST_ENDED = 10_000;

    /** Oldest first. */
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private final Cache<String, Boolean> ended = Caffeine.newBuilder()
            .maximumSize(MOST_ENDED)
            .expireAfterWrite(Duration.ofMinutes(2))
            .build();
    private final LongSupplier nanoTime;

    private record Entry(Lease lease, long heardNanos, int pulses) {
        boolean isOpen() {
            return lease.holder() == null || pulses >= MOST_PULSES;
        }
    }

    LeaseTable(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    void apply(Lease lease) {
        if (hasEnded(lease.key())) {
            return;
        }
        Lease known = get(lease.key());
        if (known == null || lease.term() > known.term()) {
            entries.put(lease.key(), new Entry(lease, nanoTime.getAsLong(), 0));
        } else if (lease.term() == known.term() && lease.holder() != null) {
            // Whoever wrote it: compaction may have left a losing claim as the first record that was read.
            entries.put(lease.key(), new Entry(known.holder() == null ? lease : known, nanoTime.getAsLong(), 0));
        }
    }

    void end(String key) {
        entries.remove(key);
        ended.put(key, true);
    }

    boolean hasEnded(String key) {
        return ended.getIfPresent(key) != null;
    }

    @Nullable
    Lease get(String key) {
        Entry entry = entries.get(key);
        return entry == null ? null : entry.lease();
    }

    boolean needsPulse() {
        return entries.values().stream().anyMatch(this::isInDoubt);
    }

    /** A pulse has come back, so a living holder could have been heard too. */
    void pulse() {
        entries.replaceAll((key, entry) ->
                isInDoubt(entry) ? new Entry(entry.lease(), entry.heardNanos(), entry.pulses() + 1) : entry);
    }

    private boolean isInDoubt(Entry entry) {
        return !entry.isOpen() && isOlder(entry, DOUBT_NANOS);
    }

    private boolean isOlder(Entry entry, long nanos) {
        return nanoTime.getAsLong() - entry.heardNanos() >= nanos;
    }

    /** The oldest wanted task that has lost its holder, or has been on offer for at least this long. */
    Optional<Lease> firstOpen(Duration age, Predicate<Lease> wanted) {
        return entries.values().stream()
                .filter(entry -> entry.isOpen() && isOlder(entry, age.toNanos()))
                .map(Entry::lease)
                .filter(wanted)
                .findFirst();
    }
}
