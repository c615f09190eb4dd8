package dev.trunkline.worker;

import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.kafka.Connection;
import dev.trunkline.kafka.SolutionStore;
import dev.trunkline.kafka.Topic;
import dev.trunkline.schemas.avro.Blob;
import dev.trunkline.schemas.avro.Candidate;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.ScoredTree;
import dev.trunkline.schemas.avro.Task;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Sends one task's candidates: the first tree at once, then ever more rarely, so that searching keeps the CPU. */
final class Reporter {
    private static final long SHORTEST_PAUSE_NANOS = Duration.ofMillis(100).toNanos();
    private static final long LONGEST_PAUSE_NANOS = Duration.ofSeconds(2).toNanos();
    private static final int PAUSE_PER_SENDING_TIME = 10;

    private final SolutionStore solutions;
    private final Consumer<Candidate> send;
    private final LongSupplier nanoTime;
    private final Task task;
    private final Search search;
    private final String worker;
    private final long startNanos;
    private long nextNanos;
    private int sequence;
    private Revision interim;

    Reporter(
            SolutionStore solutions,
            Consumer<Candidate> send,
            LongSupplier nanoTime,
            Task task,
            Search search,
            String worker) {
        this.solutions = solutions;
        this.send = send;
        this.nanoTime = nanoTime;
        this.task = task;
        this.search = search;
        this.worker = worker;
        this.startNanos = nanoTime.getAsLong();
        this.nextNanos = startNanos;
        this.interim = task.getRevision();
    }

    static Reporter through(Connection connection, Task task, Search search, String worker) {
        String plan = task.getRevision().getPlan();
        return new Reporter(
                connection.solutions(),
                candidate -> connection.send(Topic.CANDIDATES, plan, candidate),
                System::nanoTime,
                task,
                search,
                worker);
    }

    /** Until the task ends, its candidates carry no deadline, which tells postprocess that the full run is still to come. */
    Reporter provisional() {
        interim = Revision.newBuilder(task.getRevision()).setDeadline(null).build();
        return this;
    }

    void progress(double solveSeconds) {
        long before = nanoTime.getAsLong();
        if (before - nextNanos < 0 || search.incumbent().best() == null) {
            return;
        }
        // What is seen on the way depends on timing, which a work limit promises to rule out.
        if (task.getRevision().getDeadline() != null) {
            search.review();
        }
        if (!report(false, solveSeconds)) {
            return;
        }
        long after = nanoTime.getAsLong();
        long pause = Math.min(LONGEST_PAUSE_NANOS, Math.max(SHORTEST_PAUSE_NANOS, (after - startNanos) / 4));
        nextNanos = after + Math.max(pause, PAUSE_PER_SENDING_TIME * (after - before));
    }

    void finish(double solveSeconds) {
        report(true, solveSeconds);
    }

    /** Sends what a task has found, and leaves it to be finished by another. */
    void leave(double solveSeconds) {
        search.review();
        report(false, solveSeconds);
    }

    void fail(Failure failure) {
        Candidate candidate = next(true, 0);
        candidate.setFailure(failure);
        send.accept(candidate);
    }

    /** Returns whether it sent anything. */
    private boolean report(boolean last, double solveSeconds) {
        if (search.isStopped()) {
            return false;
        }
        boolean sent = search.reportSteady(news -> send(news, false, solveSeconds));
        if (last || search.hasNews()) {
            search.report(news -> send(news, last, solveSeconds));
            return true;
        }
        return sent;
    }

    private void send(Search.News news, boolean last, double solveSeconds) {
        Candidate candidate = next(last, solveSeconds);
        ScoredSolution solution = news.solution();
        if (solution != null) {
            Blob columns = solutions.write(solution.solution());
            candidate.setTree(new ScoredTree(columns, solution.objective(), solution.algorithm()));
        }
        if (Double.isFinite(news.lowerBound())) {
            candidate.setLowerBound(news.lowerBound());
        }
        send.accept(candidate);
    }

    private Candidate next(boolean last, double solveSeconds) {
        return new Candidate(
                last ? task.getRevision() : interim,
                task.getIndex(),
                sequence++,
                last,
                null,
                null,
                null,
                solveSeconds,
                worker);
    }
}
