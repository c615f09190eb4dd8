package dev.trunkline.client.history;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds one plan's records on a topic, in bounded memory. Each recent record has a span of its own. Older ones share
 * spans, which double in length whenever there are too many. Thread-safe.
 */
final class SpanIndex {
    private static final int MOST_RECENT = 256;
    private static final int MOST_OLDER = 256;

    private final Deque<Span> recent = new ArrayDeque<>(1);
    private List<Span> older = new ArrayList<>();
    private int recordsPerOlderSpan = 1;

    synchronized void add(Span record) {
        recent.addLast(record);
        if (recent.size() > MOST_RECENT) {
            append(recent.removeFirst());
        }
        if (older.size() > MOST_OLDER) {
            List<Span> shorter = older;
            older = new ArrayList<>();
            recordsPerOlderSpan *= 2;
            shorter.forEach(this::append);
        }
    }

    synchronized void removeIf(Predicate<Span> filter) {
        older.removeIf(filter);
        recent.removeIf(filter);
    }

    /** Oldest first. */
    synchronized List<Span> matching(Predicate<Span> filter) {
        return Stream.concat(older.stream(), recent.stream()).filter(filter).toList();
    }

    private void append(Span span) {
        int last = older.size() - 1;
        if (last >= 0
                && older.get(last).partition() == span.partition()
                && older.get(last).count() + span.count() <= recordsPerOlderSpan) {
            older.set(last, older.get(last).through(span));
        } else {
            older.add(span);
        }
    }
}
