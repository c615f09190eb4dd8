package dev.trunkline.client.history;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.RangeReader;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.kafka.Topic;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** One topic's records, by plan. Recent ones come from memory, and the others from Kafka. Thread-safe. */
public final class PlanLog<T extends SpecificRecord> implements AutoCloseable {
    /** Comes before every record's position. */
    public static final long START = -1;

    private static final long CACHED_BYTES =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 64);
    /** A decoded record is mostly short strings, each with an object's overhead. */
    private static final int MEMORY_PER_ENCODED_BYTE = 8;

    private final Topic<T> topic;
    private final Function<T, @Nullable String> planOf;
    private final ToLongFunction<T> revisionOf;
    private final RangeReader reader;
    private final Survivors<T> survivors;
    private final Map<String, Long> deletionByPlan = new ConcurrentHashMap<>();
    private final Map<String, PlanIndex> indexByPlan = new ConcurrentHashMap<>();
    private final Cache<Span, StoredRecord<T>> recent = Caffeine.newBuilder()
            .maximumWeight(CACHED_BYTES)
            .<Span, StoredRecord<T>>weigher((span, record) -> MEMORY_PER_ENCODED_BYTE * record.bytes())
            .executor(Runnable::run)
            .build();

    PlanLog(
            KafkaSettings settings,
            Topic<T> topic,
            Function<T, @Nullable String> planOf,
            ToLongFunction<T> revisionOf,
            Survivors<T> survivors) {
        this.topic = topic;
        this.survivors = survivors;
        this.planOf = planOf;
        this.revisionOf = revisionOf;
        this.reader = new RangeReader(settings, topic);
    }

    Span add(String plan, StoredRecord<T> record) {
        Span span = Span.of(record, revisionOf.applyAsLong(record.value()));
        recent.put(span, record);
        indexByPlan.computeIfAbsent(plan, name -> new PlanIndex()).add(span, record.millis());
        return span;
    }

    /** Drops the plan's records up to this revision, those that are still to be read too. */
    void forget(String plan, long upTo) {
        deletionByPlan.merge(plan, upTo, Math::max);
        PlanIndex index = indexByPlan.get(plan);
        if (index != null) {
            index.removeIf(span -> span.lastRevision() <= upTo);
        }
    }

    private boolean isForgotten(String plan, long revision) {
        return revision <= deletionByPlan.getOrDefault(plan, Long.MIN_VALUE);
    }

    /** The plan's records beyond a position and from a revision on, oldest first. Iterate it: it is fetched lazily. */
    public Iterable<StoredRecord<T>> after(String plan, long position, long revision) {
        ToLongFunction<Span> passed = indexOf(plan).passedAt(position);
        List<Span> spans =
                spans(plan, span -> span.lastOffset() > passed.applyAsLong(span) && span.lastRevision() >= revision);
        return () -> new SpanIterator<>(
                spans,
                passed,
                (span, first) -> batch(plan, span, first),
                value ->
                        revisionOf.applyAsLong(value) >= revision && !isForgotten(plan, revisionOf.applyAsLong(value)));
    }

    /** The plan's last record of exactly this revision. */
    public Optional<StoredRecord<T>> lastOf(String plan, long revision) {
        if (isForgotten(plan, revision)) {
            return Optional.empty();
        }
        Optional<StoredRecord<T>> last = Optional.empty();
        List<Span> spans = spans(plan, span -> span.holds(revision));
        for (int i = spans.size() - 1; i >= 0 && last.isEmpty(); i--) {
            last = lastIn(plan, spans.get(i), value -> revisionOf.applyAsLong(value) == revision);
        }
        return last.or(() -> survivors.lastOf(plan, revision));
    }

    /** Where one of the plan's records lies, for {@link #after}. One less comes just before it. */
    public long positionOf(StoredRecord<T> record) {
        return indexOf(String.valueOf(planOf.apply(record.value()))).positionOf(record.partition(), record.offset());
    }

    private PlanIndex indexOf(String plan) {
        return Objects.requireNonNullElseGet(indexByPlan.get(plan), PlanIndex::new);
    }

    /** The position of the plan's last record, or {@link #START}. */
    public long end(String plan) {
        List<Span> spans = spans(plan, span -> true);
        if (spans.isEmpty()) {
            return START;
        }
        Span last = spans.get(spans.size() - 1);
        return indexOf(plan).positionOf(last.partition(), last.lastOffset());
    }

    /** Empty once retention has removed the records, unless they are kept. */
    Optional<StoredRecord<T>> lastIn(String plan, Span span, Predicate<T> filter) {
        SpanIterator<T> records =
                new SpanIterator<>(List.of(span), same -> START, (same, first) -> batch(plan, same, first), filter);
        StoredRecord<T> last = null;
        while (records.hasNext()) {
            last = records.next();
        }
        return Optional.ofNullable(last);
    }

    private List<Span> spans(String plan, Predicate<Span> filter) {
        PlanIndex index = indexByPlan.get(plan);
        Stream<Span> expired = survivors.spans(plan).stream()
                .filter(kept -> index == null
                        || index.matching(span -> span.holds(kept.lastRevision()))
                                .isEmpty());
        return Stream.concat(expired.filter(filter), index == null ? Stream.empty() : index.matching(filter).stream())
                .filter(span -> !isForgotten(plan, span.lastRevision()))
                .toList();
    }

    /** What is kept of a span whose records are gone. It takes the place of the last of its revision. */
    private List<StoredRecord<T>> survivorOf(String plan, Span gone) {
        long revision = gone.lastRevision();
        if (!spans(plan, span -> span.holds(revision) && span.lastOffset() > gone.lastOffset())
                .isEmpty()) {
            return List.of();
        }
        return survivors.lastOf(plan, revision).stream()
                .map(kept -> new StoredRecord<>(
                        plan, gone.partition(), gone.lastOffset(), kept.millis(), kept.bytes(), kept.value()))
                .toList();
    }

    private SpanIterator.Batch<T> batch(String plan, Span span, long first) {
        StoredRecord<T> cached = recent.getIfPresent(span);
        if (cached != null) {
            return new SpanIterator.Batch<>(List.of(cached), span.lastOffset());
        }
        List<ConsumerRecord<String, byte[]>> records = span.partition() == Survivors.NO_PARTITION
                ? List.of()
                : reader.read(span.partition(), first, span.lastOffset());
        if (records.isEmpty()) {
            return new SpanIterator.Batch<>(survivorOf(plan, span), span.lastOffset());
        }
        return new SpanIterator.Batch<>(
                records.stream()
                        .flatMap(this::decoded)
                        .filter(record -> plan.equals(planOf.apply(record.value())))
                        .toList(),
                records.get(records.size() - 1).offset());
    }

    private Stream<StoredRecord<T>> decoded(ConsumerRecord<String, byte[]> record) {
        try {
            return Stream.of(StoredRecord.of(record, topic.codec().decode(record.value())));
        } catch (BadInputException loggedWhenFirstRead) {
            return Stream.empty();
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
