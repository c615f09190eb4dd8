package dev.trunkline.client.history;

import dev.trunkline.kafka.StoredRecord;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Walks through the records in some spans, holding one batch at a time. */
final class SpanIterator<T> implements Iterator<StoredRecord<T>> {
    private final Queue<Span> spans;
    private final ToLongFunction<Span> after;
    private final Source<T> source;
    private final Predicate<T> filter;
    private final Queue<StoredRecord<T>> ready = new ArrayDeque<>();
    private long readInSpan = PlanLog.START;

    /** The plan's records in the part of a span that ends at {@code lastOffset}. */
    record Batch<T>(List<StoredRecord<T>> records, long lastOffset) {}

    interface Source<T> {
        Batch<T> read(Span span, long firstOffset);
    }

    SpanIterator(List<Span> spans, ToLongFunction<Span> after, Source<T> source, Predicate<T> filter) {
        this.spans = new ArrayDeque<>(spans);
        this.after = after;
        this.source = source;
        this.filter = filter;
    }

    @Override
    public boolean hasNext() {
        while (ready.isEmpty() && !spans.isEmpty()) {
            Span span = spans.element();
            Batch<T> batch =
                    source.read(span, Math.max(span.firstOffset(), Math.max(after.applyAsLong(span), readInSpan) + 1));
            batch.records().stream()
                    .filter(record -> filter.test(record.value()))
                    .forEach(ready::add);
            readInSpan = batch.lastOffset();
            if (readInSpan >= span.lastOffset()) {
                spans.remove();
                readInSpan = PlanLog.START;
            }
        }
        return !ready.isEmpty();
    }

    @Override
    public StoredRecord<T> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return ready.remove();
    }
}
