package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.fibre.local.Scale;
import dev.trunkline.core.fibre.local.Standing;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.ScoredSolution;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the lanes of one process do once: read the instance, and make a first design with a first bound. */
final class SharedStart {
    /** The share of the budget for finding the weights that stand in for the limits. */
    private static final double WEIGHING = 0.25;

    private @Nullable Start start;

    /**
     * @param standing the design that the search began with, which it should alter only where that pays
     * @param nearLimits designs on either side of the budget or the coverage, if there is one
     */
    record Start(FibreGraph graph, Weights weights, Standing standing, List<Draft> nearLimits) {}

    /** The first lane to call it does the work, and the others wait for that. */
    synchronized Start prepare(Instance instance, long seed, Budget budget, Incumbent incumbent) {
        if (start == null) {
            start = begin(new FibreGraph(instance), seed, budget, incumbent);
        }
        return start;
    }

    private static Start begin(FibreGraph graph, long seed, Budget budget, Incumbent incumbent) {
        ScoredSolution repaired = incumbent.best();
        Standing standing = repaired == null ? Standing.NOTHING : Standing.of(graph, repaired.solution());
        new Prover(graph, incumbent).proveAtOnce();
        boolean hasLimits = Scale.plain(graph).hasLimits();
        if (repaired != null && !hasLimits) {
            return new Start(graph, Weights.PLAIN, standing, List.of());
        }
        Offers offers = new Offers(graph, incumbent);
        Consumer<Plant> found = plant -> offers.offer(repaired == null ? plant : null, Fibre.STAGED);
        WeightSearch.Bracket bracket = new WeightSearch(graph, seed, found, budget.share(WEIGHING)).run();
        if (bracket == null || !hasLimits) {
            return new Start(graph, Weights.PLAIN, standing, List.of());
        }
        return new Start(
                graph,
                bracket.within().weights(),
                standing,
                List.of(
                        bracket.beyond().plant().toDraft(),
                        bracket.within().plant().toDraft()));
    }
}
