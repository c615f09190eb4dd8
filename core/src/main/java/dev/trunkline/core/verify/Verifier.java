package dev.trunkline.core.verify;

import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import org.jspecify.annotations.Nullable;

/** Checks and costs any solution, in time linear in the nodes of the instance and the size of the tree. */
public final class Verifier {
    /** Allows for another program's order of summation, and no more. */
    private static final double CLAIM_TOLERANCE = 1e-12;

    private final Instance instance;
    private final Rules rules;

    /** Takes a well-formed instance, and the rules of its problem. */
    public Verifier(Instance instance, Rules rules) {
        this.instance = instance;
        this.rules = rules;
    }

    /** Judges a solution. However malformed it is, the answer is a verdict. */
    public Verdict check(Solution solution) {
        return check(solution, new Faults());
    }

    public Verdict check(Tree tree) {
        return check(new Solution(tree));
    }

    /** Judges an early phase of a roll-out, which may leave required nodes and the coverage to a later one. */
    public Verdict checkUnfinished(Solution solution) {
        return check(solution, new Faults(true));
    }

    /** Judges a phase of a roll-out as it is installed, with each thing in the size that the last phase needs. */
    public Verdict checkSizedFor(Solution last, Solution solution) {
        Faults faults = new Faults(true);
        Forest forest = new Forest(instance, solution, faults);
        Costing installed = rules.judgeSizedFor(new Forest(instance, last, faults), forest, faults);
        Costing costing = new ConstraintCheck(forest, faults).judge(installed);
        return new Verdict(faults.toList(), costing);
    }

    /** Judges a solution, and the objective that its solver gave it. */
    public Verdict check(Solution solution, double objective) {
        Faults faults = new Faults();
        return checkClaims(check(solution, faults), objective, null, faults);
    }

    /** Judges a design that is written by ids, and what it claims about its objective and bound. */
    public Verdict check(ClaimedDesign design) {
        Faults faults = new Faults();
        Verdict verdict = check(resolve(design, faults), faults);
        Double stated = design.objective();
        boolean isNear =
                stated != null && Math.abs(stated - verdict.objective()) <= rules.allowanceInFiles(verdict.objective());
        return checkClaims(verdict, isNear ? null : stated, design.lowerBound(), faults);
    }

    /** The solution that a valid design stands for. */
    public Solution resolve(ClaimedDesign design) {
        return resolve(design, new Faults());
    }

    private Solution resolve(ClaimedDesign design, Faults faults) {
        Tree tree = instance.points() == null
                ? new ClaimResolver(instance, faults).resolve(design)
                : new LinkResolver(instance.nodes(), faults).resolve(design);
        return new Solution(tree, Layers.resolve(instance, design.placements(), faults));
    }

    private static Verdict checkClaims(
            Verdict verdict, @Nullable Double objective, @Nullable Double bound, Faults faults) {
        double actual = verdict.objective();
        if (objective != null && !(Math.abs(objective - actual) <= allowance(actual))) {
            faults.add("the design claims the objective " + objective + " but costs " + actual);
        }
        if (verdict.valid() && bound != null && bound - actual > allowance(actual)) {
            faults.add("the design claims the lower bound " + bound + " but costs only " + actual);
        }
        return new Verdict(faults.toList(), verdict.costing());
    }

    /** Below the least normal number, doubles lose their relative accuracy. */
    private static double allowance(double objective) {
        return CLAIM_TOLERANCE * objective + Double.MIN_NORMAL;
    }

    private Verdict check(Solution solution, Faults faults) {
        Constraints.check(instance);
        Forest forest = new Forest(instance, solution, faults);
        Costing costing = new ConstraintCheck(forest, faults).judge(rules.judge(forest, faults));
        return new Verdict(faults.toList(), costing);
    }
}
