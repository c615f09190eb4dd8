package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.fibre.verify.FibreRules;
import dev.trunkline.core.problems.ProblemDefinition;

/** Registers the fibre problem. */
public final class FibreDefinition extends ProblemDefinition {
    public FibreDefinition() {
        super(FibreKind.FIBRE, new FibreRules(), new Fibre());
    }
}
