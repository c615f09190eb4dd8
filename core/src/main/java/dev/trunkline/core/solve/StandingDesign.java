package dev.trunkline.core.solve;

import dev.trunkline.core.model.Churn;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The design that a plan has, and the price of altering it.
 *
 * @param design in the indices of the instance that is being solved, where it need not be valid any more
 * @param penalty what each edge or placed thing that is added or dropped must gain
 */
public record StandingDesign(Solution design, double penalty) {
    /** What a solution is judged by: its objective, and the penalty for all that it alters. */
    public double judge(Solution solution, double objective) {
        return objective + penalty * Churn.between(design, solution);
    }

    public BitSet edges() {
        BitSet edges = new BitSet();
        IntStream.of(design.tree().edges()).forEach(edges::set);
        return edges;
    }

    /**
     * The instance with the penalty in its edge costs. Any other edge costs that much more. One of the design costs that
     * much less, since dropping it is charged, but never less than nothing. Cable lengths stay, and a budget is lowered by
     * all the discounts, so that what fits it fits the true one.
     *
     * @return null if edge costs do not count towards the objective
     */
    public @Nullable Instance pricedInto(Instance instance) {
        Terms terms = instance.terms();
        Constraints constraints = Constraints.of(terms);
        if (instance.points() != null || terms.trenchFactor() == 0 || constraints.prizesAlone()) {
            return null;
        }
        double step = penalty / terms.trenchFactor();
        Edges edges = instance.edges();
        BitSet held = edges();
        Instance priced = withCosts(
                instance,
                edge -> held.get(edge) ? Math.max(0, edges.costToBuild(edge) - step) : edges.costToBuild(edge) + step);
        if (!constraints.hasBudget()) {
            return priced;
        }
        double discounts = terms.trenchFactor()
                * held.stream()
                        .filter(edge -> !edges.isClosed(edge))
                        .mapToDouble(edge -> Math.min(step, edges.costToBuild(edge)))
                        .sum();
        return priced.withTerms(terms.with(Constraints.BUDGET, Math.max(0, constraints.budget() - discounts)));
    }

    /** What {@link #pricedInto} cannot take off one of the design's edges, because it costs less than the penalty. */
    public double excess(Edges edges, int edge) {
        return edges.isClosed(edge) ? 0 : Math.max(0, penalty - edges.costToBuild(edge));
    }

    /** The instance with these costs to build, even for the edges that are built. */
    public static Instance withCosts(Instance instance, IntToDoubleFunction cost) {
        Edges edges = instance.edges();
        byte[] status = new byte[edges.count()];
        IntStream.range(0, edges.count()).filter(edges::isClosed).forEach(edge -> status[edge] = Edges.CLOSED);
        return instance.withEdges(new Edges(
                edges.ids(),
                edges.from(),
                edges.to(),
                IntStream.range(0, edges.count()).mapToDouble(cost).toArray(),
                Objects.requireNonNullElse(edges.cable(), edges.cost()),
                status));
    }
}
