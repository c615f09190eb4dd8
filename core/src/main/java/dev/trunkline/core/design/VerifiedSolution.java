package dev.trunkline.core.design;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.verify.InvalidDesignException;
import dev.trunkline.core.verify.Verdict;

/** A solution and its objective, which have passed the verifier in this process. Nothing else can make one. */
public final class VerifiedSolution {
    private final Instance instance;
    private final Solution solution;
    private final double objective;
    private final Verdict verdict;

    /** Throws an {@link InvalidDesignException} if the solution or its objective is wrong. */
    public VerifiedSolution(Instance instance, Solution solution, double objective) {
        this.instance = instance;
        this.solution = solution;
        this.objective = objective;
        this.verdict = Problems.verifier(instance).check(solution, objective).requireValid();
    }

    /** Whether it was verified in this very instance, with this objective. */
    @SuppressWarnings("ReferenceEquality")
    public boolean holdsFor(Instance other, double claimed) {
        return instance == other && objective == claimed;
    }

    public Solution solution() {
        return solution;
    }

    public Verdict verdict() {
        return verdict;
    }
}
