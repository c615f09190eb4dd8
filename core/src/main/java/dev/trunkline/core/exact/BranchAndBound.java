package dev.trunkline.core.exact;

import dev.trunkline.core.solve.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;

/** Depth-first branch and bound, which can be paused and resumed. */
public final class BranchAndBound {
    /** A part that waits, and the share of the whole search tree that it stands for. */
    private record Open(Subproblem part, double share) {}

    private final Deque<Open> open = new ArrayDeque<>();
    private final DoubleSupplier bestObjective;
    private double settledShare;
    private boolean branched;

    public BranchAndBound(Subproblem whole, DoubleSupplier bestObjective) {
        this.bestObjective = bestObjective;
        open.push(new Open(whole, 1));
    }

    public void run(Budget budget) {
        while (!isFinished() && !budget.isExhausted()) {
            step(budget);
        }
    }

    /** The same, reporting the {@link #lowerBound} after each part. */
    public void run(Budget budget, DoubleConsumer onBound) {
        while (!isFinished() && !budget.isExhausted()) {
            step(budget);
            onBound.accept(lowerBound());
        }
    }

    /** Works on one part. */
    public void step(Budget budget) {
        Open next = open.pop();
        List<Subproblem> parts = next.part().lowerBound() < bestObjective.getAsDouble()
                ? next.part().split(budget)
                : List.of();
        settledShare += parts.isEmpty() ? next.share() : 0;
        branched |= parts.size() > 1;
        for (int i = parts.size() - 1; i >= 0; i--) {
            open.push(new Open(parts.get(i), next.share() / parts.size()));
        }
    }

    /** Whether the best known solution is proved optimal. */
    public boolean isFinished() {
        return open.isEmpty();
    }

    public boolean hasBranched() {
        return branched;
    }

    /** A rough measure of progress, from 0 to 1. */
    public double settledShare() {
        return settledShare;
    }

    /** A bound on every solution. Those of the parts hold only for solutions that beat the best, so it caps them. */
    public double lowerBound() {
        double bound = bestObjective.getAsDouble();
        for (Open waiting : open) {
            bound = Math.min(bound, waiting.part().lowerBound());
        }
        return bound;
    }
}
