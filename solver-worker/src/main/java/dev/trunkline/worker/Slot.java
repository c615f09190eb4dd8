package dev.trunkline.worker;

import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Task;
import dev.trunkline.schemas.codec.FailureRecords;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one task at a time, and sends its candidates while another thread solves it. */
final class Slot implements Runnable {
    static final Duration RETRY = Duration.ofSeconds(1);

    private static final Logger LOG = LoggerFactory.getLogger(Slot.class);
    static final Duration TICK = Duration.ofMillis(20);

    /** Below the broker's default of 5, after which it would drop the task without a word. */
    static final int MOST_DELIVERIES = 4;

    /** Another task may have filled the heap, and another worker may have a larger one. */
    private static final int MOST_TRIES_WITHOUT_MEMORY = 3;

    private static final Duration LONGEST_DENIED_PAUSE = Duration.ofSeconds(3);

    private final Connection connection;
    private final Searches searches;
    private final SlotActivity activity;
    private final Intake intake;
    private final Custody custody;
    private final String worker;
    private final BooleanSupplier closing;
    private long deniedMillis;

    Slot(
            Connection connection,
            Searches searches,
            SlotActivity activity,
            Leases leases,
            String worker,
            BooleanSupplier closing) {
        this.connection = connection;
        this.searches = searches;
        this.activity = activity;
        this.intake = new Intake(connection, searches, leases);
        this.custody = new Custody(intake, leases, searches);
        this.worker = worker;
        this.closing = closing;
    }

    CompletableFuture<Void> ready() {
        return intake.ready();
    }

    @Override
    public void run() {
        while (!closing.getAsBoolean() && !intake.hasMetNewerTask()) {
            try {
                Lease lease = custody.next();
                if (lease != null && handle(lease)) {
                    custody.end();
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                var unused = connection.faults().noteIfDenied("the worker", e);
                LOG.warn("The worker gives back its task and rejoins its group: {}", e.toString());
                custody.giveBack();
                Utils.sleep(RETRY.toMillis());
            }
        }
        custody.close();
    }

    /** Returns whether the task is done with, which it is not when the worker closes first or turns to another. */
    private boolean handle(Lease lease) {
        if (searches.isStopped(lease.task().getRevision())) {
            return true;
        }
        Task task = searches.begin(lease.task());
        Search search = searches.join(task.getRevision());
        Reporter reporter = Reporter.through(connection, task, search, worker);
        if (lease.tries() > MOST_DELIVERIES) {
            reporter.fail(FailureRecords.of(
                    FailureKind.FAILURE,
                    "task " + task.getIndex() + " was lost by " + MOST_DELIVERIES
                            + " workers, which may have crashed or run out of memory"));
            return true;
        }
        activity.busy(this, task.getRevision());
        try (TaskRun run = TaskRun.start(connection.payloads(), task, search)) {
            return tend(run, search, reporter, lease.tries() >= MOST_TRIES_WITHOUT_MEMORY);
        } finally {
            activity.idle(this);
        }
    }

    private boolean tend(TaskRun run, Search search, Reporter reporter, boolean lastTry) {
        while (!run.awaitEnd(TICK)) {
            if (closing.getAsBoolean() || (!search.isStopped() && !custody.keep())) {
                return false;
            }
            if (search.isStopped()) {
                return true; // The solver winds down by itself, while the next task starts.
            }
            isSent(() -> reporter.progress(run.solveSeconds()));
        }
        if (!lastTry) {
            run.rethrowOutOfMemory();
        }
        run.thrown().ifPresent(cause -> connection.faults().noteIfDenied("the worker", cause));
        Failure failure = run.failure();
        double seconds = run.solveSeconds();
        while (!isSent(failure == null ? () -> reporter.finish(seconds) : () -> reporter.fail(failure))) {
            if (closing.getAsBoolean()) {
                return false;
            }
            Utils.sleep(RETRY.toMillis());
        }
        return true;
    }

    /** What a search has found is kept for as long as the broker is away, or a right is withdrawn. */
    private boolean isSent(Runnable report) {
        try {
            report.run();
            deniedMillis = 0;
            return true;
        } catch (RetriableException e) {
            LOG.warn("The worker cannot send a candidate, and tries again: {}", e.toString());
            return false;
        } catch (KafkaException e) {
            if (!connection.faults().noteIfDenied("the worker", e)) {
                throw e;
            }
            // Each try may upload the tree again.
            deniedMillis = Math.min(2 * deniedMillis + TICK.toMillis(), LONGEST_DENIED_PAUSE.toMillis());
            Utils.sleep(deniedMillis);
            return false;
        }
    }
}
