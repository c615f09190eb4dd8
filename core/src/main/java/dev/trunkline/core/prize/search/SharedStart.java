package dev.trunkline.core.prize.search;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.growth.FastGoemansWilliamson;
import dev.trunkline.core.prize.tree.PostProcessing;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Scoreboard;
import org.jspecify.annotations.Nullable;

/** The steps that the lanes of one process do once between them. The first to arrive does each; the others wait. */
final class SharedStart {
    private boolean hasFirstDesign;
    private @Nullable WholeUnits units;
    private @Nullable SharedKernel kernel;

    /** Offers P3(FGW'). Returns the graph in whole units, or null if the search is over already. */
    synchronized @Nullable WholeUnits firstDesign(PrizeGraph graph, Scoreboard<Tree> scoreboard, Budget budget) {
        if (!hasFirstDesign) {
            FastGoemansWilliamson.Result grown = FastGoemansWilliamson.unrootedUnless(
                    graph,
                    FastGoemansWilliamson.EVEN_SPLIT,
                    budget,
                    () -> budget.isCancelled() && scoreboard.hasTree());
            if (grown == null) {
                return null;
            }
            scoreboard.offer(grown.tree(), SearchStep.FGW.label());
            scoreboard.raiseBound(grown.lowerBound());
            scoreboard.offer(
                    PostProcessing.refine(graph, grown.tree(), PostProcessing.USUAL_PATH_LENGTH, budget),
                    SearchStep.FGW.label());
            hasFirstDesign = true;
        }
        if (budget.isExhausted() || scoreboard.isOptimal()) {
            return null;
        }
        if (units == null) {
            units = WholeUnits.of(graph, scoreboard.objective());
        }
        return units;
    }

    synchronized SharedKernel kernel(Scoreboard<Tree> scoreboard, WholeUnits wholeUnits, Budget budget) {
        if (kernel == null) {
            kernel = new SharedKernel(scoreboard, wholeUnits, budget);
        }
        return kernel;
    }
}
