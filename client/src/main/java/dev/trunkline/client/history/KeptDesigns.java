package dev.trunkline.client.history;

import dev.trunkline.core.model.Listing;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.RangeReader;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Kept;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.codec.DesignRecords;
import dev.trunkline.schemas.codec.KeptPart;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows where each plan's newest designs lie on the compacted topic, and fetches them with their revisions. Thread-safe. */
final class KeptDesigns implements Survivors<Design>, AutoCloseable {
    private final Connection connection;
    private final RangeReader reader;
    private final Map<String, Place> placeByKey = new ConcurrentHashMap<>();

    /** @param standIn null if the design's own record is known to be read too */
    private record Place(
            int partition,
            long offset,
            long revision,
            @Nullable Span standIn) {}

    KeptDesigns(Connection connection) {
        this.connection = connection;
        this.reader = new RangeReader(connection.settings(), Topic.PLANS);
    }

    /** A final design is the older of the two. */
    static Span standIn(Design design) {
        long offset = design.getFinal$() ? 0 : 1;
        return new Span(NO_PARTITION, offset, offset, design.getRevision(), design.getRevision(), 1);
    }

    void add(StoredRecord<Kept> stored, boolean mayHaveExpired) {
        Design design = stored.value().getDesign();
        Place place = new Place(
                stored.partition(), stored.offset(), design.getRevision(), mayHaveExpired ? standIn(design) : null);
        placeByKey.put(KeptPart.of(stored.value()).keyFor(design.getPlan()), place);
        if (design.getFinal$()) {
            remove(KeptPart.DESIGN, design.getPlan(), design.getRevision());
        }
    }

    void forget(String plan, long upTo) {
        remove(KeptPart.FINAL, plan, upTo);
        remove(KeptPart.DESIGN, plan, upTo);
    }

    private void remove(KeptPart part, String plan, long upTo) {
        placeByKey.computeIfPresent(part.keyFor(plan), (key, place) -> place.revision() <= upTo ? null : place);
    }

    @Override
    public List<Span> spans(String plan) {
        return places(plan).map(Place::standIn).filter(Objects::nonNull).toList();
    }

    @Override
    public Optional<StoredRecord<Design>> lastOf(String plan, long revision) {
        return fetch(plan, revision).map(kept -> kept.with(withNetwork(kept.value())));
    }

    Optional<Revision> revision(String plan, long number) {
        return fetch(plan, number).map(kept -> kept.value().getRevision());
    }

    Optional<Design> newest(String plan, boolean onlyFinal) {
        Place last = placeByKey.get(KeptPart.FINAL.keyFor(plan));
        return Optional.ofNullable(onlyFinal ? last : placeByKey.getOrDefault(KeptPart.DESIGN.keyFor(plan), last))
                .flatMap(place -> lastOf(plan, place.revision()))
                .map(StoredRecord::value);
    }

    private Stream<Place> places(String plan) {
        return Stream.of(KeptPart.FINAL, KeptPart.DESIGN)
                .map(part -> placeByKey.get(part.keyFor(plan)))
                .filter(Objects::nonNull);
    }

    private Optional<StoredRecord<Kept>> fetch(String plan, long revision) {
        return places(plan)
                .filter(place -> place.revision() == revision)
                .findFirst()
                .flatMap(place -> reader.read(place.partition(), place.offset(), place.offset()).stream()
                        .findFirst())
                .map(record -> StoredRecord.of(record, Topic.PLANS.codec().decode(record.value())));
    }

    /** A tree that fits in its reference is small enough to be listed, as it was on the designs topic. */
    private Design withNetwork(Kept kept) {
        Design design = kept.getDesign();
        if (design.getTree().getContent() != null) {
            design.setNetwork(DesignRecords.toRecord(Listing.of(
                    connection.instances().of(kept.getRevision()),
                    connection.solutions().read(design.getTree()))));
        }
        return design;
    }

    @Override
    public void close() {
        reader.close();
    }
}
