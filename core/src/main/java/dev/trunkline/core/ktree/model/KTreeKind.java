package dev.trunkline.core.ktree.model;

import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.model.Terms;
import java.util.List;

/** The name and the terms of the k-tree problem. */
public enum KTreeKind implements ProblemKind {
    K_TREE;

    public static final Term K = Term.count("k", "edges", "The number of edges in a k-tree.");

    @Override
    public List<Term> terms() {
        return List.of(K);
    }

    public static Terms of(int k) {
        return Terms.of(K_TREE).with(K, k);
    }

    @Override
    public String label() {
        return "k-tree";
    }
}
