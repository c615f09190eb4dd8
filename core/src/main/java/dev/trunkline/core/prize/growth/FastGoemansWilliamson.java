package dev.trunkline.core.prize.growth;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.GeneralPruning;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.solve.Budget;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** FGW' and one root of FGW'': moat growth, then GPrA. Each is within a factor of 2 of the optimum. */
public final class FastGoemansWilliamson {
    /** Even parts give the fewest events. */
    public static final double EVEN_SPLIT = 2;

    /** A tree, and a bound on the optimum from the moats. */
    public record Result(Tree tree, double lowerBound) {}

    private FastGoemansWilliamson() {}

    /** FGW': required nodes grow without end, and the growth stops when one growing cluster is left. */
    public static Result unrooted(PrizeGraph graph, double splittingRatio, Budget budget) {
        return Objects.requireNonNull(unrootedUnless(graph, splittingRatio, budget, () -> false));
    }

    /** The same, or null if it is abandoned on the way. */
    public static @Nullable Result unrootedUnless(
            PrizeGraph graph, double splittingRatio, Budget budget, BooleanSupplier abandoned) {
        if (abandoned.getAsBoolean()) {
            return null;
        }
        MoatGrowth growth = new MoatGrowth(graph, MoatGrowth.NO_ROOT);
        int[] forest = growth.growUnless(splittingRatio, abandoned);
        budget.spend(graph.edgeCount() + 4 * growth.looks());
        return forest == null ? null : new Result(GeneralPruning.prune(graph, forest), dualBound(graph, growth));
    }

    /** One round of FGW''. The root must be able to reach the required nodes; pruning may drop it. */
    public static Tree rootedAt(PrizeGraph graph, int root, double splittingRatio, Budget budget) {
        MoatGrowth growth = new MoatGrowth(graph, root);
        int[] forest = growth.grow(splittingRatio);
        budget.spend(graph.edgeCount() + 4 * growth.looks());
        return GeneralPruning.prune(graph, forest);
    }

    /**
     * Any tree pays for each moat that it crosses, with an edge, and for each that it misses, with prizes. That leaves
     * the moats around the whole tree, which are no wider than those around any one of its nodes.
     */
    private static double dualBound(PrizeGraph graph, MoatGrowth growth) {
        double time = growth.endTime();
        int required = graph.firstRequired();
        double aroundTree = required >= 0 ? growth.moats().width(required, time) : time;
        double total = growth.moats().total(time);
        double roundingAllowance = total * 1e-14 * (graph.nodeCount() + 10);
        return Math.max(0, total - aroundTree - roundingAllowance);
    }
}
