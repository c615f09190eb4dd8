package dev.trunkline.core.engine;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.NoDesignFoundException;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Problem;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Does in one process what the workers and postprocess do in the pipeline: runs the jobs, then refines the best tree. */
public final class Engine {
    private static final long POLL_MILLIS = 20;
    /** The time that jobs get past the limit to hand in their last tree: a fixed part, and a part of the limit. */
    private static final Duration GRACE = Duration.ofMillis(50);

    private static final int GRACE_DIVISOR = 30;

    private final long startNanos = System.nanoTime();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final Instance instance;
    private final SolveOptions options;
    private final Problem problem;
    private final Incumbent overall;
    private volatile boolean interrupted;

    private Engine(Instance instance, SolveOptions options, Consumer<Incumbent> onImprovement) {
        this.instance = instance;
        this.options = options;
        this.problem = Problems.checked(instance, options);
        this.overall = new Incumbent(onImprovement);
    }

    public static VerifiedDesign solve(Instance instance, SolveOptions options) {
        return solve(instance, options, unused -> {});
    }

    /** Solves a well-formed instance. Interrupting the calling thread ends the search with the best tree so far. */
    public static VerifiedDesign solve(Instance instance, SolveOptions options, Consumer<Incumbent> onImprovement) {
        Engine engine = new Engine(instance, options, onImprovement);
        engine.runJobs(null);
        return engine.finish();
    }

    /** The same, from a solution of the same nodes and edges, which need not be valid in this instance. */
    public static VerifiedDesign solveFrom(@Nullable Solution start, Instance instance, SolveOptions options) {
        Engine engine = new Engine(instance, options, unused -> {});
        engine.runJobs(start == null ? null : engine.repaired(start));
        return engine.finish();
    }

    private @Nullable ScoredSolution repaired(Solution start) {
        return problem.scoredRepair(
                instance, options, start, options.algorithm(), Budget.of(options, timeLeft(), this::isStopped));
    }

    private void runJobs(@Nullable ScoredSolution start) {
        List<Job> jobs = problem.jobs(options);
        // Jobs that saw each other's trees would depend on timing, which a work limit promises to rule out.
        List<Incumbent> incumbents = jobs.stream()
                .map(job -> options.workLimit() > 0 ? new Incumbent() : overall)
                .toList();
        if (start != null) {
            incumbents.forEach(incumbent -> incumbent.offer(start));
        }
        CountDownLatch running = new CountDownLatch(jobs.size());
        for (int i = 0; i < jobs.size(); i++) {
            Job job = jobs.get(i);
            Incumbent incumbent = incumbents.get(i);
            Thread thread = new Thread(() -> run(job, incumbent, running), "trunkline-job-" + i);
            thread.setDaemon(true);
            thread.start();
        }
        await(running);
        rethrowFailure();
        for (Incumbent incumbent : incumbents) {
            ScoredSolution best = incumbent.best();
            if (best != null) {
                overall.offer(best);
            }
            overall.raiseBound(incumbent.lowerBound());
        }
    }

    private void run(Job job, Incumbent incumbent, CountDownLatch running) {
        try {
            Budget budget = Budget.of(options, timeLeft(), () -> isStopped() || incumbent.isOptimal());
            problem.solve(instance, options, job, budget, incumbent);
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        } finally {
            running.countDown();
        }
    }

    private boolean isStopped() {
        return failure.get() != null || interrupted;
    }

    private void await(CountDownLatch running) {
        boolean ended = false;
        while (!ended) {
            try {
                ended = running.await(POLL_MILLIS, TimeUnit.MILLISECONDS) || isOverdue();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
    }

    /** On a huge graph one step of a search can outlast the limit. Its job is then left to end by itself. */
    private boolean isOverdue() {
        return options.isAuto()
                && overall.best() != null
                && timeLeft()
                        .plus(GRACE)
                        .plus(options.timeLimit().dividedBy(GRACE_DIVISOR))
                        .isNegative();
    }

    private void rethrowFailure() {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private Duration timeLeft() {
        return options.timeLimit().minusNanos(System.nanoTime() - startNanos);
    }

    private VerifiedDesign finish() {
        ScoredSolution best = overall.best();
        if (best == null) {
            throw new NoDesignFoundException();
        }
        Solution solution = best.solution();
        double objective = best.objective();
        if (options.refine() && !overall.isOptimal()) {
            // A named algorithm is refined to the end, so that its result does not depend on the machine.
            Budget budget = options.isAuto() ? Budget.of(options, timeLeft(), this::isStopped) : Budget.unlimited();
            if (!budget.isExhausted()) {
                solution = problem.refine(instance, options, solution, budget);
                objective = problem.objective(instance, solution);
            }
        }
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        return VerifiedDesign.found(
                instance, new ScoredSolution(solution, objective, best.algorithm()), overall.lowerBound(), seconds);
    }
}
