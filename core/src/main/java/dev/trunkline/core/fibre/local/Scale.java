package dev.trunkline.core.fibre.local;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.model.Constraints;
import org.jspecify.annotations.Nullable;

/**
 * What a search minimises: the objective, the pressure of a budget and a coverage, and a reluctance to move standing
 * equipment. It starts with the limits as walls . One thread uses it.
 */
public final class Scale {

    final Standing standing;
    private final FibreGraph graph;
    private final boolean seeksLeastSpend;
    private final double ofSpend;
    private final double mostSpend;
    private final @Nullable Pressure budget;
    private final @Nullable Pressure coverage;
    private final double leastSpendWeight;

    private double evening;

    /** The weights are a first guess at the prices of the limits. */
    public Scale(FibreGraph graph, Weights weights, Standing standing) {
        this(graph, weights, standing, false);
    }

    private Scale(FibreGraph graph, Weights weights, Standing standing, boolean seeksLeastSpend) {
        this.graph = graph;
        this.seeksLeastSpend = seeksLeastSpend;
        this.standing = standing;
        Constraints constraints = graph.constraints;
        ofSpend = constraints.prizesAlone() ? 0 : 1;
        mostSpend = constraints.budget() * (1 + Constraints.ROUNDING / 2);
        double spendWeight = 1 / weights.ofPrize();
        leastSpendWeight = spendWeight / 100;
        budget = constraints.hasBudget() && !seeksLeastSpend
                ? new Pressure(mostSpend, spendWeight, Math.max(0, spendWeight - ofSpend))
                : null;
        double priceOfHome = Math.max(graph.prices.leastShareOfHome(), graph.typicalChange);
        coverage = graph.leastHomes > 0
                ? new Pressure(graph.leastHomes, 10 * spendWeight * priceOfHome, spendWeight * weights.ofHome())
                : null;
    }

    public static Scale plain(FibreGraph graph) {
        return new Scale(graph, Weights.PLAIN, Standing.NOTHING);
    }

    /** Weighs the spend and the coverage alone. A plant on it still has its true objective and validity. */
    public static Scale ofLeastSpend(FibreGraph graph, double priceOfHome) {
        return new Scale(graph, new Weights(1, priceOfHome), Standing.NOTHING, true);
    }

    double of(Tally tally) {
        return (seeksLeastSpend ? tally.spend : objective(tally))
                + tally.penalty
                + spendWeight() * (tally.reluctance - evening * tally.unevenness)
                + (budget == null ? 0 : budget.of(tally.spend - mostSpend))
                + (coverage == null ? 0 : coverage.of(graph.leastHomes - tally.homes));
    }

    double objective(Tally tally) {
        return ofSpend * tally.spend + graph.prizesInAll - tally.prizesWon;
    }

    boolean allows(Tally tally) {
        return tally.requiredUnserved == 0 && tally.spend <= mostSpend && tally.homes >= graph.leastHomes;
    }

    public boolean hasLimits() {
        return budget != null || coverage != null;
    }

    /** What a unit of spend weighs at present. */
    public double spendWeight() {
        return seeksLeastSpend ? 1 : Math.max(leastSpendWeight, ofSpend + (budget == null ? 0 : budget.price()));
    }

    /** What premises are worth at present, in units of spend. */
    double worth(int node) {
        double prize = seeksLeastSpend ? 0 : graph.prize(node);
        return (prize + (coverage == null ? 0 : coverage.price() * graph.homes[node])) / spendWeight();
    }

    /** Lets the prices of the limits follow a design, and sets how strict the limits are, from 0 to 1. */
    public void follow(Plant plant, double strictness) {
        follow(budget, plant.kept.spend - mostSpend, strictness);
        follow(coverage, graph.leastHomes - plant.kept.homes, strictness);
    }

    private static void follow(@Nullable Pressure pressure, double excess, double strictness) {
        if (pressure != null) {
            pressure.tighten(strictness);
            if (strictness < 1) {
                pressure.adapt(excess);
                pressure.tighten(strictness);
            }
        }
    }

    /** Takes a share of the steps out of the price of splitters, which would otherwise pin every border between cabinets. */
    public void evenOut(double share) {
        evening = share;
    }
}
