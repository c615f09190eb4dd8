package dev.trunkline.worker;

import dev.trunkline.kafka.Connection;
import dev.trunkline.schemas.avro.Task;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives its whole time limit to a plan that a scout could not finish, if that is shorter than the wait for a slot could
 * be. It runs one at a time, beside the slots. The task stays queued, so nothing is lost with this list.
 */
final class Reserve implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Reserve.class);
    private static final Duration PAUSE = Duration.ofMillis(100);

    /** Others wait for a slot. */
    private static final int MOST_WAITING = 10_000;

    private final Deque<Task> waiting = new ArrayDeque<>();
    private final Connection connection;
    private final Searches searches;
    private final SlotActivity activity;
    private final String name;
    private final BooleanSupplier closing;

    Reserve(Connection connection, Searches searches, SlotActivity activity, String worker, BooleanSupplier closing) {
        this.connection = connection;
        this.searches = searches;
        this.activity = activity;
        this.name = worker + "-reserve";
        this.closing = closing;
    }

    /** Without a deadline a revision needs all its tasks, which is work for the slots. */
    synchronized void add(Task task) {
        if (task.getRevision().getDeadline() != null && waiting.size() < MOST_WAITING) {
            waiting.add(task);
        }
    }

    @Override
    public void run() {
        while (!closing.getAsBoolean()) {
            try {
                Task task = next();
                if (task == null) {
                    Utils.sleep(PAUSE.toMillis());
                } else {
                    runInFull(searches.begin(task));
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                LOG.warn("The reserve leaves its task to a slot: {}", e.toString());
            }
        }
    }

    private synchronized @Nullable Task next() {
        waiting.removeIf(task -> searches.isStopped(task.getRevision()) || searches.hasBegun(task.getRevision()));
        Duration wait = activity.blockedFor();
        return waiting.stream()
                .filter(task ->
                        Duration.ofMillis(task.getRevision().getOptions().getTimeLimitMillis())
                                        .compareTo(wait)
                                < 0)
                .findFirst()
                .orElse(null);
    }

    private void runInFull(Task task) {
        Search search = searches.join(task.getRevision());
        Reporter reporter = Reporter.through(connection, task, search, name);
        try (TaskRun run = TaskRun.start(connection.payloads(), task, search)) {
            run.follow(reporter, closing);
        }
    }
}
