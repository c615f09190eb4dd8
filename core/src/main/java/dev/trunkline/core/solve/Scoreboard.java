package dev.trunkline.core.solve;

import dev.trunkline.core.model.Tree;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * An {@link Incumbent}, spoken to in a solver's own form of tree. Only here does such a tree become a {@link
 * ScoredSolution}, or the other way round. Thread-safe if the form is.
 *
 * @param <T> a tree as the solver holds it
 */
public final class Scoreboard<T> {
    /** How a solver's trees stand for those of the instance. */
    public interface Form<T> {
        /** The objective in the instance, or infinity if the tree is not valid there. */
        double objective(T found);

        Tree toInstance(T found);

        T fromInstance(Tree tree);

        /** The relative error of the solver's sums. A bound that falls short by no more than this is a proof. */
        default double rounding() {
            return 0;
        }
    }

    private final Form<T> form;
    private final Incumbent incumbent;
    private final String algorithm;

    /** The algorithm is credited with the trees that name no step of their own. */
    public Scoreboard(Form<T> form, Incumbent incumbent, String algorithm) {
        this.form = form;
        this.incumbent = incumbent;
        this.algorithm = algorithm;
    }

    /** Returns the tree's objective. */
    public double offer(T found) {
        return offer(found, algorithm);
    }

    /** Offers a tree that a step of the algorithm found, and returns its objective. */
    public double offer(T found, String step) {
        double objective = form.objective(found);
        if (objective < incumbent.objective()) {
            incumbent.offer(new ScoredSolution(form.toInstance(found), objective, step));
        }
        return objective;
    }

    public boolean hasTree() {
        return incumbent.best() != null;
    }

    /** The best tree of any job. There must be one. */
    public T best() {
        return form.fromInstance(Objects.requireNonNull(incumbent.best()).tree());
    }

    /** The best objective, or infinity before the first tree. */
    public double objective() {
        return incumbent.objective();
    }

    /** The bound must hold for every tree, the best known one included. */
    public void raiseBound(double bound) {
        double objective = incumbent.objective();
        boolean isShortByRounding = bound < objective && bound >= objective * (1 - form.rounding());
        incumbent.raiseBound(isShortByRounding ? objective : bound);
    }

    /**
     * Reports an exact search that has ended, and whose best tree has been offered. The bound that it reached may fall
     * short of the objective, by what it allows for rounding, but is checked like any other.
     */
    public void declareOptimal(double boundReached) {
        incumbent.raiseBound(Math.max(boundReached, incumbent.objective()));
    }

    public boolean isOptimal() {
        return incumbent.isOptimal();
    }

    /** See {@link Incumbent#shared}. */
    public <S> S shared(Class<S> type, Supplier<S> create) {
        return incumbent.shared(type, create);
    }
}
