package dev.trunkline.audit;

import dev.trunkline.audit.Finding.Kind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.kafka.ReceiptIndex;
import dev.trunkline.kafka.RequestPartitionHeader;
import dev.trunkline.kafka.Retention;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.kafka.VersionHeader;
import dev.trunkline.kafka.framing.Framing;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Revision;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Reads the topics once, and sorts their records by plan. It reports what their order alone reveals. */
final class TopicScan implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final KafkaSettings settings;
    private final Predicate<String> wanted;
    private final Tally tally;
    private final DeferredRecords<Request> requests;
    private final DeferredRecords<Revision> revisions;
    private final DeferredRecords<Design> designs;
    private final SeriesScan series;
    private final Map<String, PlanRecords> recordsByPlan = new TreeMap<>();

    /** Of every plan, since one that is audited may be a copy of one that is not. */
    private final Map<String, NavigableMap<Long, DeferredRecords.Item<Request>>> acceptedByPlan = new HashMap<>();

    private final RequestNumbers numbers = new RequestNumbers();
    private final Map<String, Long> deletionByPlan = new HashMap<>();
    private long horizonMillis;
    private long expiredSeriesRequests;

    TopicScan(KafkaSettings settings, Predicate<String> wanted, Tally tally) {
        this.settings = settings;
        this.wanted = wanted;
        this.tally = tally;
        this.requests = new DeferredRecords<>(settings, Topic.REQUESTS);
        this.revisions = new DeferredRecords<>(settings, Topic.REVISIONS);
        this.designs = new DeferredRecords<>(settings, Topic.DESIGNS);
        this.series = new SeriesScan(settings, wanted, this::recordsOf, tally);
    }

    /** Effects are read before their causes, so that in a running pipeline none is seen without its cause. */
    void read() {
        horizonMillis = Retention.horizonMillis(
                settings,
                List.of(
                        Topic.DESIGNS,
                        Topic.REJECTIONS,
                        Topic.CANDIDATES,
                        Topic.REVISIONS,
                        Topic.RECEIPTS,
                        Topic.REQUESTS));
        read(Topic.SERIES, series::onSeries);
        read(Topic.SERIES_REQUESTS, series::onRequest);
        series.finish(expiredSeriesRequests, Retention.horizonMillis(settings, List.of(Topic.SERIES)));
        read(Topic.DESIGNS, this::onDesign);
        read(Topic.REJECTIONS, this::onRejection);
        read(Topic.CANDIDATES, this::onCandidate);
        read(Topic.REVISIONS, this::onRevision);
        readRaw(
                Topic.RECEIPTS,
                record -> decode(
                        Topic.RECEIPTS,
                        record,
                        receipt -> onReceipt(receipt.value(), RequestPartitionHeader.partitionOf(record))));
        read(Topic.REQUESTS, this::onRequest);
        List.copyOf(acceptedByPlan.keySet())
                .forEach(plan -> accepted(plan).headMap(firstRequest(plan)).clear());
    }

    Collection<PlanRecords> plans() {
        return recordsByPlan.values();
    }

    NavigableMap<Long, DeferredRecords.Item<Request>> accepted(String plan) {
        return acceptedByPlan.computeIfAbsent(plan, first -> new TreeMap<>());
    }

    /** Whatever followed from this request or a later one is younger than every topic's retention. */
    long firstRequest() {
        return numbers.first();
    }

    /** The same for one plan, which starts anew after a deletion. The blobs of what went before may be gone. */
    long firstRequest(String plan) {
        PlanRecords records = recordsByPlan.get(plan);
        long newest = records == null || records.revisions.isEmpty() ? 0 : records.revisions.lastKey();
        return Math.max(numbers.first(plan, accepted(plan).keySet(), newest), deletion(plan) + 1);
    }

    /** A copy with this number includes its parent's requests below the result. */
    long copiesBelow(String plan, long number) {
        return numbers.copiesBelow(plan, number);
    }

    /** The number of the last deletion of a plan of this name, or 0. */
    long deletion(String plan) {
        return deletionByPlan.getOrDefault(plan, 0L);
    }

    private <T extends SpecificRecord> void read(Topic<T> topic, Consumer<StoredRecord<T>> handler) {
        readRaw(topic, record -> decode(topic, record, handler));
    }

    private void readRaw(Topic<?> topic, Consumer<ConsumerRecord<String, byte[]>> handler) {
        try (TopicReader reader = new TopicReader(settings)) {
            reader.onBytes(settings.nameOf(topic), handler);
            if (topic.equals(Topic.REQUESTS)) {
                numbers.startAt(reader.starts().values());
            } else if (topic.equals(Topic.SERIES_REQUESTS)) {
                expiredSeriesRequests = Collections.max(reader.starts().values());
            }
            reader.readTo(reader.ends(PATIENCE), PATIENCE);
        }
    }

    private <T extends SpecificRecord> void decode(
            Topic<T> topic, ConsumerRecord<String, byte[]> record, Consumer<StoredRecord<T>> handler) {
        if (VersionHeader.isNewer(record)) {
            // Whatever was found without the record could be false.
            boolean wasRefused =
                    topic.equals(Topic.REQUESTS) && numbers.receipts().isRefused(record);
            if (!wasRefused && (record.key() == null || wanted.test(record.key()))) {
                throw new NewerRecordException(record);
            }
            return;
        }
        try {
            handler.accept(StoredRecord.of(record, settings.framing().decode(topic, record.value())));
        } catch (BadInputException e) {
            if (Framing.needsRegistry(topic, record.value()) && wasTaken(topic, record)) {
                // Whatever was found without the record could be false.
                throw new BrokerException("cannot audit without the request at offset " + record.offset() + " of "
                        + record.topic() + ": " + e.getMessage());
            }
            // Anyone may send a bad request or candidate, and the stages refuse those.
            boolean refused = topic.equals(Topic.REQUESTS)
                    || topic.equals(Topic.SERIES_REQUESTS)
                    || topic.equals(Topic.CANDIDATES);
            if (!refused && (record.key() == null || wanted.test(record.key()))) {
                String place = topic.name() + ", partition " + record.partition() + ", offset " + record.offset();
                tally.report(Kind.UNREADABLE, record.key(), 0, place + ": " + e.getMessage());
            }
        }
    }

    private boolean wasTaken(Topic<?> topic, ConsumerRecord<String, byte[]> request) {
        return topic.equals(Topic.REQUESTS)
                ? numbers.receipts().of(request.partition(), request.offset()) != null
                        && !numbers.receipts().isRefused(request)
                : series.hasDesignsFor(request.offset() + 1);
    }

    private void onDesign(StoredRecord<Design> design) {
        long revision = design.value().getRevision();
        with(design.value().getPlan(), records -> {
            Long newer = records.designs.higherKey(revision);
            // A plan moves when the topic gains partitions, and between those only the time gives an order.
            if (newer != null
                    && records.designs.getOrDefault(newer, List.of()).stream()
                            .anyMatch(other ->
                                    other.partition() == design.partition() || other.millis() < design.millis())) {
                String detail = "the design at offset " + design.offset() + " follows one of revision " + newer;
                tally.report(Kind.OUT_OF_ORDER, records.plan, revision, detail);
            }
            List<DeferredRecords.Item<Design>> own =
                    records.designs.computeIfAbsent(revision, number -> new ArrayList<>());
            own.add(designs.put(design));
            if (own.stream().anyMatch(other -> other.partition() != design.partition())) {
                own.sort(Comparator.comparingLong(DeferredRecords.Item::millis));
            }
        });
    }

    private void onRejection(StoredRecord<Rejection> rejection) {
        with(
                rejection.value().getPlan(),
                records -> records.rejected.add(rejection.value().getRevision()));
    }

    private void onCandidate(StoredRecord<Candidate> candidate) {
        with(candidate.value().getRevision().getPlan(), records -> records.add(candidate));
    }

    private void onRevision(StoredRecord<Revision> revision) {
        long number = revision.value().getNumber();
        if (revision.value().getDeleted()) {
            deletionByPlan.merge(revision.value().getPlan(), number, Math::max);
        }
        with(revision.value().getPlan(), records -> {
            if (records.revisions.putIfAbsent(number, revisions.put(revision)) != null) {
                tally.report(Kind.DUPLICATED, records.plan, number, "the revision is on its topic more than once");
            }
        });
    }

    private void onReceipt(Receipt receipt, int requestPartition) {
        numbers.add(requestPartition, receipt)
                .ifPresent(fault -> with(
                        receipt.getPlan(),
                        records -> tally.report(Kind.DUPLICATED, records.plan, receipt.getRequest(), fault)));
    }

    private void onRequest(StoredRecord<Request> request) {

        if (request.millis() < horizonMillis) {
            numbers.expire(request.offset());
            return;
        }
        ReceiptIndex.Answer answer = numbers.receipts().of(request.partition(), request.offset());
        ReceiptOutcome outcome = answer == null ? null : answer.outcome();
        long number = answer != null && outcome == ReceiptOutcome.ACCEPTED ? answer.revision() : request.offset() + 1;
        if (outcome == ReceiptOutcome.ACCEPTED) {
            accepted(request.value().getPlan()).put(number, requests.put(request));
        }
        with(request.value().getPlan(), records -> {
            if (outcome == null) {
                records.unansweredMillis.put(number, request.millis());
            }
        });
    }

    private void with(@Nullable String plan, Consumer<PlanRecords> action) {
        if (plan != null && wanted.test(plan)) {
            action.accept(recordsOf(plan));
        }
    }

    private PlanRecords recordsOf(String plan) {
        return recordsByPlan.computeIfAbsent(plan, name -> new PlanRecords(name, accepted(name)));
    }

    @Override
    public void close() {
        requests.close();
        revisions.close();
        designs.close();
        series.close();
    }
}
