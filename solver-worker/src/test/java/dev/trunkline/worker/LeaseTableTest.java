package dev.trunkline.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LeaseTableTest {
    private final AtomicLong nanos = new AtomicLong();
    private final LeaseTable table = new LeaseTable(nanos::get);
    private final Lease delivered = new Lease("5@0-7", 0, null, 1, Village.task(Village.revision(5), 0));
    private final Lease held = delivered.heldBy("north");

    private Optional<Lease> open() {
        return table.firstOpen(Duration.ZERO, any -> true);
    }

    private void pass(int seconds) {
        nanos.addAndGet(Duration.ofSeconds(seconds).toNanos());
    }

    private void pulse(int seconds) {
        for (int i = 0; i < seconds; i++) {
            pass(1);
            table.pulse();
        }
    }

    @Test
    void theFirstClaimOfAnOfferWins() {
        Lease offer = delivered.passedOn();
        table.apply(offer);
        assertThat(open()).contains(offer);

        table.apply(offer.claimedBy("north"));
        table.apply(offer.claimedBy("south"));
        table.apply(offer);

        assertThat(table.get(offer.key())).isEqualTo(held);
        assertThat(open()).isEmpty();
    }

    @Test
    void aLeaseRunsOutOnlyWhileTheTopicIsSeenToWork() {
        table.apply(held);
        assertThat(table.needsPulse()).isFalse();

        pass(3600);
        assertThat(table.needsPulse()).isTrue();
        pulse(9);
        assertThat(open()).isEmpty();

        table.apply(held);
        pulse(13);
        assertThat(open()).isEmpty();
        pulse(1);
        assertThat(open()).contains(held);
        assertThat(table.needsPulse()).isFalse();
    }

    @Test
    void aHolderThatWakesDoesNotKeepItsSuccessorsLeaseAlive() {
        Lease successor = held.claimedBy("south");
        table.apply(successor);
        pulse(13);
        table.apply(held);
        pulse(1);

        assertThat(open()).contains(successor);
    }

    @Test
    void onlyARunThatWasLostOrFailedCountsAsATry() {
        assertThat(held.passedOn().claimedBy("south").tries()).isEqualTo(1);
        assertThat(held.givenBack().claimedBy("south").tries()).isEqualTo(2);
        assertThat(held.claimedBy("south").tries()).isEqualTo(2);
    }

    @Test
    void aLateClaimDoesNotReviveATaskThatHasEnded() {
        table.apply(held);
        table.end(held.key());
        table.apply(held.claimedBy("south"));
        pulse(20);

        assertThat(open()).isEmpty();
    }
}
