package dev.trunkline.core.solve;

import dev.trunkline.core.model.Solution;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A network as steps of work. Any set of steps that holds each one's parent is a design, and a larger set only adds to
 * it. The first step is the roots, which cost nothing, and each other comes after its parent.
 */
public interface Buildout {
    int NONE = -1;

    /**
     * One piece of work, and what it wins.
     *
     * @param serves the node that the step serves, or {@link #NONE} if it only digs
     * @param usualSpend about what it adds to the spend
     */
    record Step(int parent, int serves, double prize, double homes, boolean required, double usualSpend) {}

    /** The exact spend of the steps that have been taken. */
    interface Ledger {
        /** Takes the step unless the spend would pass the limit, and says whether it did. */
        boolean take(int step, double mostSpend);

        double spend();

        /** In the units of a {@link Budget}. */
        long work();

        /**
         * A new ledger for the steps that this one has taken and no others, which buys each thing once, in the size that all
         * of them need. Null where nothing comes in sizes.
         */
        default @Nullable Ledger sizedForTheEnd() {
            return null;
        }

        /** From here on, what is bought, with the room for later steps, may cost this much more. */
        default void startPhase(double budget, boolean isLast) {}

        /** After a refusal, a step that has to come first, or {@link #NONE} if money was lacking. */
        default int awaited() {
            return NONE;
        }
    }

    List<Step> steps();

    /** With only the first step taken. */
    Ledger open();

    Solution solution(IntPredicate isTaken);
}
