package dev.trunkline.client.history;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.trunkline.client.RejectedException;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.verify.InvalidDesignException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.kafka.ProcessFaults;
import dev.trunkline.kafka.RangeReader;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Series;
import dev.trunkline.schemas.avro.SeriesKind;
import dev.trunkline.schemas.avro.SeriesRequest;
import dev.trunkline.schemas.codec.RequestNames;
import dev.trunkline.schemas.codec.SeriesRecords;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Asks the workers for frontiers and roll-outs, and knows where each plan's last ones lie on their topic. Thread-safe. */
public final class SeriesLog implements AutoCloseable {
    private static final int MOST_DECODED = 32;

    private record Key(String plan, SeriesKind kind) {}

    private record Place(long request, long revision, int partition, long offset) {}

    private final Connection connection;
    private final ToLongFunction<String> deletedAt;
    private final Map<Key, Place> lastByKey = new ConcurrentHashMap<>();
    private final Map<String, NewerRecordException> newerByPlan = new ConcurrentHashMap<>();
    private final Set<Consumer<StoredRecord<Series>>> listeners = ConcurrentHashMap.newKeySet();

    /** Each holds its instance, so they also give way when memory is short. */
    private final Cache<Place, List<VerifiedDesign>> decoded =
            Caffeine.newBuilder().maximumSize(MOST_DECODED).softValues().build();

    private final RangeReader records;
    private final TopicFeed feed;

    private SeriesLog(Connection connection, TopicReader reader, ToLongFunction<String> deletedAt) {
        this.deletedAt = deletedAt;
        this.connection = connection;
        this.feed = new TopicFeed(
                ProcessFaults.untold(),
                reader.onStored(Topic.SERIES, this::onSeries).onNewer(this::onNewer));
        feed.start();
        this.records = new RangeReader(connection.settings(), Topic.SERIES);
    }

    /** Returns once everything that the topic holds has been read. Answers up to a plan's deletion are void. */
    static SeriesLog follow(Connection connection, ToLongFunction<String> deletedAt) {
        TopicReader reader = new TopicReader(connection.settings());
        try {
            return new SeriesLog(connection, reader, deletedAt);
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    /**
     * Sends a request. The future gives its first answer, for {@link #designsOf}, on a thread that must not be blocked. It
     * stays open for as long as no worker runs; cancel it to stop waiting, which does not withdraw the request.
     */
    public CompletableFuture<StoredRecord<Series>> ask(SeriesRequest request) {
        RequestNames.checkPlanName(request.getPlan());
        CompletableFuture<Long> offset = new CompletableFuture<>();
        CompletableFuture<StoredRecord<Series>> answer = new CompletableFuture<>();
        // The answer may be read before the producer has told the request's offset.
        Consumer<StoredRecord<Series>> listener = series -> {
            var unused = offset.thenAccept(own -> {
                if (series.value().getRequest() == own + 1) {
                    answer.complete(series);
                }
            });
        };
        listeners.add(listener);
        var unused = answer.whenComplete((series, failure) -> listeners.remove(listener));
        try {
            offset.complete(connection.send(Topic.SERIES_REQUESTS, request.getPlan(), request));
        } catch (RuntimeException e) {
            answer.completeExceptionally(e);
        }
        return answer;
    }

    /** Fetches and checks an answer's designs, or throws a {@link RejectedException} with its failure. */
    public List<VerifiedDesign> designsOf(StoredRecord<Series> answer) {
        Series series = answer.value();
        if (series.getFailure() != null) {
            throw new RejectedException(series.getFailure());
        }
        return decoded.get(placeOf(answer), place -> verified(series));
    }

    /** Of the plan's requests of this kind that have designs, the last. Empty if the topic holds none. */
    public Optional<List<VerifiedDesign>> last(String plan, SeriesKind kind) {
        feed.catchUp();
        NewerRecordException newer = newerByPlan.get(plan);
        if (newer != null) {
            throw newer;
        }
        return Optional.ofNullable(lastByKey.get(new Key(plan, kind)))
                .filter(place -> place.revision() > deletedAt.applyAsLong(plan))
                .map(place -> decoded.get(place, this::fetch))
                .filter(designs -> !designs.isEmpty());
    }

    /** Empty once retention has removed the record. */
    private List<VerifiedDesign> fetch(Place place) {
        return records.read(place.partition(), place.offset(), place.offset()).stream()
                .flatMap(record -> verified(Topic.SERIES.codec().decode(record.value())).stream())
                .toList();
    }

    private List<VerifiedDesign> verified(Series series) {
        if (!SeriesRecords.hasDesigns(series)) {
            throw new InvalidDesignException(List.of("the answer has neither designs nor a failure"));
        }
        return SeriesRecords.verified(
                series, connection.instances().of(series.getRevision()), connection.blobs()::read);
    }

    /** By the order of the requests, so that neither a slow worker nor a repeated answer replaces a later one. */
    private void onSeries(StoredRecord<Series> stored) {
        Series series = stored.value();
        if (SeriesRecords.hasDesigns(series)) {
            lastByKey.merge(
                    new Key(series.getPlan(), series.getAsked().getKind()),
                    placeOf(stored),
                    (held, next) -> next.request() > held.request() ? next : held);
        }
        listeners.forEach(listener -> listener.accept(stored));
    }

    private static Place placeOf(StoredRecord<Series> stored) {
        return new Place(
                stored.value().getRequest(),
                stored.value().getRevision() == null
                        ? 0
                        : stored.value().getRevision().getNumber(),
                stored.partition(),
                stored.offset());
    }

    private void onNewer(ConsumerRecord<String, byte[]> record) {
        connection.newerRecords().note(record);
        if (record.key() != null) {
            newerByPlan.put(record.key(), new NewerRecordException(record));
        }
    }

    @Override
    public void close() {
        feed.close();
        records.close();
    }
}
