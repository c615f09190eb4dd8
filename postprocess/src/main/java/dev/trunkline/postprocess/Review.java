package dev.trunkline.postprocess;

import dev.trunkline.core.design.VerifiedSolution;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Churn;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Bounds;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Problem;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.StandingDesign;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.kafka.DaemonThreads;
import dev.trunkline.kafka.Futures;
import dev.trunkline.kafka.Payloads;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Pick;
import dev.trunkline.schemas.avro.Published;
import dev.trunkline.schemas.avro.Revision;
import dev.trunkline.schemas.avro.ScoredTree;
import dev.trunkline.schemas.avro.Selection;
import dev.trunkline.schemas.codec.OptionRecords;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Verifies a revision's leading candidate, refines it if asked, and decides what to publish. Runs in the background. */
final class Review {
    /** Stands for the task of a tree that an earlier revision found. */
    static final int KEPT = -1;

    private static final int EDGES_WORTH_A_THREAD = 50_000;
    private static final Logger LOG = LoggerFactory.getLogger(Review.class);

    private final Payloads payloads;
    private final Selection selection;
    private final Revision revision;
    private final BooleanSupplier abandoned;
    private final Instance instance;

    /** The plan's last design, in this revision's indices. */
    private final @Nullable Solution previous;

    private @Nullable Double passedOver;

    /** The outcome for the candidate with this hash: the best tree now, and the design to publish, if any. */
    record Result(
            String reviewedSha256,
            boolean refined,
            Pick best,
            @Nullable Double passedOver,
            @Nullable Design design) {}

    /** The tree that leads under the change penalty, and the lowest objective that it has ruled out. */
    record Ranking(Pick leader, @Nullable Double passedOver) {}

    /** A pick whose tree has passed the verifier. */
    record Verified(Pick pick, Solution solution, Verdict verdict) {
        double objective() {
            return pick.getTree().getObjective();
        }
    }

    Review(Payloads payloads, Selection selection, BooleanSupplier abandoned) {
        this.payloads = payloads;
        this.selection = selection;
        this.revision = selection.getRevision();
        this.abandoned = abandoned;
        this.instance = payloads.instances().of(revision);
        this.previous = ifReadable(Selections.comparablePrevious(selection));
        this.passedOver = selection.getPassedOver();
    }

    /** A tie goes to the earlier task and then the earlier tree, so that the order of arrival does not matter. */
    Ranking rank(Collection<Pick> contenders) {
        List<Verified> all = Stream.concat(Stream.of(selection.getLeader()), contenders.stream())
                .sorted(Comparator.comparingInt(Pick::getTask).thenComparingInt(Pick::getSequence))
                .map(this::verify)
                .toList();
        Verified leader = all.stream()
                .reduce((first, second) -> choose(first, second, false))
                .orElseThrow();
        return new Ranking(leader.pick(), passedOver);
    }

    Result run(boolean refine, boolean isFinal) {
        Supplier<@Nullable Verdict> onPrevious = selection.getBest() == null ? judgePrevious() : () -> null;
        Verified raw = verify(selection.getLeader());
        Verified standing =
                selection.getBest() == null ? previousIfValid(onPrevious.get()) : verify(selection.getBest());
        Verified winner = standing;
        if (refine && isPenalised()) {
            // Refinement may move more edges than it gains.
            winner = choose(winner, raw, isFinal);
        }
        winner = choose(winner, refine ? refine(raw) : raw, isFinal);
        checkBoundAgainstPassedOver();
        boolean isNews =
                isFinal || selection.getBest() == null || !winner.pick().equals(selection.getBest());
        Design design = isNews ? describe(winner, isFinal) : null;
        return new Result(raw.pick().getTree().getColumns().getSha256(), refine, winner.pick(), passedOver, design);
    }

    /** A bound that a passed-over tree undercuts would otherwise prove the dearer winner optimal. */
    private void checkBoundAgainstPassedOver() {
        if (passedOver != null && selection.getLowerBound() != null) {
            Bounds.checked(selection.getLowerBound(), passedOver);
        }
    }

    private Design describe(Verified winner, boolean isFinal) {
        Design design = Designs.describe(selection, instance, winner, isFinal);
        design.setDifference(new Differences(payloads, revision, instance).since(selection.getLastFinal(), winner));
        if (passedOver != null && passedOver < winner.objective()) {
            design.getProvenance().setPassedOver(passedOver);
        }
        return design;
    }

    /** An earlier design whose chunks are lost must not fail every later revision of its plan. */
    private @Nullable Solution ifReadable(@Nullable Published earlier) {
        try {
            return earlier == null
                    ? null
                    : payloads.carried(earlier.getTree().getColumns(), earlier.getInstance(), revision);
        } catch (BadInputException e) {
            LOG.warn(
                    "Plan {}, revision {} does without an earlier design: {}",
                    revision.getPlan(),
                    revision.getNumber(),
                    e.getMessage());
            return null;
        }
    }

    /** A large design is judged on a thread of its own, beside the one that is to replace it. */
    private Supplier<@Nullable Verdict> judgePrevious() {
        Solution old = previous;
        if (old == null) {
            return () -> null;
        }
        FutureTask<Verdict> verdict =
                new FutureTask<>(() -> Problems.verifier(instance).check(old));
        if (old.tree().edgeCount() < EDGES_WORTH_A_THREAD) {
            verdict.run();
        } else {
            DaemonThreads.named("verifier").newThread(verdict).start();
        }
        return () -> Futures.join(verdict);
    }

    /** The plan's last design, costed under the new data. */
    private @Nullable Verified previousIfValid(@Nullable Verdict verdict) {
        Published earlier = selection.getPrevious();
        if (previous == null || verdict == null || !verdict.valid()) {
            return null;
        }
        ScoredTree old = earlier.getTree();
        boolean isCarried =
                !earlier.getInstance().getSha256().equals(revision.getInstance().getSha256());
        ScoredTree costed = new ScoredTree(
                isCarried ? payloads.solutions().write(previous) : old.getColumns(),
                verdict.objective(),
                old.getAlgorithm());
        return new Verified(new Pick(costed, KEPT, 0, verdict.objective(), true, false, 0.0), previous, verdict);
    }

    private Verified choose(@Nullable Verified standing, Verified challenger, boolean isFinal) {
        if (standing == null) {
            return challenger;
        }
        boolean kept = standing.pick().getTask() == KEPT;
        if (!kept && !isPenalised()) {
            // Without a deadline the result is the leader's, whichever other trees happened to be published.
            boolean wins = challenger.objective() < standing.objective() || (isFinal && revision.getDeadline() == null);
            return wins ? challenger : standing;
        }
        // A gain that is only rounding moves no edge.
        boolean wins = !Bounds.provesOptimal(penalised(challenger), penalised(standing));
        Verified winner = wins ? challenger : standing;
        double rival = (wins ? standing : challenger).objective();
        if (!Bounds.provesOptimal(rival, winner.objective())) {
            passedOver = Math.min(rival, Objects.requireNonNullElse(passedOver, Double.MAX_VALUE));
        }
        return winner;
    }

    private boolean isPenalised() {
        return previous != null && revision.getChangePenalty() > 0;
    }

    private double penalised(Verified design) {
        if (previous == null || !isPenalised()) {
            return design.objective();
        }
        return new StandingDesign(previous, revision.getChangePenalty()).judge(design.solution(), design.objective());
    }

    private Verified verify(Pick pick) {
        VerifiedSolution verified = payloads.solutions()
                .verified(pick.getTree().getColumns(), instance, pick.getTree().getObjective());
        return new Verified(pick, verified.solution(), verified.verdict());
    }

    private Verified verify(Pick pick, Solution solution) {
        return new Verified(
                pick,
                solution,
                Problems.verifier(instance)
                        .check(solution, pick.getTree().getObjective())
                        .requireValid());
    }

    private Verified refine(Verified raw) {
        SolveOptions options = OptionRecords.fromRecord(revision.getOptions());
        Budget budget = budget(options);
        if (budget.isExhausted()) {
            return raw;
        }
        long startNanos = System.nanoTime();
        Problem problem = Problems.of(instance.problem());
        Solution solution = problem.refine(instance, options, raw.solution(), budget);
        double objective = problem.objective(instance, solution);
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        ScoredTree found = raw.pick().getTree();
        boolean unchanged = objective == found.getObjective() && Churn.between(raw.solution(), solution) == 0;
        Pick refined = Pick.newBuilder(raw.pick())
                .setTree(
                        unchanged
                                ? found
                                : new ScoredTree(payloads.solutions().write(solution), objective, found.getAlgorithm()))
                .setRefined(true)
                .setRefineSeconds(seconds)
                .build();
        return unchanged ? new Verified(refined, raw.solution(), raw.verdict()) : verify(refined, solution);
    }

    /** A named algorithm is refined to the end, so that its result does not depend on the machine. */
    private Budget budget(SolveOptions options) {
        Instant deadline = revision.getDeadline();
        if (deadline != null) {
            return Budget.ofTime(Duration.between(Instant.now(), deadline), abandoned);
        }
        return Budget.ofWork(options.isAuto() ? options.workLimit() : Long.MAX_VALUE, abandoned);
    }
}
