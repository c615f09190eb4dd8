package dev.trunkline.api;

import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.NoDesignFoundException;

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
        try {
            return new Design(Engine.solve(network.instance(), options.toSolveOptions()));
        } catch (InfeasibleException e) {
            throw new InfeasibleNetworkException(e);
        } catch (NoDesignFoundException e) {
            throw new DesignNotFoundException(e);
        }
    }
}
