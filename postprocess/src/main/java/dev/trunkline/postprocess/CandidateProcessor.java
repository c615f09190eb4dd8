package dev.trunkline.postprocess;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.NoDesignFoundException;
import dev.trunkline.kafka.Payloads;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.streams.BackgroundWork;
import dev.trunkline.kafka.streams.PlanProcessor;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.Kept;
import dev.trunkline.schemas.avro.Pick;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Selection;
import dev.trunkline.schemas.avro.Stop;
import dev.trunkline.schemas.avro.StopReason;
import dev.trunkline.schemas.avro.WarmStart;
import dev.trunkline.schemas.codec.FailureRecords;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows each plan's newest revision. One review runs for a plan at a time, always of its leading candidate, so a
 * burst of candidates costs no more than its best.
 */
final class CandidateProcessor extends PlanProcessor {
    /** How long after the deadline, or after the last candidate if that is later, a silent task is given up. */
    private static final long GRACE_MILLIS = 1000;

    /** Takes a plan's turn for the recovery of what is kept. No plan has this name. */
    private static final String RECOVERY = "\trecovery";

    private static final long RECOVERY_PAUSE_MILLIS = 100;
    private static final Logger LOG = LoggerFactory.getLogger(CandidateProcessor.class);

    private final Payloads payloads;
    private final Function<List<Selection>, Map<String, Kept>> recovery;
    private final Keeper keeper = new Keeper((key, kept) -> keep(Topic.PLANS, key, kept));

    /** The selections that were restored, until it is known that their plans are kept. */
    private List<Selection> unchecked = List.of();

    private final String revisionsTopic;

    /** Keeps a stage that is catching up from ending a revision before it has read the candidates. */
    private final Map<String, Long> lastHeardMillisByPlan = new HashMap<>();

    @SuppressWarnings("NullAway.Init") // It is found in resume.
    private KeyValueStore<String, Selection> selections;

    @SuppressWarnings("NullAway.Init")
    private Contenders contenders;

    CandidateProcessor(
            BackgroundWork background,
            Payloads payloads,
            String revisionsTopic,
            Function<List<Selection>, Map<String, Kept>> recovery) {
        super(background);
        this.recovery = recovery;
        this.payloads = payloads;
        this.revisionsTopic = revisionsTopic;
    }

    @Override
    protected void resume(ProcessorContext<String, byte[]> context) {
        selections = context.getStateStore(PostprocessStage.SELECTIONS);
        contenders = new Contenders(selections);
        lastHeardMillisByPlan.clear();
        List<Selection> restored = new ArrayList<>();
        try (KeyValueIterator<String, Selection> all = selections.all()) {
            all.forEachRemaining(entry -> {
                if (entry.key.equals(entry.value.getRevision().getPlan())) {
                    restored.add(entry.value);
                }
                if (!entry.value.getClosed()) {
                    wake(entry.key, 0);
                }
            });
        }
        unchecked = restored;
        keeper.expectRecovered();
        wake(RECOVERY, 0);
    }

    private void recover() {
        List<Selection> stored = unchecked;
        if (isBusy(RECOVERY)) {
            return;
        }
        if (!stored.isEmpty()) {
            offload(
                    RECOVERY,
                    abandoned -> recovery.apply(stored),
                    found -> {
                        unchecked = List.of();
                        keeper.adopt(found);
                    },
                    failure -> {
                        unchecked = List.of();
                        LOG.warn(
                                "Plans of an earlier release may leave the list as their history expires, until postprocess starts again: {}",
                                failure.getReason());
                    });
        } else if (keeper.writeRecovered()) {
            wake(RECOVERY, System.currentTimeMillis() + RECOVERY_PAUSE_MILLIS);
        }
    }

    @Override
    protected void receive(Record<String, byte[]> record) {
        try {
            if (source().topic().equals(revisionsTopic)) {
                follow(Topic.REVISIONS.codec().decode(record.value()));
            } else {
                consider(Topic.CANDIDATES.codec().decode(record.value()));
            }
        } catch (BadInputException e) {
            emit(Topic.REJECTIONS, null, new Rejection(null, 0L, null, PostprocessStage.NAME, unusable(e)));
        }
    }

    /** Returns the revision's selection, or null if it has ended. Its candidates may arrive before it does. */
    private @Nullable Selection follow(Revision revision) {
        String plan = revision.getPlan();
        Selection current = selections.get(plan);
        long currentNumber = current == null ? 0 : current.getRevision().getNumber();
        if (current != null && revision.getNumber() <= currentNumber) {
            if (revision.getDeleted() && !current.getRevision().getDeleted()) {
                deleteBehind(current, revision);
            }
            return revision.getNumber() == currentNumber && !current.getClosed() ? current : null;
        }
        if (revision.getPrevious() > currentNumber || (current != null && !current.getClosed())) {
            StopReason reason = revision.getCancelled() ? StopReason.CANCELLED : StopReason.SUPERSEDED;
            stop(plan, Math.max(revision.getPrevious(), currentNumber), reason);
        }
        Selection opened = Selections.open(revision, current);
        selections.put(plan, opened);
        if (revision.getDeleted()) {
            keeper.deleted(revision, null);
        } else {
            keeper.revised(revision, null);
        }
        return opened.getClosed() ? null : opened;
    }

    /** Carries out a deletion that the candidates of the plan's successor have overtaken. */
    private void deleteBehind(Selection successor, Revision deletion) {
        Selections.forgetUpTo(deletion.getNumber(), successor);
        selections.put(deletion.getPlan(), successor);
        keeper.deleted(deletion, successor);
        abandon(deletion.getPlan());
        advance(deletion.getPlan());
    }

    private void consider(Candidate candidate) {
        Selection selection = follow(candidate.getRevision());
        if (selection == null) {
            return;
        }
        if (candidate.getFailure() != null) {
            fail(selection, "worker", candidate.getFailure());
            return;
        }
        String plan = candidate.getRevision().getPlan();
        lastHeardMillisByPlan.put(plan, System.currentTimeMillis());
        Pick contender = Selections.apply(selection, candidate, source().offset());
        if (contender != null) {
            contenders.add(selection.getRevision(), source().offset(), contender);
        }
        selections.put(plan, selection);
        advance(plan);
    }

    @Override
    protected void advance(String plan) {
        if (plan.equals(RECOVERY)) {
            recover();
            return;
        }
        Selection selection = isBusy(plan) ? null : selections.get(plan);
        if (selection == null || selection.getClosed()) {
            return;
        }
        if (selection.getLeader() == null) {
            if (Selections.isComplete(selection)) {
                fail(selection, "worker", FailureRecords.of(new NoDesignFoundException()));
            }
            return;
        }
        Map<String, Pick> waiting = Selections.isPenalised(selection) ? contenders.of(plan) : Map.of();
        if (!waiting.isEmpty()) {
            rank(selection, waiting);
            return;
        }
        long giveUpMillis = giveUpMillis(selection.getRevision());
        boolean ending = Selections.isComplete(selection) || System.currentTimeMillis() >= giveUpMillis;
        boolean refine = Selections.needsRefinement(selection, ending);
        if (ending || refine || !selection.getLeader().getVerified()) {
            offload(
                    plan,
                    abandoned -> new Review(payloads, selection, abandoned).run(refine, ending),
                    result -> publish(selections.get(plan), result),
                    failure -> fail(selection, PostprocessStage.NAME, failure));
        } else if (giveUpMillis != Long.MAX_VALUE) {
            wake(plan, giveUpMillis);
        }
    }

    private void rank(Selection selection, Map<String, Pick> waiting) {
        String plan = selection.getRevision().getPlan();
        offload(
                plan,
                abandoned -> new Review(payloads, selection, abandoned).rank(waiting.values()),
                ranking -> {
                    Selection current = selections.get(plan);
                    current.setLeader(ranking.leader());
                    current.setPassedOver(ranking.passedOver());
                    selections.put(plan, current);
                    contenders.remove(waiting.keySet());
                },
                failure -> fail(selection, PostprocessStage.NAME, failure));
    }

    private long giveUpMillis(Revision revision) {
        if (revision.getDeadline() == null) {
            return Long.MAX_VALUE;
        }
        long lastHeard = lastHeardMillisByPlan.computeIfAbsent(revision.getPlan(), plan -> System.currentTimeMillis());
        return Math.max(revision.getDeadline().toEpochMilli(), lastHeard) + GRACE_MILLIS;
    }

    /** The selection is still the reviewed revision's, since ending a revision abandons its review. */
    private void publish(Selection selection, Review.Result result) {
        String plan = selection.getRevision().getPlan();
        Design design = result.design();
        selection.setBest(result.best());
        selection.setPassedOver(result.passedOver());
        if (design != null) {
            emit(Topic.DESIGNS, plan, design);
            keeper.published(selection.getRevision(), design);
            emit(Topic.WARM_STARTS, plan, new WarmStart(plan, design.getRevision(), design.getTree()));
            if (design.getFinal$()) {
                selection.setHasFinal(true);
                end(selection, StopReason.FINISHED);
                return;
            }
        }
        Pick leader = selection.getLeader();
        if (leader.getTree().getColumns().getSha256().equals(result.reviewedSha256())) {
            leader.setVerified(true);
            leader.setRefined(leader.getRefined() || result.refined());
        }
        selections.put(plan, selection);
    }

    private void fail(Selection selection, String stage, Failure failure) {
        Revision revision = selection.getRevision();
        String plan = revision.getPlan();
        Rejection rejection = new Rejection(plan, revision.getNumber(), revision.getRequestId(), stage, failure);
        emit(Topic.REJECTIONS, plan, rejection);
        keeper.revised(revision, rejection);
        emit(Topic.WARM_STARTS, plan, new WarmStart(plan, revision.getNumber(), null));
        end(selection, StopReason.FAILED);
    }

    private void end(Selection selection, StopReason reason) {
        Revision revision = selection.getRevision();
        Selections.close(selection);
        selections.put(revision.getPlan(), selection);
        stop(revision.getPlan(), revision.getNumber(), reason);
    }

    private void stop(String plan, long revision, StopReason reason) {
        abandon(plan);
        contenders.remove(contenders.of(plan).keySet());
        lastHeardMillisByPlan.remove(plan);
        if (reason == StopReason.SUPERSEDED) {
            // The new revision's first design is about to follow.
            emitUnhurried(Topic.STOPS, plan, new Stop(plan, revision, reason));
        } else {
            emit(Topic.STOPS, plan, new Stop(plan, revision, reason));
        }
    }
}
