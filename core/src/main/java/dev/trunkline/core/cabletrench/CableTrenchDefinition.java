package dev.trunkline.core.cabletrench;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.cabletrench.verify.CableTrenchRules;
import dev.trunkline.core.constrained.ConstrainedProblem;
import dev.trunkline.core.problems.ProblemDefinition;

/** Registers the cable-trench problem. */
public final class CableTrenchDefinition extends ProblemDefinition {
    public CableTrenchDefinition() {
        super(
                CableTrenchKind.CABLE_TRENCH,
                new CableTrenchRules(),
                new ConstrainedProblem(new CableTrench(), new CableTrenchRules(), SiteRoutes::of));
    }
}
