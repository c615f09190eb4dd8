package dev.trunkline.worker;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.replan.SteadySearch;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.StandingDesign;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Payloads;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Task;
import dev.trunkline.schemas.codec.FailureRecords;
import dev.trunkline.schemas.codec.OptionRecords;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One task being solved on a thread of its own. Closing it tells the solver to stop. */
final class TaskRun implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TaskRun.class);
    private static final long HEAD_START_STEP_MILLIS = 10;

    private final Semaphore news = new Semaphore(0);
    private final Payloads payloads;
    private final Task task;
    private final Search search;
    private @Nullable SteadySearch steady;
    private volatile @Nullable Instant solvingSince;
    private volatile @Nullable Throwable thrown;
    private volatile boolean ended;
    private volatile boolean abandoned;

    private TaskRun(Payloads payloads, Task task, Search search) {
        this.payloads = payloads;
        this.task = task;
        this.search = search;
    }

    static TaskRun start(Payloads payloads, Task task, Search search) {
        TaskRun run = new TaskRun(payloads, task, search);
        DaemonThreads.named("solver").newThread(run::run).start();
        return run;
    }

    private void run() {
        Revision revision = task.getRevision();
        try {
            Instance instance = payloads.instances().of(revision);
            solvingSince = Instant.now();
            if (owesBound(instance)) {
                // No objective is negative. The first tree may be the last to arrive in time, so it takes this bound
                // along.
                search.incumbent().raiseBound(0);
            }
            startWarm(instance);
            solve(instance);
        } catch (RuntimeException | Error e) {
            LOG.debug("Task {} of plan {} failed", task.getIndex(), revision.getPlan(), e);
            thrown = e;
        } finally {
            ended = true;
            news.release();
        }
    }

    /** A design under a budget, a coverage or a reach always states a bound. */
    private boolean owesBound(Instance instance) {
        return Constraints.of(instance.terms()).any() && search.incumbent().lowerBound() <= 0;
    }

    private void startWarm(Instance instance) {
        ScoredSolution repaired = repair(instance);
        StandingDesign standing = search.repair().standing();
        if (standing != null) {
            steady = search.steady(() -> steadySearch(instance, standing, repaired));
        }
        if (repaired != null) {
            search.incumbent().offer(repaired);
            news.release();
            while (search.repair().hasHeadStart() && !isCancelled()) {
                Utils.sleep(HEAD_START_STEP_MILLIS);
            }
        }
    }

    private SteadySearch steadySearch(Instance instance, StandingDesign standing, @Nullable ScoredSolution repaired) {
        SteadySearch started = new SteadySearch(
                instance, OptionRecords.fromRecord(task.getRevision().getOptions()), standing);
        if (repaired != null) {
            started.start(repaired);
        }
        return started;
    }

    /** A design that has been lost costs the plan its warm start, and no more. */
    private @Nullable ScoredSolution repair(Instance instance) {
        try {
            return search.repair().get(payloads, task.getRevision(), instance, search::isStopped);
        } catch (BadInputException e) {
            LOG.warn(
                    "Plan {}, revision {} starts cold: {}",
                    task.getRevision().getPlan(),
                    task.getRevision().getNumber(),
                    e.getMessage());
            return null;
        }
    }

    private void solve(Instance instance) {
        Revision revision = task.getRevision();
        SolveOptions options = OptionRecords.fromRecord(revision.getOptions());
        Instant deadline = revision.getDeadline();
        Duration timeLeft = deadline == null ? options.timeLimit() : Duration.between(Instant.now(), deadline);
        boolean owesWork = task.getIndex() == 0 && (search.incumbent().best() == null || owesBound(instance));
        boolean tooLate = deadline != null && timeLeft.isNegative() && !owesWork;
        if (!tooLate && !isCancelled()) {
            Job job = new Job(task.getAlgorithm(), task.getLane(), task.getLanes());
            Budget budget = Budget.of(options, timeLeft, this::isCancelled);
            if (steady == null) {
                Problems.of(instance.problem()).solve(instance, options, job, budget, search.incumbent());
            } else {
                steady.run(job, budget, search.incumbent());
            }
        }
    }

    /** Under a change penalty, the cheapest tree need not be the one that is wanted. */
    private boolean isCancelled() {
        return abandoned
                || search.isStopped()
                || (steady == null && search.incumbent().isOptimal());
    }

    /** Returns whether the run has ended. It returns early for a repaired design too, which should go out at once. */
    boolean awaitEnd(Duration timeout) {
        try {
            boolean unused = ended || news.tryAcquire(timeout.toNanos(), TimeUnit.NANOSECONDS);
            return ended;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Reports a run whose task stays queued, so a failure is left for a slot to find. Returns whether the run ended. */
    boolean follow(Reporter reporter, BooleanSupplier isOver) {
        while (!awaitEnd(Slot.TICK)) {
            if (isOver.getAsBoolean() || search.isStopped()) {
                reporter.leave(solveSeconds());
                return false;
            }
            reporter.progress(solveSeconds());
        }
        if (failure() == null) {
            reporter.finish(solveSeconds());
        }
        return true;
    }

    /** Why an ended run failed, or null. A passing fault of the broker is thrown, so that the task is given back. */
    @Nullable
    Failure failure() {
        Throwable cause = thrown;
        if (cause instanceof RetriableException passing) {
            throw passing;
        }
        return cause == null ? null : FailureRecords.of(cause);
    }

    Optional<Throwable> thrown() {
        return Optional.ofNullable(thrown);
    }

    void rethrowOutOfMemory() {
        if (thrown instanceof OutOfMemoryError error) {
            throw error;
        }
    }

    double solveSeconds() {
        Instant since = solvingSince;
        return since == null ? 0 : Duration.between(since, Instant.now()).toNanos() / 1e9;
    }

    @Override
    public void close() {
        abandoned = true;
    }
}
