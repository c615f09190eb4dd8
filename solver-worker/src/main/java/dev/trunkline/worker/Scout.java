package dev.trunkline.worker;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.KafkaSettings;
import dev.trunkline.kafka.Topic;
import dev.trunkline.kafka.VersionHeader;
import dev.trunkline.kafka.framing.ValueDeserializer;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives a first design to plans that queue behind long searches. Scouts read every task again, in a share group of
 * their own, and run for a moment those that no slot can take. The task stays queued, so a slot or the
 * reserve still runs it in full unless the revision has ended by then.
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
    private final Reserve reserve;
    private Searches.@Nullable Key unfinished;

    Scout(
            Connection connection,
            Searches searches,
            SlotActivity activity,
            Reserve reserve,
            String worker,
            BooleanSupplier closing) {
        this.reserve = reserve;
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
                    settings.scoutConsumer(), new StringDeserializer(), new ValueDeserializer())) {
                consumer.subscribe(List.of(settings.nameOf(Topic.TASKS)));
                while (!closing.getAsBoolean()) {
                    ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
                    if (holdsNewerTask(records)) {
                        return; // Closing before the next poll gives them all back, for a newer worker's scout.
                    }
                    attend(records);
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

    private void attend(ConsumerRecords<String, byte[]> records) {
        long seenNanos = System.nanoTime();
        List<Task> tasks = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : records) {
            try {
                Task task = Topic.TASKS.codec().decode(record.value());
                searches.stopBefore(task.getRevision());
                tasks.add(task);
            } catch (BadInputException e) {
                LOG.debug("Left to the slot that takes it: {}", e.getMessage());
            }
        }
        for (Task task : tasks) {
            if (isStuck(task.getRevision(), seenNanos)) {
                runSlice(task);
            }
        }
    }

    /** Waits until it is clear whether the task has a slot. */
    private boolean isStuck(Revision revision, long seenNanos) {
        while (!closing.getAsBoolean() && !isServed(revision) && !activity.hasIdledSince(seenNanos)) {
            if (activity.isBlocked() && System.nanoTime() - seenNanos > GRACE.toNanos()) {
                return true;
            }
            Utils.sleep(Slot.TICK.toMillis());
        }
        return false;
    }

    /** A deadline that has begun to run ends its revision, whatever becomes of the other tasks. */
    private boolean isServed(Revision revision) {
        return Searches.Key.of(revision).equals(unfinished)
                || searches.isStopped(revision)
                || activity.holds(revision)
                || (revision.getDeadline() != null && searches.hasBegun(revision));
    }

    private void runSlice(Task queued) {
        Instant start = Instant.now();
        Task task = Searches.timedFrom(start, queued);
        Search search = searches.apart(task.getRevision());
        Reporter reporter = Reporter.through(connection, task, search, name).provisional();
        BooleanSupplier isOver = () -> closing.getAsBoolean()
                || (Instant.now().isAfter(start.plus(SLICE))
                        && search.incumbent().best() != null);
        try (TaskRun run = TaskRun.start(connection.payloads(), task, search)) {
            if (!run.follow(reporter, isOver)) {
                unfinished = Searches.Key.of(task.getRevision());
                reserve.add(queued);
            }
        }
    }
}
