package dev.trunkline.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SlotActivityTest {
    private static final long SETTLED = Duration.ofMillis(201).toNanos();

    private final AtomicLong nanos = new AtomicLong();
    private final SlotActivity activity = new SlotActivity(nanos::get);

    @Test
    void aSlotHoldsARevisionOfOnePlanUntilItIsIdle() {
        activity.busy("one", Village.revision(5));

        assertThat(activity.holds(Village.revision(5))).isTrue();
        assertThat(activity.holds(Village.revision(6))).isFalse();
        assertThat(activity.holds(Village.revision("other", 5, Village.AUTO))).isFalse();

        activity.idle("one");
        assertThat(activity.holds(Village.revision(5))).isFalse();
    }

    @Test
    void aWorkerIsBlockedUntilItsFirstLimitEnds() {
        activity.busy("one", Village.revision("long", 1, Village.AUTO.withTimeLimit(Duration.ofHours(1))));
        activity.busy("two", Village.revision("short", 2, Village.AUTO.withTimeLimit(Duration.ofSeconds(5))));
        assertThat(activity.blockedFor()).isZero();

        nanos.addAndGet(Duration.ofSeconds(2).toNanos());
        assertThat(activity.blockedFor()).hasSeconds(3);
    }

    @Test
    void aWorkerIsBlockedOnlyWhileEverySlotHoldsALongTask() {
        activity.busy("one", Village.revision(1));
        activity.idle("two");
        nanos.addAndGet(SETTLED);
        assertThat(activity.isBlocked()).isFalse();
        activity.busy("two", Village.revision(2));
        assertThat(activity.isBlocked()).isFalse();
        nanos.addAndGet(SETTLED);
        assertThat(activity.isBlocked()).isTrue();
    }

    @Test
    void idlingCountsOnlyOnceBothTheSlotAndTheTaskHaveWaited() {
        activity.busy("one", Village.revision(1));
        nanos.addAndGet(SETTLED);
        assertThat(activity.hasIdledSince(0)).isFalse();
        activity.idle("one");
        assertThat(activity.hasIdledSince(0)).isFalse();
        nanos.addAndGet(SETTLED);
        assertThat(activity.hasIdledSince(nanos.get())).isFalse();
        assertThat(activity.hasIdledSince(0)).isTrue();
    }
}
