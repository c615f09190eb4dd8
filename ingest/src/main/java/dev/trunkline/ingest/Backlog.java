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
import org.jspecify.annotations.Nullable;

/** The requests that have been read and not yet answered, in order for each plan. With one partition, a copy waits in its parent's line too. */
final class Backlog {
    /** No plan's name holds it, so one plan's keys never start with another's prefix. */
    static final char SEPARATOR = '\t';

    /** Keeps the transaction that answers a batch short. */
    private static final int LARGEST_BATCH_BYTES = 1 << 20;

    private final KeyValueStore<String, byte[]> store;

    /** Where a request lies on its topic. */
    record Place(int partition, long offset) {}

    /** The place is null for a request that was numbered while there was one partition. */
    record Entry(long number, Request request, @Nullable Place routedFrom) {
        Entry(long number, Request request) {
            this(number, request, null);
        }

        Place place() {
            return routedFrom == null ? new Place(0, number - 1) : routedFrom;
        }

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

    /** The plan's oldest request and, if that is a change, the changes that follow it directly. One with a condition is alone. */
    List<Entry> nextBatch(String plan) {
        List<Entry> batch = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries = store.prefixScan(plan + SEPARATOR, new StringSerializer())) {
            long bytes = 0;
            while (entries.hasNext() && bytes < LARGEST_BATCH_BYTES) {
                KeyValue<String, byte[]> next = entries.next();
                Entry entry = entryOf(next);
                if (!entry.isChange() || entry.request().getCondition() != null) {
                    return batch.isEmpty() ? List.of(entry) : batch;
                }
                batch.add(entry);
                bytes += next.value.length;
            }
        }
        return batch;
    }

    private static Entry entryOf(KeyValue<String, byte[]> stored) {
        String[] parts = partsOf(stored.key);
        Place place = parts.length == 2 ? null : new Place(Integer.parseInt(parts[2]), Long.parseLong(parts[3]));
        return new Entry(Long.parseLong(parts[1]), Topic.REQUESTS.codec().decode(stored.value), place);
    }

    private static String[] partsOf(String key) {
        return key.split(String.valueOf(SEPARATOR), -1);
    }

    /** That of the plan's oldest request, or the highest possible if it has none. */
    long firstNumber(String plan) {
        try (KeyValueIterator<String, byte[]> entries = store.prefixScan(plan + SEPARATOR, new StringSerializer())) {
            return entries.hasNext() ? Long.parseLong(partsOf(entries.next().key)[1]) : Long.MAX_VALUE;
        }
    }

    long highestNumber() {
        long highest = 0;
        try (KeyValueIterator<String, byte[]> entries = store.all()) {
            while (entries.hasNext()) {
                highest = Math.max(highest, Long.parseLong(partsOf(entries.next().key)[1]));
            }
        }
        return highest;
    }

    void removeFromLine(String plan, Entry entry) {
        store.delete(key(plan, entry));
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
        return Stream.of(
                        entry.request().getPlan(),
                        entry.routedFrom() == null ? entry.request().getCopyOf() : null)
                .filter(Objects::nonNull)
                .map(plan -> key(plan, entry));
    }

    private static String key(String plan, Entry entry) {
        Place place = entry.routedFrom();
        String key = plan + SEPARATOR + String.format(Locale.ROOT, "%019d", entry.number());
        return place == null ? key : key + SEPARATOR + place.partition() + SEPARATOR + place.offset();
    }
}
