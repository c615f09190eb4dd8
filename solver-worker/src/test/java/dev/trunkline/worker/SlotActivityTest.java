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
    void aTaskIsServedOnceASlotHasPassedItOrHoldsItsRevision() {
        activity.busy("one", Village.revision(5), 20);
        activity.busy("two", Village.revision(2), 10);

        assertThat(activity.isServed(Village.revision(4), 20)).isTrue();
        assertThat(activity.isServed(Village.revision(5), 21)).isTrue();
        assertThat(activity.isServed(Village.revision(6), 21)).isFalse();
        activity.idle("one");
        assertThat(activity.isServed(Village.revision(5), 21)).isFalse();
    }

    @Test
    void aWorkerIsBlockedOnlyWhileEverySlotHoldsALongTask() {
        activity.busy("one", Village.revision(1), 0);
        activity.idle("two");
        nanos.addAndGet(SETTLED);
        assertThat(activity.isBlocked()).isFalse();
        activity.busy("two", Village.revision(2), 1);
        assertThat(activity.isBlocked()).isFalse();
        nanos.addAndGet(SETTLED);
        assertThat(activity.isBlocked()).isTrue();
    }

    @Test
    void idlingCountsOnlyOnceBothTheSlotAndTheTaskHaveWaited() {
        activity.busy("one", Village.revision(1), 0);
        nanos.addAndGet(SETTLED);
        assertThat(activity.hasIdledSince(0)).isFalse();
        activity.idle("one");
        assertThat(activity.hasIdledSince(0)).isFalse();
        nanos.addAndGet(SETTLED);
        assertThat(activity.hasIdledSince(nanos.get())).isFalse();
        assertThat(activity.hasIdledSince(0)).isTrue();
    }
}
