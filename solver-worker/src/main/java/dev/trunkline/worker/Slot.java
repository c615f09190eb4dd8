package dev.trunkline.worker;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.VersionHeader;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.FailureKind;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Task;
import dev.trunkline.schemas.codec.FailureRecords;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one task at a time, and tends its lock and its candidates while another thread solves it. */
final class Slot implements Runnable {
    static final Duration RETRY = Duration.ofSeconds(1);

    private static final Logger LOG = LoggerFactory.getLogger(Slot.class);
    static final Duration TICK = Duration.ofMillis(20);

    /** Below the broker's default of 5, after which it would drop the task without a word. */
    static final int MOST_DELIVERIES = 4;

    /** Another task may have filled the heap, and another worker may have a larger one. */
    private static final int MOST_TRIES_WITHOUT_MEMORY = 3;

    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private final Connection connection;
    private final Searches searches;
    private final SlotActivity activity;
    private final String worker;
    private final BooleanSupplier closing;
    private boolean hasMetNewerTask;

    Slot(Connection connection, Searches searches, SlotActivity activity, String worker, BooleanSupplier closing) {
        this.connection = connection;
        this.searches = searches;
        this.activity = activity;
        this.worker = worker;
        this.closing = closing;
    }

    CompletableFuture<Void> ready() {
        return ready;
    }

    @Override
    public void run() {
        while (!closing.getAsBoolean() && !hasMetNewerTask) {
            // Closing the queue gives back the task that it holds.
            try (TaskQueue queue = new TaskQueue(connection.settings())) {
                serve(queue);
            } catch (RuntimeException | OutOfMemoryError e) {
                if (BrokerException.isDenial(e)) {
                    ready.completeExceptionally(BrokerException.of("cannot start the worker", e));
                }
                if (!closing.getAsBoolean()) {
                    LOG.warn("The worker gives back its task and rejoins its group: {}", e.toString());
                    Utils.sleep(RETRY.toMillis());
                }
            }
        }
    }

    private void serve(TaskQueue queue) {
        activity.idle(this);
        while (!closing.getAsBoolean()) {
            ConsumerRecord<String, byte[]> record = queue.take();
            if (!ready.isDone() && queue.hasFetched()) {
                ready.complete(null);
            }
            if (record != null && VersionHeader.isNewer(record)) {
                hasMetNewerTask = true;
                NewerTasks.leave(record, queue, connection);
                return;
            }
            if (record != null && handle(record, queue)) {
                queue.accept();
                activity.idle(this);
            }
        }
    }

    /** Returns whether the task is done with, which it is not when the worker closes first. */
    private boolean handle(ConsumerRecord<String, byte[]> record, TaskQueue queue) {
        Task task;
        try {
            task = Topic.TASKS.codec().decode(record.value());
        } catch (BadInputException e) {
            Failure failure = FailureRecords.at(record.topic(), record.partition(), record.offset(), e);
            connection.send(Topic.REJECTIONS, "", new Rejection(null, 0L, null, "worker", failure));
            return true;
        }
        activity.busy(this, task.getRevision(), record.offset());
        searches.stopBefore(task.getRevision());
        if (searches.isStopped(task.getRevision())) {
            return true;
        }
        Search search = searches.join(task.getRevision());
        Reporter reporter = Reporter.through(connection, task, search, worker);
        int delivery = record.deliveryCount().orElse((short) 1);
        if (delivery > MOST_DELIVERIES) {
            reporter.fail(FailureRecords.of(
                    FailureKind.FAILURE,
                    "task " + task.getIndex() + " was lost by " + MOST_DELIVERIES
                            + " workers, which may have crashed or run out of memory"));
            return true;
        }
        try (TaskRun run = TaskRun.start(connection.payloads(), task, search)) {
            return tend(run, search, reporter, queue, delivery >= MOST_TRIES_WITHOUT_MEMORY);
        }
    }

    private boolean tend(TaskRun run, Search search, Reporter reporter, TaskQueue queue, boolean lastTry) {
        while (!run.awaitEnd(TICK)) {
            if (closing.getAsBoolean()) {
                return false;
            }
            if (search.isStopped()) {
                return true; // The solver winds down by itself, while the next task starts.
            }
            queue.renewIfDue();
            reporter.progress(run.solveSeconds());
        }
        if (!lastTry) {
            run.rethrowOutOfMemory();
        }
        Failure failure = run.failure();
        if (failure == null) {
            reporter.finish(run.solveSeconds());
        } else {
            reporter.fail(failure);
        }
        return true;
    }
}
