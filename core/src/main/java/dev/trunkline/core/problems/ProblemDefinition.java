package dev.trunkline.core.problems;

import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.solve.Problem;
import dev.trunkline.core.verify.Rules;

/** The three parts of a problem. A subclass is registered by its name in this class's file in META-INF/services. */
public abstract class ProblemDefinition {
    final ProblemKind kind;
    final Rules rules;
    final Problem solver;

    protected ProblemDefinition(ProblemKind kind, Rules rules, Problem solver) {
        this.kind = kind;
        this.rules = rules;
        this.solver = solver;
    }
}
