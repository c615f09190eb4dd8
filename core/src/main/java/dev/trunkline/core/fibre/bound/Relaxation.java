package dev.trunkline.core.fibre.bound;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.TrenchProblem;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * A charge for each of the premises and a price for each edge, which no design undercuts. Its prize-collecting optimum
 * is a bound on the spend plus the worth that is missed, whatever the weights.
 */
public final class Relaxation {
    /** Covers the rounding in the charges. */
    private static final double SAFETY = 1 - 1e-9;

    private final FibreGraph graph;
    private final double[] charges;
    private final IntToDoubleFunction edgeCost;

    Relaxation(FibreGraph graph, double[] charges, IntToDoubleFunction edgeCost) {
        this.graph = graph;
        this.charges = charges;
        this.edgeCost = edgeCost;
    }

    /** The charges alone, in linear time. */
    public double boundAtOnce(Weights weights) {
        return SAFETY * new TrenchProblem(graph, weights, charges, edgeCost).charged();
    }

    /** Passes on each bound as it is proved, and returns the last. */
    public double bound(Weights weights, long seed, Budget budget, DoubleConsumer proved) {
        TrenchProblem trenches = new TrenchProblem(graph, weights, charges, edgeCost);
        ToDoubleFunction<Incumbent> total = best -> SAFETY * (trenches.charged() + Math.max(0, best.lowerBound()));
        return total.applyAsDouble(trenches.solve(seed, budget, best -> proved.accept(total.applyAsDouble(best))));
    }
}
