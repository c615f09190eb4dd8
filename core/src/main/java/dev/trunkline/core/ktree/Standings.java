package dev.trunkline.core.ktree;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.ScoredSolution;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An incumbent, spoken to in the trees of a {@link KGraph}. */
final class Standings {
    private final KInstance instance;
    private final Incumbent incumbent;
    private final String algorithm;

    Standings(KInstance instance, Incumbent incumbent, String algorithm) {
        this.instance = instance;
        this.incumbent = incumbent;
        this.algorithm = algorithm;
    }

    /** Offers a tree, if there is one, under the job's name. */
    void offer(KGraph graph, @Nullable Tree tree) {
        offer(graph, tree, algorithm);
    }

    /** Offers a tree, if there is one, that a step of the job found. */
    void offer(KGraph graph, @Nullable Tree tree, String step) {
        if (tree != null) {
            Tree lifted = graph.lift(tree);
            double cost = KGraph.sum(instance.graph().cost(), lifted.edges());
            if (cost < objective()) {
                incumbent.offer(new ScoredSolution(instance.toInstance(lifted), cost, step));
            }
        }
    }

    double objective() {
        return incumbent.objective();
    }

    /** The nodes of the best tree, of which there must be one. */
    int[] bestNodes() {
        return instance.nodesOf(Objects.requireNonNull(incumbent.best()).tree());
    }

    void raiseBound(double bound) {
        incumbent.raiseBound(Math.min(bound, objective()));
    }

    boolean isOptimal() {
        return incumbent.isOptimal();
    }
}
