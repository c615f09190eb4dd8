package dev.trunkline.audit;

import dev.trunkline.audit.Finding.Kind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Solution;
import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Revision;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Walks through one plan's revisions, rebuilding each from the requests. */
final class PlanAudit {
    private final Connection connection;
    private final PlanRecords records;
    private final long firstRequest;
    private final TopicScan scan;
    private final Tally tally;
    private final Replay replay;
    private final EarlierDesigns earlierDesigns;
    private long previous;

    PlanAudit(Connection connection, PlanRecords records, TopicScan scan, Tally tally) {
        this.connection = connection;
        this.records = records;
        this.firstRequest = scan.firstRequest(records.plan);
        this.scan = scan;
        this.tally = tally;
        this.replay = new Replay(connection, scan);
        this.earlierDesigns = new EarlierDesigns(firstRequest);
    }

    void run(Instant overdueBefore) {
        for (DeferredRecords.Item<Revision> item :
                records.revisions.tailMap(firstRequest).values()) {
            audit(item.get());
        }
        // A design that names revision 0 is forged, unless retention has removed anything.
        long firstKept = firstRequest > 1 ? firstRequest : Long.MIN_VALUE;
        records.designs.tailMap(firstKept).forEach(this::requireRevision);
        records.series.tailMap(firstKept).forEach((number, series) -> {
            if (!records.revisions.containsKey(number)) {
                series.forEach(item -> new SeriesAudit(connection, item, tally).reportUnknownRevision());
            }
        });
        if (previous > 0 || !records.accepted.isEmpty()) {
            tally.plans++;
        }
        if (isOwedAnything(overdueBefore.toEpochMilli())) {
            tally.plansInProgress++;
        }
    }

    private void audit(Revision revision) {
        long number = revision.getNumber();
        tally.revisions++;
        if (!records.accepted.containsKey(number)) {
            report(Kind.UNFOUNDED, number, "no accepted request has the revision's number");
        }
        if (revision.getPrevious() != previous && (previous > 0 || revision.getPrevious() >= firstRequest)) {
            report(
                    Kind.MISSING,
                    number,
                    "it follows revision " + revision.getPrevious() + ", which is not the last"
                            + " one before it on the topic");
        }
        try {
            rebuild(revision);
            inherit(revision);
            RevisionAudit designs =
                    new RevisionAudit(connection, revision, replay.instance(), records, earlierDesigns, tally);
            records.designs.getOrDefault(number, List.of()).forEach(designs::check);
            designs.finish();
            records.series
                    .getOrDefault(number, List.of())
                    .forEach(item -> new SeriesAudit(connection, item, tally).check(revision, replay.instance()));
        } catch (BadInputException e) {
            report(Kind.UNREADABLE, number, "the revision cannot be rebuilt: " + e.getMessage());
        }
        previous = number;
    }

    private void rebuild(Revision revision) {
        long number = revision.getNumber();
        for (Map.Entry<Long, DeferredRecords.Item<Request>> request :
                records.accepted.subMap(previous, false, number, true).entrySet()) {
            replay.apply(request.getKey(), request.getValue().get());
        }
        if (!replay.hasInstance()
                && (revision.getOrigin() < firstRequest
                        || replay.missingAncestor()
                                .filter(plan -> scan.firstRequest() > 1 || scan.deletion(plan) > 0)
                                .isPresent())) {
            replay.resumeFrom(revision);
        } else if (!replay.matches(revision)) {
            report(Kind.UNFOUNDED, number, "the revision does not pose the problem that its requests ask for");
        }
    }

    /** A copy starts with a design of its parent's, which is of no revision of its own. */
    private void inherit(Revision revision) {
        if (revision.getOrigin() == revision.getNumber() && revision.getWarmStart() != null) {
            Solution design =
                    connection.payloads().carried(revision.getWarmStart(), revision.getWarmStartInstance(), revision);
            earlierDesigns.add(new EarlierDesigns.Sound(0, revision.getOrigin(), false, 0, replay.instance(), design));
        }
    }

    private void requireRevision(long number, List<DeferredRecords.Item<Design>> designs) {
        if (!records.revisions.containsKey(number)) {
            tally.designs += designs.size();
            designs.forEach(design -> report(
                    Kind.UNFOUNDED, number, "the design at offset " + design.offset() + " is of no such revision"));
        }
    }

    /** Reports what is overdue, and returns whether anything else is still to come. */
    private boolean isOwedAnything(long overdueMillis) {
        boolean owed = false;
        for (Map.Entry<Long, Long> due : records.seriesDueMillis.entrySet()) {
            owed |= isPending(0, due.getValue() < overdueMillis, "series request " + due.getKey() + " has no answer");
        }
        for (Map.Entry<Long, Long> request : records.unansweredMillis.entrySet()) {
            owed |= isPending(request.getKey(), request.getValue() < overdueMillis, "the request has no receipt");
        }
        Map.Entry<Long, DeferredRecords.Item<Request>> left = records.accepted.higherEntry(previous);
        if (left != null) {
            boolean overdue = left.getValue().millis() < overdueMillis;
            return isPending(left.getKey(), overdue, "the request was accepted, but no revision includes it") || owed;
        }
        DeferredRecords.Item<Revision> newest = records.revisions.get(previous);
        if (newest != null && !hasEnded(newest.get())) {
            boolean overdue = dueMillis(newest.get()) < overdueMillis;
            owed |= isPending(previous, overdue, "the plan's newest revision has no final design");
        }
        return owed;
    }

    private boolean isPending(long number, boolean overdue, String what) {
        if (overdue) {
            report(Kind.MISSING, number, what);
        }
        return !overdue;
    }

    private boolean hasEnded(Revision revision) {
        return revision.getCancelled()
                || records.rejected.contains(revision.getNumber())
                || records.designs.getOrDefault(revision.getNumber(), List.of()).stream()
                        .anyMatch(design -> design.get().getFinal$());
    }

    /** Without a deadline, a task has the whole time limit from whenever it starts. A wait in the queue moves a deadline. */
    private long dueMillis(Revision revision) {
        long lastHeard = records.offers(revision.getNumber()).stream()
                .mapToLong(PlanRecords.Offer::millis)
                .reduce(revision.getAcceptedAt().toEpochMilli(), Math::max);
        return revision.getDeadline() == null
                ? lastHeard + revision.getOptions().getTimeLimitMillis()
                : records.offers(revision.getNumber()).stream()
                        .mapToLong(PlanRecords.Offer::deadlineMillis)
                        .reduce(Math.max(lastHeard, revision.getDeadline().toEpochMilli()), Math::max);
    }

    private void report(Kind kind, long number, String detail) {
        tally.report(kind, records.plan, number, detail);
    }
}
