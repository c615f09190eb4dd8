package dev.trunkline.worker;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.kafka.Payloads;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Revision;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Finds data that a revision's warm start has been fitted to already, so that a repair need look only at what has
 * changed since. A revision itself tells only what has changed since its instance was written. Thread-safe.
 */
final class Baselines {
    private static final int MOST_PLANS = 500;

    /** A sweep may remove the changes of a revision once it is old. */
    private final Cache<String, Repaired> lastByPlan = Caffeine.newBuilder()
            .maximumSize(MOST_PLANS)
            .expireAfterWrite(Duration.ofHours(1))
            .build();

    private record Repaired(Revision revision, @Nullable Blob baseline) {
        boolean precedes(Revision later) {
            return revision.getNumber() < later.getNumber()
                    && revision.getOrigin() == later.getOrigin()
                    && isSame(revision.getInstance(), later.getInstance());
        }

        /** An unchanged warm start may mean that its repair was never published. */
        @Nullable
        Blob baselineOf(Revision later) {
            return isSame(revision.getWarmStart(), later.getWarmStart()) ? baseline : revision.getChanges();
        }
    }

    /** For a revision with a warm start, which is about to be repaired. Null if anything may have changed. */
    @Nullable
    Instance next(Payloads payloads, Revision revision, SolveOptions options) {
        // Only a search against the clock may depend on what this worker happens to have seen.
        Repaired last =
                options.isAuto() && options.workLimit() == 0 ? lastByPlan.getIfPresent(revision.getPlan()) : null;
        Blob baseline = last != null && last.precedes(revision) ? last.baselineOf(revision) : null;
        lastByPlan.put(revision.getPlan(), new Repaired(revision, baseline));
        Blob indexed = revision.getWarmStartInstance();
        boolean isNewInstance =
                revision.getChanges() == null || (indexed != null && !isSame(indexed, revision.getInstance()));
        return isNewInstance ? null : payloads.instances().of(revision.getInstance(), baseline);
    }

    private static boolean isSame(Blob first, Blob second) {
        return first.getSha256().equals(second.getSha256());
    }
}
