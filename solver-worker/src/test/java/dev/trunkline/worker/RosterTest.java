package dev.trunkline.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RosterTest {
    private static final long SETTLED = Duration.ofMillis(201).toNanos();

    private final AtomicLong nanos = new AtomicLong();
    private final Roster roster = new Roster(nanos::get);

    @Test
    void aTaskIsServedOnceASlotHasPassedItOrHoldsItsRevision() {
        roster.busy("one", Village.revision(5), 20);
        roster.busy("two", Village.revision(2), 10);

        assertThat(roster.isServed(Village.revision(4), 20)).isTrue();
        assertThat(roster.isServed(Village.revision(5), 21)).isTrue();
        assertThat(roster.isServed(Village.revision(6), 21)).isFalse();
        roster.idle("one");
        assertThat(roster.isServed(Village.revision(5), 21)).isFalse();
    }

    @Test
    void aWorkerIsBlockedOnlyWhileEverySlotHoldsALongTask() {
        roster.busy("one", Village.revision(1), 0);
        roster.idle("two");
        nanos.addAndGet(SETTLED);
        assertThat(roster.isBlocked()).isFalse();
        roster.busy("two", Village.revision(2), 1);
        assertThat(roster.isBlocked()).isFalse();
        nanos.addAndGet(SETTLED);
        assertThat(roster.isBlocked()).isTrue();
    }

    @Test
    void idlingCountsOnlyOnceBothTheSlotAndTheTaskHaveWaited() {
        roster.busy("one", Village.revision(1), 0);
        nanos.addAndGet(SETTLED);
        assertThat(roster.hasIdledSince(0)).isFalse();
        roster.idle("one");
        assertThat(roster.hasIdledSince(0)).isFalse();
        nanos.addAndGet(SETTLED);
        assertThat(roster.hasIdledSince(nanos.get())).isFalse();
        assertThat(roster.hasIdledSince(0)).isTrue();
    }
}
