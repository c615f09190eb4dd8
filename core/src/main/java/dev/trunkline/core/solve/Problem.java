package dev.trunkline.core.solve;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One kind of problem, as the engine and the stages see it. Implementations hold no state. */
public interface Problem {
    /** The names that {@code --algorithm} accepts, {@code auto} first. */
    List<String> algorithms();

    List<Parameter> parameters();

    /** Null if the problem takes no budget, and so has no frontier and no roll-out. */
    default @Nullable Staging staging() {
        return null;
    }

    /**
     * Checks what is particular to this problem, in about linear time.
     *
     * @throws BadInputException if the instance does not pose this problem, or the algorithm cannot take it
     * @throws InfeasibleException if no solution can satisfy it
     */
    void check(Instance instance, SolveOptions options);

    /** Whether an instance with these terms that passes {@link #check} does so with any other prizes and costs too. */
    default boolean takesAnyAmounts(Terms terms) {
        return false;
    }

    /** The jobs that the work divides into, the quickest first. */
    List<Job> jobs(SolveOptions options);

    /**
     * Runs one job on a checked instance, and offers its solutions and bounds to the incumbent. One that the incumbent
     * already holds is a warm start. Where a solution is easy to find, the first job offers one however small its
     * budget. If no job offers any, the search ends with "no design found".
     *
     * @throws InfeasibleException if the search proves that there is no solution
     */
    void solve(Instance instance, SolveOptions options, Job job, Budget budget, Incumbent incumbent);

    /** Improves a valid solution with bounded work. The result is never worse, even when the budget cuts it short. */
    Solution refine(Instance instance, SolveOptions options, Solution solution, Budget budget);

    /**
     * Makes a quick first answer from a solution that was valid before the instance's prizes, costs, statuses or required
     * nodes changed. If that solution is still valid, the result is no worse.
     *
     * @return a valid solution, or null if the search must start cold
     */
    @Nullable
    Solution repair(Instance instance, SolveOptions options, Solution previous, Budget budget);

    /** As {@link #repair}, with the objective, which a problem may have at hand by then. */
    default @Nullable ScoredSolution scoredRepair(
            Instance instance, SolveOptions options, Solution previous, String algorithm, Budget budget) {
        Solution repaired = repair(instance, options, previous, budget);
        return repaired == null ? null : new ScoredSolution(repaired, objective(instance, repaired), algorithm);
    }

    /**
     * A repair that searches only near the values that differ from an earlier instance of the same nodes and edges.
     *
     * @return null if only a {@link #repair} of the whole will do
     */
    default @Nullable ScoredSolution localRepair(
            Instance earlier, Instance instance, Solution previous, String algorithm) {
        return null;
    }

    double objective(Instance instance, Solution solution);

    /** Seeks what beats a valid solution by {@link StandingDesign#judge}, where {@link #steered} cannot hold the whole penalty. */
    default void improveUnderPenalty(
            Instance instance,
            StandingDesign standing,
            Solution start,
            long seed,
            Budget budget,
            Consumer<Solution> found) {}

    /**
     * An instance of the same nodes and edges whose good solutions are good by {@link StandingDesign#judge}, so that this
     * problem's solvers see the change penalty. Its bounds say nothing about the given instance.
     *
     * @return null if there is none
     */
    default @Nullable Instance steered(Instance instance, StandingDesign standing) {
        return standing.pricedInto(instance);
    }
}
