package dev.trunkline.core.constrained.graph;

/** Lagrange multipliers: what a unit of spend beyond the budget costs, and what a home short of the coverage does. */
public record ShadowPrices(double overspend, double perHome) {
    public static final ShadowPrices NONE = new ShadowPrices(0, 0);

    /** Where a search for the best prices begins. Spend must cost something for a tree to be worth choosing. */
    public static ShadowPrices first(RouteGraph graph) {
        return graph.spendWeight > 0 ? NONE : new ShadowPrices(graph.usualPrize / graph.usualSpend, 0);
    }

    /** What a unit of spend costs in all. */
    public double perSpend(RouteGraph graph) {
        return graph.spendWeight + overspend;
    }

    /** What it costs to leave a node out. */
    public double worth(RouteGraph graph, int node) {
        return graph.prize[node] + perHome * graph.homes[node];
    }

    /** What the whole budget costs. */
    public double ofBudget(RouteGraph graph) {
        return overspend == 0 ? 0 : overspend * graph.mostSpend;
    }

    /** Whether the budget matters more than the coverage, by what their prices put on one served node. */
    public boolean weighSpendMost(RouteGraph graph) {
        return graph.leastHomes == 0
                || (graph.constraints.hasBudget() && overspend * graph.usualSpend > perHome * graph.usualHomes);
    }

    /** The objective with the constraints priced in. For a tree that keeps to them, it is at most the objective. */
    public double value(RouteGraph graph, Outcome outcome) {
        return outcome.missed()
                + perSpend(graph) * outcome.spend()
                - ofBudget(graph)
                + perHome * (graph.leastHomes - outcome.homes());
    }
}
