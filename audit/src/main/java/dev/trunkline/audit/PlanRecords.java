package dev.trunkline.audit;

import dev.trunkline.kafka.StoredRecord;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.ScoredTree;
import dev.trunkline.schemas.avro.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the topics hold about one plan, by request or revision number. */
final class PlanRecords {
    final String plan;
    final NavigableMap<Long, DeferredRecords.Item<Request>> accepted;
    /** The requests that have no receipt, with when each was made. */
    final NavigableMap<Long, Long> unansweredMillis = new TreeMap<>();

    final NavigableMap<Long, DeferredRecords.Item<Revision>> revisions = new TreeMap<>();
    final NavigableMap<Long, List<DeferredRecords.Item<Design>>> designs = new TreeMap<>();

    /** The frontiers and roll-outs that have designs, by revision. */
    final NavigableMap<Long, List<DeferredRecords.Item<Series>>> series = new TreeMap<>();

    /** The requests for those that have no answer, by their own numbers, with when each is due. */
    final NavigableMap<Long, Long> seriesDueMillis = new TreeMap<>();

    final Set<Long> rejected = new HashSet<>();

    private final Map<Long, List<Offer>> offers = new HashMap<>();

    /**
     * What an audit needs of a candidate.
     *
     * @param deadlineMillis as its worker had it, or 0
     * @param objective infinite if it has no tree
     * @param tree only under a change penalty, which makes the tree's shape count
     */
    record Offer(
            long offset,
            long millis,
            long deadlineMillis,
            int task,
            int sequence,
            double objective,
            double lowerBound,
            @Nullable Blob tree) {}

    PlanRecords(String plan, NavigableMap<Long, DeferredRecords.Item<Request>> accepted) {
        this.accepted = accepted;
        this.plan = plan;
    }

    void add(StoredRecord<Candidate> stored) {
        Candidate candidate = stored.value();
        Revision revision = candidate.getRevision();
        ScoredTree tree = candidate.getTree();
        offers.computeIfAbsent(revision.getNumber(), number -> new ArrayList<>())
                .add(new Offer(
                        stored.offset(),
                        stored.millis(),
                        revision.getDeadline() == null
                                ? 0
                                : revision.getDeadline().toEpochMilli(),
                        candidate.getTask(),
                        candidate.getSequence(),
                        tree == null ? Double.POSITIVE_INFINITY : tree.getObjective(),
                        candidate.getLowerBound() == null ? Double.NEGATIVE_INFINITY : candidate.getLowerBound(),
                        tree != null && revision.getChangePenalty() > 0 ? tree.getColumns() : null));
    }

    /** In the order of their arrival. */
    List<Offer> offers(long revision) {
        return offers.getOrDefault(revision, List.of());
    }
}
