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
    /** Comes before every record's offset. */
    public static final long START = -1;

    private static final long CACHED_BYTES =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 64);
    /** A decoded record is mostly short strings, each with an object's overhead. */
    private static final int MEMORY_PER_ENCODED_BYTE = 8;

    private final Topic<T> topic;
    private final Function<T, @Nullable String> planOf;
    private final ToLongFunction<T> revisionOf;
    private final RangeReader reader;
    private final Map<String, SpanIndex> indexByPlan = new ConcurrentHashMap<>();
    private final Cache<Span, StoredRecord<T>> recent = Caffeine.newBuilder()
            .maximumWeight(CACHED_BYTES)
            .<Span, StoredRecord<T>>weigher((span, record) -> MEMORY_PER_ENCODED_BYTE * record.bytes())
            .executor(Runnable::run)
            .build();

    PlanLog(
            KafkaSettings settings,
            Topic<T> topic,
            Function<T, @Nullable String> planOf,
            ToLongFunction<T> revisionOf) {
        this.topic = topic;
        this.planOf = planOf;
        this.revisionOf = revisionOf;
        this.reader = new RangeReader(settings, topic);
    }

    Span add(String plan, StoredRecord<T> record) {
        Span span = Span.of(record, revisionOf.applyAsLong(record.value()));
        recent.put(span, record);
        indexByPlan.computeIfAbsent(plan, name -> new SpanIndex()).add(span);
        return span;
    }

    /** The plan's records beyond an offset and from a revision on, oldest first. Iterate it: it is fetched lazily. */
    public Iterable<StoredRecord<T>> after(String plan, long offset, long revision) {
        List<Span> spans = spans(plan, span -> span.lastOffset() > offset && span.lastRevision() >= revision);
        return () -> new SpanIterator<>(
                spans,
                offset,
                (span, first) -> batch(plan, span, first),
                value -> revisionOf.applyAsLong(value) >= revision);
    }

    /** The plan's last record of exactly this revision. */
    public Optional<StoredRecord<T>> lastOf(String plan, long revision) {
        Optional<StoredRecord<T>> last = Optional.empty();
        List<Span> spans = spans(plan, span -> span.holds(revision));
        for (int i = spans.size() - 1; i >= 0 && last.isEmpty(); i--) {
            last = lastIn(plan, spans.get(i), value -> revisionOf.applyAsLong(value) == revision);
        }
        return last;
    }

    /** The offset of the plan's last record, or {@link #START}. */
    public long end(String plan) {
        List<Span> spans = spans(plan, span -> true);
        return spans.isEmpty() ? START : spans.get(spans.size() - 1).lastOffset();
    }

    /** Empty once retention has removed the records. */
    Optional<StoredRecord<T>> lastIn(String plan, Span span, Predicate<T> filter) {
        SpanIterator<T> records =
                new SpanIterator<>(List.of(span), START, (same, first) -> batch(plan, same, first), filter);
        StoredRecord<T> last = null;
        while (records.hasNext()) {
            last = records.next();
        }
        return Optional.ofNullable(last);
    }

    private List<Span> spans(String plan, Predicate<Span> filter) {
        SpanIndex index = indexByPlan.get(plan);
        return index == null ? List.of() : index.matching(filter);
    }

    private SpanIterator.Batch<T> batch(String plan, Span span, long first) {
        StoredRecord<T> cached = recent.getIfPresent(span);
        if (cached != null) {
            return new SpanIterator.Batch<>(List.of(cached), span.lastOffset());
        }
        List<ConsumerRecord<String, byte[]>> records = reader.read(span.partition(), first, span.lastOffset());
        return new SpanIterator.Batch<>(
                records.stream()
                        .flatMap(this::decoded)
                        .filter(record -> plan.equals(planOf.apply(record.value())))
                        .toList(),
                records.isEmpty()
                        ? span.lastOffset()
                        : records.get(records.size() - 1).offset());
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
