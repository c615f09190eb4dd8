package dev.trunkline.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class QueueWindowTest {
    @Test
    void theBrokerIsAskedOnlyAboutOffsetsBeyondTheLastKnownEnd() {
        Queue<Long> answers = new ArrayDeque<>(List.of(2000L, 2000L, 2500L));
        QueueWindow.End end = new QueueWindow.End(answers::remove);

        assertThat(end.isReachedBy(0)).isFalse();
        assertThat(end.isReachedBy(1999)).isFalse();
        assertThat(answers).hasSize(2);
        assertThat(end.isReachedBy(2000)).isTrue();
        assertThat(end.isReachedBy(2000)).as("once the window has moved on").isFalse();
        assertThat(end.isReachedBy(2499)).isFalse();
        assertThat(answers).isEmpty();
    }
}
