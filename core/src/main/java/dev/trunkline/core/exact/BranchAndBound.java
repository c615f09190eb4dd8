package dev.trunkline.core.exact;

import dev.trunkline.core.solve.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Depth-first branch and bound, which can be paused and resumed. Several threads may run it, each on a part of its own. */
public final class BranchAndBound {
    /** A part that is not settled, and the share of the whole search tree that it stands for. */
    private record Open(Subproblem part, double share) {}

    private final Deque<Open> waiting = new ArrayDeque<>();
    private final List<Open> inHand = new ArrayList<>();
    private final DoubleSupplier bestObjective;
    private volatile double settledShare;
    private volatile boolean branched;

    public BranchAndBound(Subproblem whole, DoubleSupplier bestObjective) {
        this.bestObjective = bestObjective;
        waiting.push(new Open(whole, 1));
    }

    /** Works until the budget ends or no part waits. */
    public void run(Budget budget) {
        boolean found = true;
        while (found && !budget.isExhausted()) {
            found = step(budget);
        }
    }

    /** The same, reporting the {@link #lowerBound} after each part. */
    public void run(Budget budget, DoubleConsumer onBound) {
        while (!budget.isExhausted() && step(budget)) {
            onBound.accept(lowerBound());
        }
    }

    /** Works on one part, and returns whether there was one. */
    public boolean step(Budget budget) {
        Open next = take();
        if (next == null) {
            return false;
        }
        replace(
                next,
                next.part().lowerBound() < bestObjective.getAsDouble()
                        ? next.part().split(budget)
                        : List.of());
        return true;
    }

    private synchronized @Nullable Open take() {
        Open next = waiting.poll();
        if (next != null) {
            inHand.add(next);
        }
        return next;
    }

    private synchronized void replace(Open whole, List<Subproblem> parts) {
        inHand.removeIf(whole::equals);
        settledShare += parts.isEmpty() ? whole.share() : 0;
        branched |= parts.size() > 1;
        for (int i = parts.size() - 1; i >= 0; i--) {
            waiting.push(new Open(parts.get(i), whole.share() / parts.size()));
        }
    }

    /** Whether the best known solution is proved optimal. */
    public synchronized boolean isFinished() {
        return waiting.isEmpty() && inHand.isEmpty();
    }

    public boolean hasBranched() {
        return branched;
    }

    /** A rough measure of progress, from 0 to 1. */
    public double settledShare() {
        return settledShare;
    }

    /** A bound on every solution. Those of the parts hold only for solutions that beat the best, so it caps them. */
    public synchronized double lowerBound() {
        double bound = bestObjective.getAsDouble();
        for (Open open : waiting) {
            bound = Math.min(bound, open.part().lowerBound());
        }
        for (Open open : inHand) {
            bound = Math.min(bound, open.part().lowerBound());
        }
        return bound;
    }
}
