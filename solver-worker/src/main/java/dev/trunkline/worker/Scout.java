package dev.trunkline.worker;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.VersionHeader;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives a first design to plans that queue behind long searches. Scouts read every task again, in a share group of
 * their own, and run for a moment those that no slot can take. The task stays queued, so a slot still runs it in
 * full unless the revision has ended by then.
 */
final class Scout implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Scout.class);

    /** Enough to finish a small plan. A larger one runs until its first tree. */
    private static final Duration SLICE = Duration.ofMillis(500);

    /** Lets a slot whose revision has just been superseded come free. */
    private static final Duration GRACE = Duration.ofMillis(100);

    private static final Duration POLL = Duration.ofMillis(200);

    private final Connection connection;
    private final Searches searches;
    private final SlotActivity activity;
    private final String name;
    private final BooleanSupplier closing;
    private long unfinishedRevision;

    Scout(Connection connection, Searches searches, SlotActivity activity, String worker, BooleanSupplier closing) {
        this.connection = connection;
        this.searches = searches;
        this.activity = activity;
        this.name = worker + "-scout";
        this.closing = closing;
    }

    @Override
    public void run() {
        KafkaSettings settings = connection.settings();
        while (!closing.getAsBoolean()) {
            try (ShareConsumer<String, byte[]> consumer = new KafkaShareConsumer<>(
                            settings.scoutConsumer(), new StringDeserializer(), new ByteArrayDeserializer());
                    QueueWindow window = new QueueWindow(settings)) {
                consumer.subscribe(List.of(settings.nameOf(Topic.TASKS)));
                while (!closing.getAsBoolean()) {
                    ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
                    if (holdsNewerTask(records)) {
                        return; // Closing before the next poll gives them all back, for a newer worker's scout.
                    }
                    attend(records, window);
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                LOG.warn("The scout rejoins its group: {}", e.toString());
                Utils.sleep(Slot.RETRY.toMillis());
            }
        }
    }

    private boolean holdsNewerTask(ConsumerRecords<String, byte[]> records) {
        for (ConsumerRecord<String, byte[]> record : records) {
            if (VersionHeader.isNewer(record)) {
                connection.newerRecords().note(record);
                return true;
            }
        }
        return false;
    }

    private void attend(ConsumerRecords<String, byte[]> records, QueueWindow window) {
        long seenNanos = System.nanoTime();
        Map<Long, Task> taskByOffset = new LinkedHashMap<>();
        for (ConsumerRecord<String, byte[]> record : records) {
            try {
                Task task = Topic.TASKS.codec().decode(record.value());
                searches.stopBefore(task.getRevision());
                taskByOffset.put(record.offset(), task);
            } catch (BadInputException e) {
                LOG.debug("Left to the slot that takes it: {}", e.getMessage());
            }
        }
        taskByOffset.forEach((offset, task) -> {
            if (isStuck(task.getRevision(), offset, seenNanos, window)) {
                runSlice(task);
            }
        });
    }

    /** Waits until it is clear whether the task has a slot. */
    private boolean isStuck(Revision revision, long offset, long seenNanos, QueueWindow window) {
        while (!closing.getAsBoolean()
                && revision.getNumber() != unfinishedRevision
                && !searches.isStopped(revision)
                && !activity.isServed(revision, offset)) {
            if (activity.hasIdledSince(seenNanos)) {
                // Another worker has it, unless the broker offers it to none.
                return window.excludes(offset);
            }
            if (activity.isBlocked() && System.nanoTime() - seenNanos > GRACE.toNanos()) {
                return true;
            }
            Utils.sleep(Slot.TICK.toMillis());
        }
        return false;
    }

    /** A failure is left for the slot to find and report. */
    private void runSlice(Task task) {
        Search search = searches.apart(task.getRevision());
        Reporter reporter = Reporter.through(connection, task, search, name);
        Instant sliceEnd = Instant.now().plus(SLICE);
        try (TaskRun run = TaskRun.start(connection.payloads(), task, search)) {
            while (!run.awaitEnd(Slot.TICK)) {
                boolean isOver =
                        Instant.now().isAfter(sliceEnd) && search.incumbent().best() != null;
                if (isOver || search.isStopped() || closing.getAsBoolean()) {
                    unfinishedRevision = task.getRevision().getNumber();
                    reporter.leave(run.solveSeconds());
                    return;
                }
                reporter.progress(run.solveSeconds());
            }
            if (run.failure() == null) {
                reporter.finish(run.solveSeconds());
            }
        }
    }
}
