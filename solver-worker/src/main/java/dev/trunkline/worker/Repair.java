package dev.trunkline.worker;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.replan.SteadySearch;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Problem;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.StandingDesign;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Payloads;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.codec.OptionRecords;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The mending of a plan's last design for one revision, which a worker does once for all its tasks. */
final class Repair {
    private static final String ALGORITHM = "repair";

    /** For what is optional in a repair; the search that follows does the rest. */
    private static final Duration POLISH = Duration.ofMillis(250);

    private static final Duration HEAD_START = Duration.ofMillis(100);

    /** In a burst the next revision follows the first design at once, and would stop the search before it found anything. */
    private static final Duration BURST_HEAD_START = Duration.ofSeconds(1);

    private static final int TIME_LIMIT_PER_HEAD_START = 2;
    /** However quick the repair, the whole tree is written and verified. */
    private static final long WAY_OUT_NANOS_PER_EDGE = 500;

    private final Baselines baselines;
    private @Nullable Revision doneFor;
    private @Nullable ScoredSolution mended;
    private @Nullable StandingDesign standing;
    private volatile long searchFromNanos = System.nanoTime();

    Repair(Baselines baselines) {
        this.baselines = baselines;
    }

    /** The mended design, or null if there is none to start from. */
    synchronized @Nullable ScoredSolution get(
            Payloads payloads, Revision revision, Instance instance, BooleanSupplier stopped) {
        if (revision.getWarmStart() != null && !isDoneFor(revision)) {
            long startNanos = System.nanoTime();
            SolveOptions options = OptionRecords.fromRecord(revision.getOptions());
            Problem problem = Problems.of(instance.problem());
            Solution previous = payloads.carried(revision.getWarmStart(), revision.getWarmStartInstance(), revision);
            standing =
                    revision.getChangePenalty() > 0 ? new StandingDesign(previous, revision.getChangePenalty()) : null;
            Budget budget = Budget.of(options, POLISH, stopped);
            if (standing == null) {
                Instance earlier = baselines.next(payloads, revision, options);
                mended = earlier == null ? null : problem.localRepair(earlier, instance, previous, ALGORITHM);
                if (mended == null) {
                    mended = problem.scoredRepair(instance, options, previous, ALGORITHM, budget);
                }
            } else {
                Solution steady = new SteadySearch(instance, options, standing).repair(budget);
                mended = steady == null
                        ? null
                        : new ScoredSolution(steady, problem.objective(instance, steady), ALGORITHM);
            }
            if (mended != null) {
                long now = System.nanoTime();
                Duration headStart = (revision.getCoalesced() ? BURST_HEAD_START : HEAD_START)
                        .plusNanos(Math.max(
                                now - startNanos,
                                WAY_OUT_NANOS_PER_EDGE * mended.tree().edgeCount()));
                searchFromNanos =
                        now + Math.min(options.timeLimit().toNanos() / TIME_LIMIT_PER_HEAD_START, headStart.toNanos());
            }
            doneFor = revision;
        }
        return mended;
    }

    /** A revision whose commit has failed may be made again under its number, with other content. */
    private boolean isDoneFor(Revision revision) {
        return doneFor != null && contentOf(doneFor).equals(contentOf(revision));
    }

    private static List<Object> contentOf(Revision revision) {
        return List.of(
                revision.getInstance().getSha256(),
                revision.getChanges() == null ? "" : revision.getChanges().getSha256(),
                revision.getWarmStart().getSha256(),
                revision.getChangePenalty());
    }

    /** Starts on a revision that has no task yet. A failure is left for its tasks to meet. */
    void startAhead(Payloads payloads, Revision revision, BooleanSupplier stopped) {
        var unused = DaemonThreads.run(
                "repair", () -> get(payloads, revision, payloads.instances().of(revision), stopped));
    }

    /** The last design with the change penalty, once it has been read. Null if either is lacking. */
    synchronized @Nullable StandingDesign standing() {
        return standing;
    }

    /** Whether the search is still to wait, so that the first design has the cores to itself on its way out. */
    boolean hasHeadStart() {
        return System.nanoTime() - searchFromNanos < 0;
    }
}
