package dev.trunkline.core.solve;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.verify.Rules;
import dev.trunkline.core.verify.Verifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One kind of problem, as the engine and the stages see it. Implementations hold no state. */
public interface Problem {
    /** The names that {@code --algorithm} accepts, {@code auto} first. */
    List<String> algorithms();

    List<Parameter> parameters();

    /**
     * Checks what is particular to this problem, in about linear time.
     *
     * @throws BadInputException if the instance does not pose this problem, or the algorithm cannot take it
     * @throws InfeasibleException if no tree can satisfy it
     */
    void check(Instance instance, SolveOptions options);

    /** The jobs that the work divides into, the quickest first. */
    List<Job> jobs(SolveOptions options);

    /**
     * Runs one job on a checked instance, and offers its trees and bounds to the incumbent. A tree that the incumbent
     * already holds is a warm start. The first job offers a tree however small its budget.
     */
    void solve(Instance instance, SolveOptions options, Job job, Budget budget, Incumbent incumbent);

    /** Improves a valid tree with bounded work. The result is never worse, even when the budget cuts it short. */
    Tree refine(Instance instance, SolveOptions options, Tree tree, Budget budget);

    /**
     * Makes a quick first answer from a tree that was valid before the instance's prizes, costs, statuses or required
     * nodes changed. If that tree is still valid, the result is no worse.
     *
     * @return a valid tree, or null if the search must start cold
     */
    @Nullable
    Tree repair(Instance instance, SolveOptions options, Tree previous, Budget budget);

    /** The repair of a problem that cannot mend a tree, but can go on from one that its rules still accept. */
    default @Nullable Tree reuse(Rules rules, Instance instance, SolveOptions options, Tree previous, Budget budget) {
        if (!new Verifier(instance, rules).check(previous).valid()) {
            return null;
        }
        return options.refine() ? refine(instance, options, previous, budget) : previous;
    }

    double objective(Instance instance, Tree tree);
}
