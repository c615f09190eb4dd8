package dev.trunkline.core.solve;

import dev.trunkline.core.model.Tree;

/** A tree with its objective and the algorithm that found it. */
public record ScoredSolution(Tree tree, double objective, String algorithm) {}
