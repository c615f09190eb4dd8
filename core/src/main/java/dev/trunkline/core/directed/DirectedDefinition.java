package dev.trunkline.core.directed;

import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.directed.verify.DirectedRules;
import dev.trunkline.core.problems.ProblemDefinition;

/** Registers the directed problem. */
public final class DirectedDefinition extends ProblemDefinition {
    public DirectedDefinition() {
        super(DirectedKind.DIRECTED, new DirectedRules(), new DirectedSteiner());
    }
}
