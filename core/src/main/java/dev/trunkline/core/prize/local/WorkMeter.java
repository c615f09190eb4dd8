package dev.trunkline.core.prize.local;

import dev.trunkline.core.solve.Budget;

/** Counts the work of many small moves, and asks the budget only now and then, since that reads the clock. */
final class WorkMeter {
    private static final int WORK_BETWEEN_CHECKS = 20_000;

    private long unreported;

    void add(int work) {
        unreported += work;
    }

    boolean isDue() {
        return unreported >= WORK_BETWEEN_CHECKS;
    }

    boolean exhausts(Budget budget) {
        if (!isDue()) {
            return false;
        }
        report(budget);
        return budget.isExhausted();
    }

    void report(Budget budget) {
        budget.spend(unreported);
        unreported = 0;
    }
}
