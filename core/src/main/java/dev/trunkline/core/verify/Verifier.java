package dev.trunkline.core.verify;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.model.Tree;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks and costs any tree, in time linear in the nodes of the instance and the size of the tree. */
public final class Verifier {
    private static final Map<ProblemKind, Rules> RULES = Map.of(
            ProblemKind.PRIZE_COLLECTING,
            new PrizeCollectingRules(),
            ProblemKind.CABLE_TRENCH,
            new CableTrenchRules(),
            ProblemKind.K_TREE,
            new KTreeRules(),
            ProblemKind.DIRECTED,
            new DirectedRules());

    /** Allows for another program's order of summation, and no more. */
    private static final double CLAIM_TOLERANCE = 1e-12;

    private Verifier() {}

    /** Judges a tree for a well-formed instance. However malformed the tree, the answer is a verdict. */
    public static Verdict check(Instance instance, Tree tree) {
        return check(instance, tree, new Faults());
    }

    /** Judges a tree, and the objective that its solver gave it. */
    public static Verdict check(Instance instance, Tree tree, double objective) {
        Faults faults = new Faults();
        return checkClaims(check(instance, tree, faults), objective, null, faults);
    }

    /** Judges a design that is written by ids, and what it claims about its objective and bound. */
    public static Verdict check(Instance instance, ClaimedDesign design) {
        Faults faults = new Faults();
        Tree tree = instance.points() == null
                ? new ClaimResolver(instance, faults).resolve(design)
                : new LinkResolver(instance.nodes(), faults).resolve(design);
        Verdict verdict = check(instance, tree, faults);
        return checkClaims(verdict, design.objective(), design.lowerBound(), faults);
    }

    private static Verdict checkClaims(
            Verdict verdict, @Nullable Double objective, @Nullable Double bound, Faults faults) {
        double actual = verdict.objective();
        if (objective != null && !(Math.abs(objective - actual) <= CLAIM_TOLERANCE * actual)) {
            faults.add("the design claims the objective " + objective + " but costs " + actual);
        }
        if (verdict.valid() && bound != null && bound - actual > CLAIM_TOLERANCE * actual) {
            faults.add("the design claims the lower bound " + bound + " but costs only " + actual);
        }
        return new Verdict(faults.toList(), verdict.costing());
    }

    private static Verdict check(Instance instance, Tree tree, Faults faults) {
        Rules rules = RULES.get(instance.problem());
        if (rules == null) {
            throw new BadInputException(
                    "this version does not verify " + instance.problem().label() + " designs");
        }
        Costing costing = rules.judge(new Forest(instance, tree, faults), faults);
        return new Verdict(faults.toList(), costing);
    }
}
