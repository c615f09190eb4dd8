package dev.trunkline.core.solve;

import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The best tree and the best bound for one instance, shared by the jobs that run in one process. Thread-safe.
 *
 * <p>A tree and a bound that contradict each other throw an {@link UnsoundBoundException}, whichever comes second. From
 * then on there is no bound, so that the jobs which are still running cannot publish a proof.
 */
public final class Incumbent {
    private final Consumer<Incumbent> onImprovement;
    private final ConcurrentMap<Class<?>, Object> sharedByType = new ConcurrentHashMap<>();
    private volatile @Nullable ScoredSolution best;
    private volatile double lowerBound = Double.NEGATIVE_INFINITY;
    private boolean contradicted;

    public Incumbent() {
        this(unused -> {});
    }

    /** The listener runs on the solver's thread, perhaps thousands of times a second, so it must return at once. */
    public Incumbent(Consumer<Incumbent> onImprovement) {
        this.onImprovement = onImprovement;
    }

    /** Keeps the solution if it is strictly better than the best so far. */
    public void offer(ScoredSolution solution) {
        synchronized (this) {
            if (solution.objective() >= objective()) {
                return;
            }
            setBound(lowerBound, solution.objective());
            best = solution;
        }
        onImprovement.accept(this);
    }

    /** Records a proven bound on the optimum. A finished exact search passes its tree's objective. */
    public void raiseBound(double bound) {
        synchronized (this) {
            if (contradicted || !(bound > lowerBound)) {
                return;
            }
            setBound(bound, objective());
        }
        onImprovement.accept(this);
    }

    private void setBound(double bound, double objective) {
        try {
            lowerBound = Bounds.checked(bound, objective);
        } catch (UnsoundBoundException e) {
            contradicted = true;
            lowerBound = Double.NEGATIVE_INFINITY;
            throw e;
        }
    }

    public @Nullable ScoredSolution best() {
        return best;
    }

    /** The best objective, or infinity before the first tree. */
    public double objective() {
        ScoredSolution current = best;
        return current == null ? Double.POSITIVE_INFINITY : current.objective();
    }

    /** The best proven bound, or negative infinity when there is none. */
    public double lowerBound() {
        return lowerBound;
    }

    public boolean isOptimal() {
        ScoredSolution current = best;
        return current != null && Bounds.provesOptimal(lowerBound, current.objective());
    }

    /** State that jobs share when they meet in one process. The first to ask creates it; creation must be quick. */
    public <T> T shared(Class<T> type, Supplier<T> create) {
        return type.cast(Objects.requireNonNull(sharedByType.computeIfAbsent(type, unused -> create.get())));
    }
}
