package dev.trunkline.ingest;

import dev.trunkline.schemas.avro.Barrier;
import dev.trunkline.schemas.avro.StoreEntry;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves each plan to its home once the number of partitions has changed. No task decides anything until all have ended
 * two rounds. In the first, a task reads the requests that it had, and sends away all that is no longer its own. In the
 * second it passes on what others sent it by the old number, all of which has come before their first barriers.
 *
 * <p>An entry leaves its store in the transaction that sends it, so a handover goes on after any crash.
 */
final class Handover {
    private static final Logger LOG = LoggerFactory.getLogger(Handover.class);
    private static final int ROUNDS = 2;
    private static final String SENT = "sent";

    private final Share share;
    private final Map<String, OpenStore<?>> stores = new TreeMap<>();
    private final KeyValueStore<String, Barrier> barriers;
    private final HeldRequests held;
    private final BooleanSupplier caughtUp;
    private final Map<Integer, Barrier> heardBySender = new HashMap<>();
    private Barrier sent;
    private boolean isSaved;

    /** Each sends one entry away, and gives its size. Null until the round has begun. */
    private @Nullable Queue<IntSupplier> leaving;

    private record OpenStore<V>(String name, KeyValueStore<String, V> entries, Serde<V> values) {
        static <V> OpenStore<V> of(IngestStage.PlanStore<V> store, ProcessorContext<?, ?> context) {
            return new OpenStore<>(store.name(), context.getStateStore(store.name()), store.values());
        }

        void put(StoreEntry entry) {
            entries.put(entry.getKey(), values.deserializer().deserialize(name, Utils.toArray(entry.getValue())));
        }
    }

    /** The floor counts only if the task has never had a handover. */
    Handover(ProcessorContext<?, ?> context, Share share, HeldRequests held, long floor) {
        this.share = share;
        this.barriers = context.getStateStore(IngestStage.BARRIERS);
        this.held = held;
        this.caughtUp = share.catchUp();
        IngestStage.planStores(share.partitions())
                .forEach(store -> stores.put(store.name(), OpenStore.of(store, context)));
        Barrier before = barriers.get(SENT);
        isSaved = before != null && before.getPartitions() == share.partitions();
        sent = isSaved
                ? Objects.requireNonNull(before)
                : new Barrier(share.partition(), share.partitions(), 0, before == null ? floor : before.getFloor());
        for (int sender = 0; sender < share.partitions(); sender++) {
            Barrier heard = barriers.get(Integer.toString(sender));
            if (heard != null) {
                heardBySender.put(sender, heard);
            }
        }
    }

    /** Whether the task has ever run beside others. */
    static boolean hasBegun(KeyValueStore<String, Barrier> barriers) {
        return barriers.get(SENT) != null;
    }

    /** Call it before anything else is written, since the floor cannot be told later. */
    void save() {
        if (!isSaved) {
            barriers.put(SENT, sent);
            isSaved = true;
        }
    }

    boolean hasEnded() {
        return allHaveEnded(ROUNDS);
    }

    /** No plan had a higher number while there was one partition. */
    long floor() {
        return heardBySender.values().stream()
                .mapToLong(Barrier::getFloor)
                .max()
                .orElse(0);
    }

    void receive(StoreEntry entry) {
        Objects.requireNonNull(stores.get(entry.getStore()), entry.getStore()).put(entry);
    }

    void receive(Barrier barrier) {
        barriers.put(Integer.toString(barrier.getSender()), barrier);
        heardBySender.put(barrier.getSender(), barrier);
        if (hasEnded()) {
            LOG.info("Partition {} of {} has its plans, and takes requests", share.partition(), share.partitions());
        }
    }

    /** Does as much as fits one transaction. Returns false if only a barrier can take it further. */
    boolean step() {
        int ended = sent.getRound();
        if (ended == ROUNDS || (ended > 0 && !allHaveEnded(ended))) {
            return false;
        } else if (ended == 0 && leaving == null && !caughtUp.getAsBoolean()) {
            return true;
        }
        Queue<IntSupplier> rest = leaving == null ? strangers() : leaving;
        Portion.run(rest);
        leaving = rest.isEmpty() ? null : rest;
        if (rest.isEmpty()) {
            sent = new Barrier(share.partition(), share.partitions(), ended + 1, sent.getFloor());
            barriers.put(SENT, sent);
            IntStream.range(0, share.partitions()).forEach(target -> share.send(target, sent));
        }
        return true;
    }

    private boolean allHaveEnded(int round) {
        return heardBySender.values().stream()
                        .filter(heard -> heard.getPartitions() == share.partitions() && heard.getRound() >= round)
                        .count()
                == share.partitions();
    }

    private Queue<IntSupplier> strangers() {
        Queue<IntSupplier> moves = new ArrayDeque<>();
        stores.values().forEach(store -> addStrangers(store, moves));
        moves.addAll(held.releases(
                arrival -> !share.holds(arrival.getPlan()), arrival -> share.sendHome(arrival.getPlan(), arrival)));
        return moves;
    }

    private <V> void addStrangers(OpenStore<V> store, Queue<IntSupplier> moves) {
        try (KeyValueIterator<String, V> all = store.entries().all()) {
            all.forEachRemaining(entry -> {
                String key = entry.key;
                if (!share.holds(planOf(key))) {
                    moves.add(() -> move(store, key));
                }
            });
        }
    }

    private <V> int move(OpenStore<V> store, String key) {
        V value = store.entries().delete(key);
        if (value == null) {
            return 0;
        }
        byte[] bytes = store.values().serializer().serialize(store.name(), value);
        share.sendHome(planOf(key), new StoreEntry(store.name(), key, ByteBuffer.wrap(bytes)));
        return bytes.length;
    }

    private static String planOf(String key) {
        int end = key.indexOf(Backlog.SEPARATOR);
        return end < 0 ? key : key.substring(0, end);
    }
}
