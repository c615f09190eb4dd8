package dev.trunkline.client.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpanIndexTest {
    @Test
    void aMillionRecordsNeedFewSpansWhichCoverThemAllEvenly() {
        SpanIndex index = new SpanIndex();
        for (long record = 0; record < 1_000_000; record++) {
            index.add(new Span(0, 3 * record, 3 * record, record, record, 1));
        }

        List<Span> spans = index.matching(span -> true);

        assertThat(spans).hasSizeLessThanOrEqualTo(512).allMatch(span -> span.count() <= 8192);
        long next = 0;
        for (Span span : spans) {
            long last = next + span.count() - 1;
            assertThat(span).isEqualTo(new Span(0, 3 * next, 3 * last, next, last, span.count()));
            next = last + 1;
        }
        assertThat(next).isEqualTo(1_000_000);
    }
}
