package dev.trunkline.worker;

import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.ScoredTree;
import dev.trunkline.schemas.avro.Task;
import java.time.Duration;

/** Sends one task's candidates: the first tree at once, then ever more rarely, so that searching keeps the CPU. */
final class Reporter {
    private static final long SHORTEST_PAUSE_NANOS = Duration.ofMillis(100).toNanos();
    private static final long LONGEST_PAUSE_NANOS = Duration.ofSeconds(2).toNanos();
    private static final int PAUSE_PER_SENDING_TIME = 10;

    private final Connection connection;
    private final Task task;
    private final Search search;
    private final String worker;
    private final long startNanos = System.nanoTime();
    private long nextNanos = startNanos;
    private int sequence;

    Reporter(Connection connection, Task task, Search search, String worker) {
        this.connection = connection;
        this.task = task;
        this.search = search;
        this.worker = worker;
    }

    void progress(double solveSeconds) {
        long before = System.nanoTime();
        if (before - nextNanos < 0 || search.incumbent().best() == null || !search.hasNews()) {
            return;
        }
        report(false, solveSeconds);
        long after = System.nanoTime();
        long pause = Math.min(LONGEST_PAUSE_NANOS, Math.max(SHORTEST_PAUSE_NANOS, (after - startNanos) / 4));
        nextNanos = after + Math.max(pause, PAUSE_PER_SENDING_TIME * (after - before));
    }

    void finish(double solveSeconds) {
        report(true, solveSeconds);
    }

    /** Sends what a task has found, and leaves it to be finished by another. */
    void leave(double solveSeconds) {
        if (search.hasNews()) {
            report(false, solveSeconds);
        }
    }

    void fail(Failure failure) {
        Candidate candidate = next(true, 0);
        candidate.setFailure(failure);
        send(candidate);
    }

    private void report(boolean last, double solveSeconds) {
        if (search.isStopped()) {
            return;
        }
        search.report(news -> {
            Candidate candidate = next(last, solveSeconds);
            ScoredSolution solution = news.solution();
            if (solution != null) {
                Blob columns = connection.trees().write(solution.tree());
                candidate.setTree(new ScoredTree(columns, solution.objective(), solution.algorithm()));
            }
            if (Double.isFinite(news.lowerBound())) {
                candidate.setLowerBound(news.lowerBound());
            }
            send(candidate);
        });
    }

    private Candidate next(boolean last, double solveSeconds) {
        return new Candidate(
                task.getRevision(), task.getIndex(), sequence++, last, null, null, null, solveSeconds, worker);
    }

    private void send(Candidate candidate) {
        connection.send(Topic.CANDIDATES, task.getRevision().getPlan(), candidate);
    }
}
