package dev.trunkline.ingest;

import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.Request;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** The requests that have been read and not yet answered, in order for each plan. A copy waits in its parent's line too. */
final class Backlog {
    /** No plan's name holds it, so one plan's keys never start with another's prefix. */
    static final char SEPARATOR = '\t';

    /** Keeps the transaction that answers a batch short. */
    private static final int LARGEST_BATCH_BYTES = 1 << 20;

    private final KeyValueStore<String, byte[]> store;

    record Entry(long number, Request request) {
        boolean isChange() {
            return request.getCopyOf() == null
                    && (request.getAction() instanceof Change || request.getAction() instanceof Blob);
        }
    }

    Backlog(KeyValueStore<String, byte[]> store) {
        this.store = store;
    }

    void add(Entry entry, byte[] request) {
        keys(entry).forEach(key -> store.put(key, request));
    }

    /** The plan's oldest request and, if that is a change, the changes that follow it directly. */
    List<Entry> nextBatch(String plan) {
        List<Entry> batch = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries = store.prefixScan(plan + SEPARATOR, new StringSerializer())) {
            long bytes = 0;
            while (entries.hasNext() && bytes < LARGEST_BATCH_BYTES) {
                KeyValue<String, byte[]> next = entries.next();
                long number = Long.parseLong(next.key.substring(plan.length() + 1));
                Entry entry = new Entry(number, Topic.REQUESTS.codec().decode(next.value));
                if (!entry.isChange()) {
                    return batch.isEmpty() ? List.of(entry) : batch;
                }
                batch.add(entry);
                bytes += next.value.length;
            }
        }
        return batch;
    }

    void remove(Entry entry) {
        keys(entry).forEach(store::delete);
    }

    Set<String> plans() {
        Set<String> plans = new HashSet<>();
        try (KeyValueIterator<String, byte[]> entries = store.all()) {
            entries.forEachRemaining(entry -> plans.add(entry.key.substring(0, entry.key.indexOf(SEPARATOR))));
        }
        return plans;
    }

    private static Stream<String> keys(Entry entry) {
        return Stream.of(entry.request().getPlan(), entry.request().getCopyOf())
                .filter(Objects::nonNull)
                .map(plan -> plan + SEPARATOR + String.format(Locale.ROOT, "%019d", entry.number()));
    }
}
