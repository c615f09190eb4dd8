package dev.trunkline.ingest;

import dev.trunkline.schemas.avro.Arrival;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The requests that wait for a handover to end. Those that were forwarded come first: they were sent to a plan's old
 * partition, and so before those that reached its new one.
 */
final class HeldRequests {
    private final KeyValueStore<String, Arrival> store;
    private long count;

    HeldRequests(KeyValueStore<String, Arrival> store) {
        this.store = store;
        try (KeyValueIterator<String, Arrival> all = store.all()) {
            all.forEachRemaining(entry -> count++);
        }
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** The offset is that of the record which brought it to this task. */
    void add(Arrival arrival, boolean wasForwarded, long offset) {
        store.put(String.format(Locale.ROOT, "%d-%019d", wasForwarded ? 0 : 1, offset), arrival);
        count++;
    }

    /** For each chosen request in order, a step of a {@link Portion} that takes it out and hands it on. */
    Queue<IntSupplier> releases(Predicate<Arrival> chosen, Consumer<Arrival> recipient) {
        Queue<IntSupplier> steps = new ArrayDeque<>();
        try (KeyValueIterator<String, Arrival> all = store.all()) {
            all.forEachRemaining(entry -> {
                String key = entry.key;
                if (chosen.test(entry.value)) {
                    steps.add(() -> release(key, recipient));
                }
            });
        }
        return steps;
    }

    private int release(String key, Consumer<Arrival> recipient) {
        Arrival arrival = store.delete(key);
        count--;
        recipient.accept(arrival);
        return arrival.getRequest() instanceof ByteBuffer bytes ? bytes.remaining() : 0;
    }
}
