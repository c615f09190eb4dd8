package dev.trunkline.core.solve;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a frontier and a roll-out ask of a problem, beyond solving it under a budget. Implementations hold no state. */
public interface Staging {
    /** The nodes with a prize or homes that one design can serve, whatever it spends. */
    IntStream servable(Instance instance);

    /**
     * One network that keeps to the first design, and to the second as far as it can. Either may break a budget.
     *
     * @return null if that network would miss a required node
     */
    @Nullable
    Buildout buildout(Instance instance, Solution first, Solution second, SplittableRandom random);

    /** Proves what every design has at least in spend plus weighted prizes missed, whatever its budget. */
    interface Relaxed {
        double least(double weightOfPrizes, long seed, Budget budget);
    }

    /**
     * For a problem whose search proves little in the time of one point of a frontier. The design and the weight only
     * suggest where the bound is to be close.
     *
     * @return null if each search's own bound will do
     */
    default @Nullable Relaxed relaxed(Instance instance, Solution typical, double weightOfPrizes, Budget budget) {
        return null;
    }
}
