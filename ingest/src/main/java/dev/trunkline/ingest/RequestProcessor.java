package dev.trunkline.ingest;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.solve.Job;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.streams.BackgroundWork;
import dev.trunkline.kafka.streams.PlanProcessor;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.PlanState;
import dev.trunkline.schemas.avro.Receipt;
import dev.trunkline.schemas.avro.ReceiptOutcome;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Request;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Submit;
import dev.trunkline.schemas.avro.Task;
import dev.trunkline.schemas.avro.UsedKey;
import dev.trunkline.schemas.avro.WarmStart;
import dev.trunkline.schemas.codec.FailureRecords;
import dev.trunkline.schemas.codec.RequestNames;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Answers each plan's requests in order, each with one receipt, and releases the revisions that they make. */
@SuppressWarnings("NullAway.Init") // The stores are found in resume.
final class RequestProcessor extends PlanProcessor {
    private static final Duration KEY_SWEEP = Duration.ofMinutes(10);

    private final Admission admission;
    private final String warmStartsTopic;

    /** Plans whose pending changes could not be made a revision. Their next request tries again. */
    private final Set<String> stalled = new HashSet<>();

    private Backlog backlog;
    private PlanStates plans;
    private UsedKeys keys;

    RequestProcessor(BackgroundWork background, Admission admission, String warmStartsTopic) {
        super(background);
        this.admission = admission;
        this.warmStartsTopic = warmStartsTopic;
    }

    @Override
    protected void resume(ProcessorContext<String, byte[]> context) {
        backlog = new Backlog(context.getStateStore(IngestStage.BACKLOG));
        plans = new PlanStates(context.getStateStore(IngestStage.PLANS), context.getStateStore(IngestStage.TREES));
        keys = new UsedKeys(context.getStateStore(IngestStage.KEYS));
        context.schedule(KEY_SWEEP, PunctuationType.WALL_CLOCK_TIME, now -> keys.forgetExpired());
        backlog.plans().forEach(plan -> wake(plan, 0));
        plans.withPendingChanges().forEach(plan -> wake(plan, 0));
    }

    @Override
    protected void receive(Record<String, byte[]> record) {
        boolean isRequest = !source().topic().equals(warmStartsTopic);
        long number = isRequest ? RequestNames.revisionAt(source().offset()) : 0;
        String plan;
        try {
            plan = isRequest ? enqueue(number, record.value()) : noteDesign(record.value());
        } catch (BadInputException e) {
            refuse(
                    RequestNames.isPlanName(record.key()) ? record.key() : null,
                    number,
                    null,
                    isRequest ? FailureRecords.of(e) : unusable(e));
            return;
        }
        advance(plan);
    }

    private String enqueue(long number, byte[] bytes) {
        Request request = RequestRules.decode(bytes);
        String plan = request.getPlan();
        backlog.add(new Backlog.Entry(number, request), bytes);
        stalled.remove(plan);
        return plan;
    }

    private String noteDesign(byte[] bytes) {
        WarmStart news = Topic.WARM_STARTS.codec().decode(bytes);
        plans.note(news);
        return news.getPlan();
    }

    @Override
    protected void advance(String plan) {
        while (!isBusy(plan)) {
            List<Backlog.Entry> batch = backlog.nextBatch(plan);
            if (batch.isEmpty()) {
                releaseWhenDue(plan);
                return;
            }
            if (!hasTurn(plan, batch.get(0))) {
                return;
            }
            decide(plan, batch);
        }
    }

    /** A copy takes its parent as exactly the requests before it leave it, so both plans wait until it is first for each. */
    private boolean hasTurn(String plan, Backlog.Entry entry) {
        String parent = entry.request().getCopyOf();
        if (plan.equals(parent)) {
            advance(entry.request().getPlan());
            return false;
        }
        return parent == null
                || (!isBusy(parent) && backlog.nextBatch(parent).get(0).number() == entry.number());
    }

    private void releaseWhenDue(String plan) {
        PlanState state = plans.get(plan);
        if (state == null || state.getPendingNumber() == 0 || stalled.contains(plan)) {
            return;
        }
        if (isDue(state)) {
            offload(plan, abandoned -> admission.change(state, List.of(), true), this::adopt, failure -> {
                stalled.add(plan);
                reject(plan, state.getPendingNumber(), state.getPendingRequestId(), failure);
            });
        } else {
            wake(plan, plans.nextRevisionDueMillis(state));
        }
    }

    private boolean isDue(PlanState state) {
        return plans.nextRevisionDueMillis(state) <= System.currentTimeMillis();
    }

    private void decide(String plan, List<Backlog.Entry> batch) {
        List<Backlog.Entry> fresh = keys.firstUses(batch);
        if (fresh.isEmpty()) {
            answer(batch, entry -> null);
            return;
        }
        Supplier<Admission.Decision> work = workFor(plans.get(plan), fresh);
        if (work == null) {
            String unknown = Objects.requireNonNullElse(fresh.get(0).request().getCopyOf(), plan);
            answer(batch, entry -> FailureRecords.of(FailureKind.UNKNOWN_PLAN, "unknown plan \"" + unknown + "\""));
            return;
        }
        offload(
                plan,
                abandoned -> work.get(),
                decision -> {
                    adopt(decision);
                    answer(batch, entry -> decision.refusals().get(entry.number()));
                },
                failure -> answer(batch, entry -> failure));
    }

    /** Null if the requests need a plan that does not exist. */
    private @Nullable Supplier<Admission.Decision> workFor(@Nullable PlanState state, List<Backlog.Entry> entries) {
        Backlog.Entry first = entries.get(0);
        long previous = state == null ? 0 : state.getReleased().getNumber();
        String copyOf = first.request().getCopyOf();
        if (first.request().getAction() instanceof Submit submit) {
            return () -> admission.submit(first, submit, previous);
        } else if (copyOf != null) {
            PlanState parent = plans.get(copyOf);
            WarmStart design = plans.lastDesign(copyOf);
            return parent == null ? null : () -> admission.copy(first, parent, design, previous);
        } else if (state == null) {
            return null;
        } else if (!first.isChange()) {
            return () -> admission.cancel(state, first);
        }
        boolean due = isDue(state);
        return () -> admission.change(state, entries, due);
    }

    private void adopt(Admission.Decision decision) {
        Revision revision = decision.state() == null ? null : plans.update(decision.state());
        if (revision == null) {
            return;
        }
        emit(Topic.REVISIONS, revision.getPlan(), revision);
        for (int index = 0; index < decision.jobs().size(); index++) {
            Job job = decision.jobs().get(index);
            emit(Topic.TASKS, revision.getPlan(), new Task(revision, index, job.algorithm(), job.lane(), job.lanes()));
        }
    }

    /** A retry that came in the same batch as a refused request shares its fate. */
    private void answer(List<Backlog.Entry> batch, Function<Backlog.Entry, @Nullable Failure> refusalOf) {
        Map<String, Failure> refusalByKey = new HashMap<>();
        for (Backlog.Entry entry : batch) {
            Request request = entry.request();
            String key = request.getIdempotencyKey();
            UsedKey used = keys.find(request);
            Failure refusal = refusalByKey.containsKey(key) ? refusalByKey.get(key) : refusalOf.apply(entry);
            backlog.remove(entry);
            if (request.getCopyOf() != null) {
                wake(request.getCopyOf(), 0);
            }
            if (used != null) {
                answerRetry(entry, used);
            } else if (refusal == null) {
                keys.remember(entry);
                confirm(entry, ReceiptOutcome.ACCEPTED, entry.number());
            } else {
                if (key != null) {
                    refusalByKey.put(key, refusal);
                }
                refuse(request.getPlan(), entry.number(), request.getId(), refusal);
            }
        }
    }

    private void answerRetry(Backlog.Entry entry, UsedKey used) {
        Request request = entry.request();
        if (used.getActionSha256().equals(UsedKeys.actionSha256(request))) {
            confirm(entry, ReceiptOutcome.DUPLICATE, used.getRevision());
        } else {
            String reason = "the idempotency key \"" + request.getIdempotencyKey()
                    + "\" was used for a different request, which made revision " + used.getRevision();
            refuse(
                    request.getPlan(),
                    entry.number(),
                    request.getId(),
                    FailureRecords.of(FailureKind.BAD_INPUT, reason));
        }
    }

    private void confirm(Backlog.Entry entry, ReceiptOutcome outcome, long revision) {
        String plan = entry.request().getPlan();
        emit(
                Topic.RECEIPTS,
                plan,
                new Receipt(plan, entry.number(), entry.request().getId(), outcome, revision, null));
    }

    private void refuse(@Nullable String plan, long number, @Nullable String requestId, Failure failure) {
        if (number > 0) {
            emit(Topic.RECEIPTS, plan, new Receipt(plan, number, requestId, ReceiptOutcome.REFUSED, 0L, failure));
        }
        reject(plan, number, requestId, failure);
    }

    private void reject(@Nullable String plan, long number, @Nullable String requestId, Failure failure) {
        emit(Topic.REJECTIONS, plan, new Rejection(plan, number, requestId, IngestStage.NAME, failure));
    }
}
