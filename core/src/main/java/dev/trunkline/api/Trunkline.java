package dev.trunkline.api;

import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.NoDesignFoundException;
import dev.trunkline.core.series.FrontierSearch;
import dev.trunkline.core.series.RolloutSearch;
import java.util.List;
import java.util.function.Supplier;

/**
 * Solves a network in this process. Any number of threads may call it at once.
 *
 * <pre>{@code
 * Network network = Network.builder().root("office").node("a", 30).edge("office", "a", 5).build();
 * Design design = Trunkline.solve(network);
 * }</pre>
 */
public final class Trunkline {
    private Trunkline() {}

    /** Solves with {@link Options#defaults()}. */
    public static Design solve(Network network) {
        return solve(network, Options.defaults());
    }

    /**
     * Returns a design that has passed the verifier. Interrupting the calling thread ends the search early, with the
     * best design so far.
     *
     * @throws IllegalArgumentException if the options do not fit the network
     * @throws InfeasibleNetworkException if no design can satisfy the network
     * @throws DesignNotFoundException if the search ends with neither a design nor a proof that there is none
     */
    public static Design solve(Network network, Options options) {
        return searching(() -> new Design(Engine.solve(network.instance(), options.toSolveOptions())));
    }

    /**
     * Finds at most so many designs, from the least that may be built to all that can be served. The options' limit is for
     * all of them. It throws as {@link #solve(Network, Options)} does.
     */
    public static Frontier frontier(Network network, int points, Options options) {
        return searching(() ->
                new Frontier(FrontierSearch.find(network.instance(), points, options.toSolveOptions(), unused -> {})));
    }

    /**
     * Plans a roll-out with one phase for each budget. The options' limit is for all of them. It throws as
     * {@link #solve(Network, Options)} does, also where the budgets together cannot buy what is required.
     */
    public static Rollout phases(Network network, List<Double> budgets, Options options) {
        return searching(() -> new Rollout(RolloutSearch.find(network.instance(), budgets, options.toSolveOptions())));
    }

    private static <T> T searching(Supplier<T> search) {
        try {
            return search.get();
        } catch (InfeasibleException e) {
            throw new InfeasibleNetworkException(e);
        } catch (NoDesignFoundException e) {
            throw new DesignNotFoundException(e);
        }
    }
}
