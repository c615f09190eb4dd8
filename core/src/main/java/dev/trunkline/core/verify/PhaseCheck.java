package dev.trunkline.core.verify;

import dev.trunkline.core.model.Churn;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Solution;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds a phase of a roll-out to its rules: it is a design, and it keeps all that stands. Its budget covers both the rise
 * in its design's spend and what it really buys, which is each new thing in the size that the last phase needs.
 */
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
     * @param last the solution of the last phase
     * @param budgets those of all phases
     */
    public Verdict check(List<Solution> earlier, Solution solution, Solution last, List<Double> budgets) {
        int number = earlier.size() + 1;
        Verdict verdict = number == budgets.size() ? verifier.check(solution) : verifier.checkUnfinished(solution);
        if (!verdict.valid()) {
            return verdict;
        }
        List<String> faults = new ArrayList<>();
        double spend = verdict.costing().spend();
        Verdict installed = verifier.checkSizedFor(last, solution);
        faults.addAll(installed.faults());
        double paid = installed.costing().spend();
        double spendBefore = 0;
        double paidBefore = 0;
        if (!earlier.isEmpty()) {
            Solution standing = earlier.get(earlier.size() - 1);
            spendBefore = verifier.checkUnfinished(standing).costing().spend();
            paidBefore = verifier.checkSizedFor(last, standing).costing().spend();
            Solution lost = Churn.onlyIn(standing, solution);
            if (lost.tree().nodes().length + lost.tree().edgeCount() > 0) {
                faults.add("phase " + number + " gives up nodes or edges of the phase before");
            }
            lost.layers().stream()
                    .filter(layer -> layer.size() > 0)
                    .forEach(layer -> faults.add(
                            "phase " + number + " moves or gives up " + layer.name() + " of the phase before"));
        }
        if (number == budgets.size() && !(contains(last, solution) && contains(solution, last))) {
            faults.add("phase " + number + " is not the design that the roll-out is sized for");
        }
        double budget = budgets.get(number - 1);
        String beyond = ", and its budget is " + Constraints.plain(budget);
        if (spend - spendBefore > budget + TOLERANCE * spend) {
            faults.add("phase " + number + " adds " + Constraints.plain(spend - spendBefore) + beyond);
        } else if (paid - paidBefore > budget + TOLERANCE * paid) {
            faults.add("phase " + number + " pays " + Constraints.plain(paid - paidBefore)
                    + " for the sizes that the last phase needs" + beyond);
        }
        return new Verdict(faults, verdict.costing());
    }

    private static boolean contains(Solution whole, Solution part) {
        Solution rest = Churn.onlyIn(part, whole);
        return rest.tree().nodes().length + rest.tree().edgeCount() == 0
                && rest.layers().stream().allMatch(layer -> layer.size() == 0);
    }
}
