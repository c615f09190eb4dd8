package dev.trunkline.client.history;

import dev.trunkline.core.design.DesignSummary;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.HomeCounts;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.TopicReader;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Kept;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.codec.DesignRecords;
import dev.trunkline.schemas.codec.KeptPart;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Every plan and its history, rebuilt from the topics and then kept current. Memory grows with the number of plans,
 * not with the length of their histories. Thread-safe.
 */
public final class PlanHistory implements AutoCloseable {
    private final Connection connection;
    private final Observer observer;
    private final NavigableMap<String, TrackedPlan> planByName = new ConcurrentSkipListMap<>();
    private final Map<String, Long> caughtUpAtDesign = new ConcurrentHashMap<>();
    private final PlanLog<Revision> revisions;
    private final PlanLog<Design> designs;
    private final PlanLog<Rejection> rejections;
    private final KeptDesigns kept;
    private final HomeCounts homes;
    private final TopicFeed feed;
    private @Nullable SeriesLog series;
    private boolean closed;

    /** Hears of the records that are written once the history has been rebuilt, on the thread that reads them. */
    public interface Observer {
        default void onRequest(String plan, long revision, long millis) {}

        default void onDesign(StoredRecord<Design> design) {}

        default void onRejection(Rejection rejection) {}
    }

    private PlanHistory(Connection connection, Observer observer) {
        KafkaSettings settings = connection.settings();
        this.connection = connection;
        this.observer = observer;
        this.kept = new KeptDesigns(connection);
        this.revisions =
                new PlanLog<>(settings, Topic.REVISIONS, Revision::getPlan, Revision::getNumber, Survivors.none());
        this.designs = new PlanLog<>(settings, Topic.DESIGNS, Design::getPlan, Design::getRevision, kept);
        this.rejections =
                new PlanLog<>(settings, Topic.REJECTIONS, Rejection::getPlan, Rejection::getRevision, Survivors.none());
        this.homes = new HomeCounts(connection, this::revisionOf);
        TopicReader reader = new TopicReader(settings)
                .onBytes(
                        settings.nameOf(Topic.REQUESTS),
                        record -> observer.onRequest(
                                String.valueOf(record.key()), record.offset() + 1, record.timestamp()));
        // Receipts tell all that the history needs of past requests.
        reader.skipToEnd();
        this.feed = new TopicFeed(
                connection.faults(),
                reader.onStored(Topic.RECEIPTS, this::onReceipt)
                        .onStored(Topic.REVISIONS, this::onRevision)
                        .onStored(Topic.DESIGNS, this::onDesign)
                        .onStored(Topic.REJECTIONS, this::onRejection)
                        .onStored(Topic.PLANS, this::onKept)
                        .onNewer(this::onNewer));
    }

    /** Returns once everything that the topics hold has been read. */
    public static PlanHistory follow(Connection connection, Observer observer) {
        PlanHistory history = new PlanHistory(connection, observer);
        try {
            history.feed.start();
            return history;
        } catch (RuntimeException e) {
            history.close();
            throw e;
        }
    }

    /** Blocks until every record that has been committed so far is part of the history. */
    public void catchUp() {
        feed.catchUp();
    }

    /** Whether the broker has answered within the last few seconds. */
    public boolean isCurrent() {
        return feed.isCurrent();
    }

    /** In the order of their names. */
    public List<TrackedPlan> plans() {
        return plans("", Long.MAX_VALUE);
    }

    /** At most so many of those whose names come after this one. */
    public List<TrackedPlan> plans(String after, long most) {
        return planByName.tailMap(after, false).values().stream()
                .filter(TrackedPlan::exists)
                .limit(most)
                .toList();
    }

    /** The plan, if it has been read of already. */
    public Optional<TrackedPlan> peek(String name) {
        Optional<TrackedPlan> plan = Optional.ofNullable(planByName.get(name));
        plan.ifPresent(TrackedPlan::checkReadable);
        return plan.filter(TrackedPlan::exists);
    }

    /** Catches up before it says that there is no such plan. */
    public Optional<TrackedPlan> find(String name) {
        return peek(name).or(() -> {
            catchUp();
            return peek(name);
        });
    }

    /** Takes in a receipt that a client already has, so that the client reads its own write. */
    public void note(Receipt receipt) {
        accept(receipt, System.currentTimeMillis());
    }

    /** Drops a deleted plan with its history. The client that deleted it calls this too, to read its own write. */
    public void forget(String name, long deletion) {
        TrackedPlan plan = plan(name);
        plan.forget(deletion);
        List.of(revisions, designs, rejections).forEach(log -> log.forget(name, deletion));
        kept.forget(name, deletion);
        plan.notifyWatchers();
    }

    public PlanLog<Design> designs() {
        return designs;
    }

    public PlanLog<Rejection> rejections() {
        return rejections;
    }

    /** The frontiers and roll-outs. The first call reads their topic, which a client that wants none need not be allowed to. */
    public synchronized SeriesLog series() {
        if (closed) {
            throw new BrokerException("the history is closed");
        }
        if (series == null) {
            series = SeriesLog.follow(connection, this::deletedAt);
        }
        return series;
    }

    private long deletedAt(String name) {
        TrackedPlan plan = planByName.get(name);
        return plan == null ? 0 : plan.deletedAt();
    }

    /** The design with the instance of its revision, for exports. Empty once retention has removed the revision. */
    public Optional<VerifiedDesign> verified(Design design) {
        return revisionOf(design)
                .map(connection.instances()::of)
                .map(instance -> VerifiedDesign.published(
                        DesignRecords.summaryWithLists(design, connection.blobs()::read),
                        instance,
                        connection.solutions().verified(design.getTree(), instance, design.getObjective())));
    }

    /** Exactly this revision, if it has been read and is on its topic or kept. */
    public Optional<Revision> revision(String plan, long number) {
        return Optional.ofNullable(planByName.get(plan))
                .flatMap(TrackedPlan::newestRevision)
                .filter(newest -> newest.getNumber() == number)
                .or(() -> revisions.lastOf(plan, number).map(StoredRecord::value))
                .or(() -> kept.revision(plan, number));
    }

    private Optional<Revision> revisionOf(Design design) {
        return revision(design.getPlan(), design.getRevision()).or(() -> {
            catchUpWithDesignsOf(design.getPlan());
            return revision(design.getPlan(), design.getRevision());
        });
    }

    /** A revision is written before its designs, so one wait serves for all of them that have been read. */
    private void catchUpWithDesignsOf(String plan) {
        long end = designs.end(plan);
        if (end == PlanLog.START || end != caughtUpAtDesign.getOrDefault(plan, PlanLog.START)) {
            catchUp();
            caughtUpAtDesign.put(plan, end);
        }
    }

    /** A revision, and the instance that it poses. */
    public record Posed(long revision, Instance instance) {}

    /** Exactly this revision or, for 0, the plan's newest. */
    public Optional<Posed> posed(String plan, long revision) {
        catchUp();
        Optional<Revision> found =
                revision > 0 ? revision(plan, revision) : peek(plan).flatMap(TrackedPlan::newestRevision);
        return found.map(this::posed);
    }

    public Posed posed(Revision revision) {
        return new Posed(revision.getNumber(), connection.instances().of(revision));
    }

    /** The last design of exactly this revision or, for 0, the plan's newest, as far as the history has been read. */
    public Optional<VerifiedDesign> lastDesign(String plan, long revision) {
        long number = revision > 0
                ? revision
                : peek(plan)
                        .map(tracked -> tracked.status().design())
                        .map(PlanStatus.Headline::revision)
                        .orElse(0L);
        return designs.lastOf(plan, number).flatMap(design -> verified(design.value()));
    }

    /** The plan's status with the homes that its design serves, unless what is needed to count them cannot be had. */
    public PlanStatus statusWithHomes(TrackedPlan plan) {
        try {
            return isCurrent() ? plan.status(homes::of) : plan.status();
        } catch (BadInputException | NewerRecordException unreadable) {
            return plan.status();
        }
    }

    /** The design's summary, whose difference has counts and no lists. */
    public DesignSummary summary(Design design) {
        return withHomes(DesignRecords.summary(design), design);
    }

    /** The design's summary with the lists of its difference. */
    public DesignSummary summaryWithLists(Design design) {
        return withHomes(DesignRecords.summaryWithLists(design, connection.blobs()::read), design);
    }

    private DesignSummary withHomes(DesignSummary summary, Design design) {
        return homes.of(design).map(summary::withHomesServed).orElse(summary);
    }

    private void onReceipt(StoredRecord<Receipt> receipt) {
        accept(receipt.value(), receipt.millis());
    }

    private void accept(Receipt receipt, long millis) {
        if (receipt.getOutcome() == ReceiptOutcome.ACCEPTED) {
            plan(receipt.getPlan()).accept(receipt.getRevision(), millis);
        }
    }

    private void onRevision(StoredRecord<Revision> revision) {
        if (revision.value().getDeleted()) {
            forget(revision.value().getPlan(), revision.value().getNumber());
            return;
        }
        TrackedPlan plan = plan(revision.value().getPlan());
        revisions.add(plan.name(), revision);
        plan.revise(revision.value(), revision.millis());
        plan.notifyWatchers();
    }

    private void onDesign(StoredRecord<Design> design) {
        TrackedPlan plan = plan(design.value().getPlan());
        plan.publish(design.value(), designs.add(plan.name(), design), design.millis());
        if (feed.isLive()) {
            observer.onDesign(design);
        }
        plan.notifyWatchers();
    }

    private void onRejection(StoredRecord<Rejection> stored) {
        Rejection rejection = stored.value();
        if (feed.isLive()) {
            observer.onRejection(rejection);
        }
        if (rejection.getPlan() != null && rejection.getFailure().getKind() != FailureKind.UNKNOWN_PLAN) {
            TrackedPlan plan = plan(rejection.getPlan());
            rejections.add(plan.name(), stored);
            plan.reject(rejection);
            plan.notifyWatchers();
        }
    }

    /** A record that is written now only repeats the other topics, unless it is recovered. */
    private void onKept(StoredRecord<Kept> stored) {
        Kept part = stored.value();
        Revision revision = part.getRevision();
        TrackedPlan plan = plan(revision.getPlan());
        boolean mayHaveExpired = !feed.isLive() || part.getRecovered();
        if (revision.getDeleted()) {
            forget(plan.name(), revision.getNumber());
        }
        if (plan.isDeleted(revision.getNumber())) {
            return;
        }
        if (part.getDesign() != null) {
            kept.add(stored, mayHaveExpired);
        }
        if (mayHaveExpired) {
            plan.revise(revision, revision.getAcceptedAt().toEpochMilli());
            Optional.ofNullable(part.getDesign()).ifPresent(plan::restore);
            Optional.ofNullable(part.getFailure()).ifPresent(plan::reject);
            plan.notifyWatchers();
        }
    }

    private void onNewer(ConsumerRecord<String, byte[]> record) {
        connection.newerRecords().note(record);
        if (record.key() != null) {
            TrackedPlan plan = plan(KeptPart.planOf(record.key()));
            plan.markUnreadable(new NewerRecordException(record));
            plan.notifyWatchers();
        }
    }

    /** The plan under this name, which has no records until it is submitted. It is remembered from now on. */
    public TrackedPlan plan(String name) {
        return planByName.computeIfAbsent(name, unused -> new TrackedPlan(name, designs, kept));
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (series != null) {
            series.close();
        }
        feed.close();
        revisions.close();
        designs.close();
        rejections.close();
        kept.close();
    }
}
