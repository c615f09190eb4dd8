package dev.trunkline.worker;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.VersionHeader;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.Rejection;
import dev.trunkline.schemas.avro.Task;
import dev.trunkline.schemas.codec.FailureRecords;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A slot's link to the queue. It deals with the records that need no run, and with its own faults, which therefore never
 * reach a search.
 */
final class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private final Connection connection;
    private final Searches searches;
    private final Leases leases;
    private @Nullable TaskQueue queue;
    private long rejoinNanos = System.nanoTime();
    private boolean hasMetNewerTask;

    Intake(Connection connection, Searches searches, Leases leases) {
        this.connection = connection;
        this.searches = searches;
        this.leases = leases;
    }

    CompletableFuture<Void> ready() {
        return ready;
    }

    boolean hasMetNewerTask() {
        return hasMetNewerTask;
    }

    /** A task to run, or null. The one before it must have been accepted or given back. */
    @Nullable
    Lease take(Duration wait) {
        if (hasMetNewerTask || System.nanoTime() - rejoinNanos < 0) {
            Utils.sleep(wait.toMillis());
            return null;
        }
        try {
            queue = queue == null ? new TaskQueue(connection.settings()) : queue;
            ConsumerRecord<String, byte[]> record = queue.take(wait);
            if (!ready.isDone() && queue.hasFetched()) {
                ready.complete(null);
            }
            return record == null ? null : screen(record, queue);
        } catch (RuntimeException e) {
            recover(e);
            return null;
        }
    }

    private @Nullable Lease screen(ConsumerRecord<String, byte[]> record, TaskQueue from) {
        if (VersionHeader.isNewer(record)) {
            hasMetNewerTask = true;
            NewerTasks.leave(record, from, connection);
            giveBack();
            return null;
        }
        try {
            Task task = Topic.TASKS.codec().decode(record.value());
            Lease delivered = Lease.delivered(record, task);
            searches.stopBefore(task.getRevision());
            if (!searches.isStopped(task.getRevision()) && !leases.knows(delivered)) {
                return delivered;
            }
        } catch (BadInputException e) {
            Failure failure = FailureRecords.at(record.topic(), record.partition(), record.offset(), e);
            connection.send(Topic.REJECTIONS, "", new Rejection(null, 0L, null, "worker", failure));
        }
        from.accept();
        return null;
    }

    /** Does nothing if the lock has been lost. */
    void accept() {
        withQueue(TaskQueue::accept);
    }

    /** Sends an acceptance that no fetch will carry soon. */
    void flush() {
        withQueue(TaskQueue::flush);
    }

    void renewIfDue() {
        withQueue(TaskQueue::renewIfDue);
    }

    private void withQueue(Consumer<TaskQueue> action) {
        try {
            if (queue != null) {
                action.accept(queue);
            }
        } catch (RuntimeException e) {
            recover(e);
        }
    }

    private void recover(RuntimeException fault) {
        if (connection.faults().noteIfDenied("the worker", fault)) {
            ready.completeExceptionally(BrokerException.of("cannot start the worker", fault));
        }
        LOG.warn("The worker rejoins its group: {}", fault.toString());
        giveBack();
    }

    /** Leaves the group for a moment, which frees any task that is locked. */
    void giveBack() {
        TaskQueue closing = queue;
        queue = null;
        rejoinNanos = System.nanoTime() + Slot.RETRY.toNanos();
        Utils.closeQuietly(closing, "the task queue");
    }
}
