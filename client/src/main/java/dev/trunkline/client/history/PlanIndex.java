package dev.trunkline.client.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * Finds one plan's records on a topic, in their order. A plan moves to another partition when the topic gains some, and
 * partitions are read side by side, so only the time tells which came first. Thread-safe.
 *
 * <p>A position is an offset in the plan's first partition. In any other it also names the partition.
 */
final class PlanIndex {
    private static final int OFFSET_BITS = 40;

    /** The one that was written last is last. */
    private final List<Part> parts = new ArrayList<>(1);

    private static final class Part {
        final SpanIndex spans = new SpanIndex();
        final int partition;
        final long firstMillis;
        long lastMillis;

        Part(int partition, long firstMillis) {
            this.partition = partition;
            this.firstMillis = firstMillis;
        }
    }

    synchronized void add(Span record, long millis) {
        int index = indexOf(record.partition());
        if (index < 0) {
            index = parts.size();
            parts.add(new Part(record.partition(), millis));
        }
        parts.get(index).spans.add(record);
        parts.get(index).lastMillis = millis;
        parts.sort(Comparator.comparingLong(part -> part.lastMillis));
    }

    synchronized void removeIf(Predicate<Span> filter) {
        parts.forEach(part -> part.spans.removeIf(filter));
    }

    /** Oldest first. */
    synchronized List<Span> matching(Predicate<Span> filter) {
        return parts.stream()
                .flatMap(part -> part.spans.matching(filter).stream())
                .toList();
    }

    /** One less than a position comes just before its record. */
    synchronized long positionOf(int partition, long offset) {
        return indexOf(partition) < 0 || partition == firstPartition()
                ? offset
                : ((partition + 1L) << OFFSET_BITS) + offset + 1;
    }

    /** For each span, the offset up to which its records lie at or before the position. */
    synchronized ToLongFunction<Span> passedAt(long position) {
        if (position < 0 || parts.isEmpty()) {
            return span -> position;
        }
        boolean isInFirst = position >> OFFSET_BITS == 0;
        int partition = isInFirst ? firstPartition() : (int) (position >> OFFSET_BITS) - 1;
        long offset = isInFirst ? position : (position & ((1L << OFFSET_BITS) - 1)) - 1;
        List<Integer> order = parts.stream().map(part -> part.partition).toList();
        int rank = order.indexOf(partition);
        return span -> {
            if (span.partition() == partition || (isInFirst && span.partition() < 0)) {
                return offset;
            }
            boolean isEarlier =
                    span.partition() < 0 || order.subList(0, Math.max(0, rank)).contains(span.partition());
            return isEarlier ? Long.MAX_VALUE : PlanLog.START;
        };
    }

    private int firstPartition() {
        return parts.stream()
                .min(Comparator.comparingLong(part -> part.firstMillis))
                .orElseThrow()
                .partition;
    }

    private int indexOf(int partition) {
        for (int index = 0; index < parts.size(); index++) {
            if (parts.get(index).partition == partition) {
                return index;
            }
        }
        return -1;
    }
}
