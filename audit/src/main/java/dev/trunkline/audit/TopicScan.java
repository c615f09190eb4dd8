package dev.trunkline.audit;

import dev.trunkline.audit.Finding.Kind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.kafka.Retention;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.kafka.VersionHeader;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Revision;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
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

    private final Long2ObjectMap<ReceiptOutcome> outcomeByRequest = new Long2ObjectOpenHashMap<>();
    private long horizonMillis;
    private long firstRequest = 1;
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
        read(Topic.RECEIPTS, this::onReceipt);
        read(Topic.REQUESTS, this::onRequest);
    }

    Collection<PlanRecords> plans() {
        return recordsByPlan.values();
    }

    NavigableMap<Long, DeferredRecords.Item<Request>> accepted(String plan) {
        return acceptedByPlan.computeIfAbsent(plan, first -> new TreeMap<>());
    }

    /** Whatever followed from this request or a later one is younger than every topic's retention. */
    long firstRequest() {
        return firstRequest;
    }

    private <T extends SpecificRecord> void read(Topic<T> topic, Consumer<StoredRecord<T>> handler) {
        try (TopicReader reader = new TopicReader(settings)) {
            reader.onBytes(settings.nameOf(topic), record -> decode(topic, record, handler));
            if (topic.equals(Topic.REQUESTS)) {
                firstRequest = Collections.max(reader.starts().values()) + 1;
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
            if (record.key() == null || wanted.test(record.key())) {
                throw new NewerRecordException(record);
            }
            return;
        }
        try {
            handler.accept(StoredRecord.of(record, topic.codec().decode(record.value())));
        } catch (BadInputException e) {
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

    private void onDesign(StoredRecord<Design> design) {
        long revision = design.value().getRevision();
        with(design.value().getPlan(), records -> {
            Long newer = records.designs.higherKey(revision);
            if (newer != null) {
                String detail = "the design at offset " + design.offset() + " follows one of revision " + newer;
                tally.report(Kind.OUT_OF_ORDER, records.plan, revision, detail);
            }
            records.designs
                    .computeIfAbsent(revision, number -> new ArrayList<>())
                    .add(designs.put(design));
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
        with(revision.value().getPlan(), records -> {
            if (records.revisions.putIfAbsent(number, revisions.put(revision)) != null) {
                tally.report(Kind.DUPLICATED, records.plan, number, "the revision is on its topic more than once");
            }
        });
    }

    private void onReceipt(StoredRecord<Receipt> stored) {
        Receipt receipt = stored.value();
        if (outcomeByRequest.putIfAbsent(receipt.getRequest(), receipt.getOutcome()) != null) {
            with(
                    receipt.getPlan(),
                    records -> tally.report(
                            Kind.DUPLICATED, records.plan, receipt.getRequest(), "the request has a second receipt"));
        }
    }

    private void onRequest(StoredRecord<Request> request) {
        long number = request.offset() + 1;
        if (request.millis() < horizonMillis) {
            firstRequest = number + 1;
            return;
        }
        ReceiptOutcome outcome = outcomeByRequest.get(number);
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
