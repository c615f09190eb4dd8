package dev.trunkline.client.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PlanIndexTest {
    private final PlanIndex index = new PlanIndex();

    private void add(int partition, long offset, long revision) {
        index.add(new Span(partition, offset, offset, revision, revision, 1), 1000 * revision);
    }

    private List<Long> revisionsAfter(long position) {
        return index
                .matching(span -> span.lastOffset() > index.passedAt(position).applyAsLong(span))
                .stream()
                .map(Span::lastRevision)
                .toList();
    }

    @Test
    void aPlanThatHasMovedKeepsItsOrderHoweverItsPartitionsAreRead() {
        add(1, 0, 3);
        add(2, 70, 1);
        add(1, 5, 4);
        add(2, 80, 2);
        assertThat(revisionsAfter(PlanLog.START)).containsExactly(1L, 2L, 3L, 4L);
        assertThat(index.positionOf(2, 70)).isEqualTo(70);
        assertThat(revisionsAfter(70)).containsExactly(2L, 3L, 4L);
        assertThat(revisionsAfter(index.positionOf(1, 0) - 1)).containsExactly(3L, 4L);
        assertThat(revisionsAfter(index.positionOf(1, 0))).containsExactly(4L);

        add(2, 90, 5);
        assertThat(revisionsAfter(index.positionOf(1, 5)))
                .as("after moving back")
                .endsWith(5L);
    }
}
