package dev.trunkline.core.ktree;

import dev.trunkline.core.ktree.model.KTreeKind;
import dev.trunkline.core.ktree.verify.KTreeRules;
import dev.trunkline.core.problems.ProblemDefinition;

/** Registers the k-tree problem. */
public final class KTreeDefinition extends ProblemDefinition {
    public KTreeDefinition() {
        super(KTreeKind.K_TREE, new KTreeRules(), new KTree());
    }
}
