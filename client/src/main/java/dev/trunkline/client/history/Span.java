package dev.trunkline.client.history;

import dev.trunkline.kafka.StoredRecord;

/** Where a run of one plan's records lies. Other plans' records may lie in between. */
record Span(int partition, long firstOffset, long lastOffset, long firstRevision, long lastRevision, int count) {
    static Span of(StoredRecord<?> record, long revision) {
        return new Span(record.partition(), record.offset(), record.offset(), revision, revision, 1);
    }

    Span through(Span later) {
        return new Span(
                partition,
                firstOffset,
                later.lastOffset,
                Math.min(firstRevision, later.firstRevision),
                Math.max(lastRevision, later.lastRevision),
                count + later.count);
    }

    boolean holds(long revision) {
        return firstRevision <= revision && revision <= lastRevision;
    }
}
