package dev.trunkline.core.solve;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.verify.Rules;
import dev.trunkline.core.verify.Verifier;
import org.jspecify.annotations.Nullable;

/** A problem whose solution is a tree and no more, so that its solvers deal in trees alone. */
public interface TreeProblem extends Problem {
    Tree refine(Instance instance, SolveOptions options, Tree tree, Budget budget);

    @Override
    default Solution refine(Instance instance, SolveOptions options, Solution solution, Budget budget) {
        return new Solution(refine(instance, options, solution.tree(), budget));
    }

    @Nullable
    Tree repair(Instance instance, SolveOptions options, Tree previous, Budget budget);

    @Override
    default @Nullable Solution repair(Instance instance, SolveOptions options, Solution previous, Budget budget) {
        Tree repaired = repair(instance, options, previous.tree(), budget);
        return repaired == null ? null : new Solution(repaired);
    }

    /** The repair of a problem that cannot mend a tree, but can go on from one that its rules still accept. */
    default @Nullable Tree reuse(Rules rules, Instance instance, SolveOptions options, Tree previous, Budget budget) {
        if (!new Verifier(instance, rules).check(previous).valid()) {
            return null;
        }
        return options.refine() ? refine(instance, options, previous, budget) : previous;
    }

    double objective(Instance instance, Tree tree);

    @Override
    default double objective(Instance instance, Solution solution) {
        return objective(instance, solution.tree());
    }
}
