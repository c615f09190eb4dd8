package dev.trunkline.core.verify;

import dev.trunkline.core.model.Churn;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Solution;
import java.util.ArrayList;
import java.util.List;

/** Holds a phase of a roll-out to its rules: it is a design, it keeps all that stands, and it adds at most its budget. */
public final class PhaseCheck {
    /** What a phase adds is the difference of two sums, so its error is relative to those. */
    private static final double TOLERANCE = 4 * Constraints.ROUNDING;

    private final Verifier verifier;

    public PhaseCheck(Verifier verifier) {
        this.verifier = verifier;
    }

    /**
     * Only the last phase must serve the required nodes and the coverage.
     *
     * @param earlier the valid phases before this one
     * @param budgets those of all phases
     */
    public Verdict check(List<Solution> earlier, Solution solution, List<Double> budgets) {
        int number = earlier.size() + 1;
        Verdict verdict = number == budgets.size() ? verifier.check(solution) : verifier.checkUnfinished(solution);
        if (!verdict.valid()) {
            return verdict;
        }
        List<String> faults = new ArrayList<>();
        double spend = verdict.costing().spend();
        double paid = 0;
        if (!earlier.isEmpty()) {
            Solution standing = earlier.get(earlier.size() - 1);
            paid = verifier.checkUnfinished(standing).costing().spend();
            Solution lost = Churn.onlyIn(standing, solution);
            if (lost.tree().nodes().length + lost.tree().edgeCount() > 0) {
                faults.add("phase " + number + " gives up nodes or edges of the phase before");
            }
            lost.layers().stream()
                    .filter(layer -> layer.size() > 0)
                    .forEach(layer -> faults.add(
                            "phase " + number + " moves or gives up " + layer.name() + " of the phase before"));
        }
        double budget = budgets.get(number - 1);
        if (spend - paid > budget + TOLERANCE * spend) {
            faults.add("phase " + number + " adds " + Constraints.plain(spend - paid) + ", and its budget is "
                    + Constraints.plain(budget));
        }
        return new Verdict(faults, verdict.costing());
    }
}
