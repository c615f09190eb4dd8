package dev.trunkline.core.solve;

import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;

/** A solution with its objective and the algorithm that found it. */
public record ScoredSolution(Solution solution, double objective, String algorithm) {
    public ScoredSolution(Tree tree, double objective, String algorithm) {
        this(new Solution(tree), objective, algorithm);
    }

    public Tree tree() {
        return solution.tree();
    }
}
