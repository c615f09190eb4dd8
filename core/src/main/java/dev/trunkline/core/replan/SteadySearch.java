package dev.trunkline.core.replan;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Bounds;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Problem;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.StandingDesign;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The search of one instance under a change penalty. Its jobs first solve the {@link Problem#steered} instance, and then
 * the true one, which alone gives bounds. Whatever either finds is checked in the true instance and judged exactly, whole
 * and {@link Parts part by part}. Thread-safe.
 */
public final class SteadySearch {
    /** Where each step ends, as a share of a job's budget. */
    private static final double STEERED_UNTIL = 0.55;

    private static final double STEERED_PARTS_UNTIL = 0.6;
    private static final double IMPROVING_UNTIL = 0.75;
    private static final double TRUE_UNTIL = 0.95;

    private final Instance instance;
    private final SolveOptions options;
    private final StandingDesign standing;
    private final Problem problem;
    private final Verifier verifier;
    private final @Nullable Instance steered;
    private final Incumbent steeredIncumbent = new Incumbent();
    private volatile @Nullable ScoredSolution lastSteered;
    private volatile @Nullable Judged best;

    private record Judged(ScoredSolution found, double score) {}

    /** Takes a checked instance. */
    public SteadySearch(Instance instance, SolveOptions options, StandingDesign standing) {
        this.instance = instance;
        this.options = options;
        this.standing = standing;
        this.problem = Problems.of(instance.problem());
        this.verifier = Problems.verifier(instance);
        this.steered = ifSolvable(problem.steered(instance, standing));
    }

    private @Nullable Instance ifSolvable(@Nullable Instance candidate) {
        try {
            if (candidate != null) {
                problem.check(InstanceCheck.checkAmounts(candidate), options);
            }
            return candidate;
        } catch (BadInputException | InfeasibleException onlyOfTheSteeredCosts) {
            return null;
        }
    }

    /** As {@link Problem#repair}, but it alters only what must be altered or is worth it. */
    public @Nullable Solution repair(Budget budget) {
        consider(standing.design(), "repair");
        // A lowered budget can ask for more than the true one does.
        boolean isTooStrict = best == null && Constraints.of(instance.terms()).hasBudget();
        if (steered != null) {
            consider(problem.repair(steered, options, standing.design(), budget), "repair");
        }
        if (steered == null || best == null || isTooStrict) {
            consider(problem.repair(instance, options, standing.design(), budget), "repair");
        }
        ScoredSolution repaired = best();
        return repaired == null ? null : repaired.solution();
    }

    /** Starts from a valid solution. */
    public void start(ScoredSolution first) {
        keepIfBest(first);
        if (steered != null
                && Problems.verifier(steered).check(first.solution()).valid()) {
            steeredIncumbent.offer(new ScoredSolution(
                    first.solution(), problem.objective(steered, first.solution()), first.algorithm()));
        }
    }

    /** Runs one job. The incumbent gets the true instance's cheapest solutions and its bounds, as it would with no penalty. */
    public void run(Job job, Budget budget, Incumbent incumbent) {
        solveSteered(job, budget.until(STEERED_UNTIL).unless(steeredIncumbent::isOptimal));
        review();
        takeParts(steeredIncumbent.best(), budget.until(STEERED_PARTS_UNTIL));
        improve(job, budget.until(IMPROVING_UNTIL));
        ScoredSolution steadiest = best();
        if (steadiest != null) {
            incumbent.offer(steadiest);
        }
        // Even with no time left, since only this gives the design a bound.
        if (!incumbent.isOptimal()) {
            problem.solve(instance, options, job, budget.until(TRUE_UNTIL).unless(incumbent::isOptimal), incumbent);
        }
        ScoredSolution cheapest = incumbent.best();
        if (cheapest != null) {
            keepIfBest(cheapest);
        }
        takeParts(cheapest, budget);
    }

    private void improve(Job job, Budget budget) {
        ScoredSolution from = best();
        if (from != null && options.isAuto() && !budget.isExhausted()) {
            problem.improveUnderPenalty(
                    instance,
                    standing,
                    from.solution(),
                    job.seed(options),
                    budget,
                    found -> consider(found, "annealing"));
        }
    }

    private void solveSteered(Job job, Budget budget) {
        try {
            if (steered != null && !budget.isExhausted()) {
                problem.solve(steered, options, job, budget, steeredIncumbent);
            }
        } catch (InfeasibleException ignored) {
            // It proves nothing about the true instance, which is searched next.
        }
    }

    /** Judges what the steered search has found since the last look, in time linear in the instance. */
    @SuppressWarnings("ReferenceEquality") // Comparing contents would take as long as judging them.
    public void review() {
        ScoredSolution found = steeredIncumbent.best();
        if (found != null && found != lastSteered) {
            consider(found.solution(), found.algorithm());
            lastSteered = found;
        }
    }

    /** The valid solution that is best by {@link StandingDesign#judge}, with its true objective. */
    public @Nullable ScoredSolution best() {
        Judged current = best;
        return current == null ? null : current.found;
    }

    /** Offers the best solution each part of the other one, and then each part of the standing design back. */
    private void takeParts(@Nullable ScoredSolution other, Budget budget) {
        if (other == null) {
            return;
        }
        for (Solution donor : List.of(other.solution(), standing.design())) {
            ScoredSolution base = best();
            if (base != null && !budget.isExhausted()) {
                Parts.offer(instance, base.solution(), donor, mixed -> consider(mixed, other.algorithm()), budget);
            }
        }
    }

    private boolean consider(@Nullable Solution solution, String algorithm) {
        if (solution == null) {
            return false;
        }
        Verdict verdict = verifier.check(solution);
        return verdict.valid() && keepIfBest(new ScoredSolution(solution, verdict.objective(), algorithm));
    }

    private synchronized boolean keepIfBest(ScoredSolution found) {
        double score = standing.judge(found.solution(), found.objective());
        Judged current = best;
        boolean isBest = current == null || !Bounds.provesOptimal(score, current.score);
        if (isBest) {
            best = new Judged(found, score);
        }
        return isBest;
    }
}
