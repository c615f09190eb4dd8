package dev.trunkline.core.cabletrench;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.cabletrench.verify.CableTrenchRules;
import dev.trunkline.core.problems.ProblemDefinition;

/** Registers the cable-trench problem. */
public final class CableTrenchDefinition extends ProblemDefinition {
    public CableTrenchDefinition() {
        super(CableTrenchKind.CABLE_TRENCH, new CableTrenchRules(), new CableTrench());
    }
}
