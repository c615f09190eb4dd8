package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.NearestFirst;
import dev.trunkline.core.fibre.graph.PathForest;
import dev.trunkline.core.fibre.model.FibreInstances;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import java.util.Locale;
import java.util.stream.IntStream;

/** Proves an instance infeasible where what it asks for is beyond reach, too far from any site, or plainly too dear. */
final class FibreCheck {
    private FibreCheck() {}

    static void check(Instance instance) {
        FibreInstances.check(instance);
        Nodes nodes = instance.nodes();
        if (IntStream.range(0, nodes.count()).noneMatch(nodes::isRequired)
                && !instance.terms().has(Constraints.COVERAGE)) {
            return;
        }
        FibreGraph graph = new FibreGraph(instance);
        double[] distance = graph.shortest.distance();
        int[] beyond = IntStream.range(0, nodes.count())
                .filter(node -> graph.isRequired(node) && distance[node] > graph.reach)
                .toArray();
        if (beyond.length > 0) {
            int node = beyond[0];
            String why = Double.isInfinite(distance[node])
                    ? "cannot be reached from any office"
                    : String.format(
                            Locale.ROOT,
                            "are %.1f m from the nearest office, and the reach is %.1f m",
                            distance[node],
                            graph.reach);
            throw infeasible(
                    graph,
                    node,
                    why + (beyond.length == 1 ? "" : "; " + (beyond.length - 1) + " more cannot be served either"));
        }
        NearestFirst search = new NearestFirst(graph);
        for (int premises : graph.premises) {
            if (graph.isRequired(premises) && !hasSite(graph, premises, search)) {
                throw infeasible(
                        graph,
                        premises,
                        "may hold no equipment, and no site that may is within a drop of them and within reach");
            }
        }
        long servable = graph.leastHomes == 0
                ? 0
                : IntStream.of(graph.premises)
                        .filter(premises -> hasSite(graph, premises, search))
                        .mapToLong(premises -> graph.homes[premises])
                        .sum();
        if (servable < graph.leastHomes) {
            throw new InfeasibleException("the coverage asks for " + (long) graph.leastHomes + " homes, and only "
                    + servable + " lie within reach");
        }
        if (graph.constraints.hasBudget()) {
            checkBudget(graph);
        }
    }

    /** The trenches cost at least the dearest way to required premises, and no equipment is cheaper than that of one site. */
    private static void checkBudget(FibreGraph graph) {
        int[] required = IntStream.of(graph.premises).filter(graph::isRequired).toArray();
        double[] toDig = PathForest.grow(graph.adjacency, graph.offices, edge -> graph.trench[edge])
                .distance();
        int homes = Math.max(
                (int) graph.leastHomes,
                IntStream.of(required).map(node -> graph.homes[node]).sum());
        double least =
                IntStream.of(required).mapToDouble(node -> toDig[node]).max().orElse(0)
                        + graph.prices.terminal().of(homes)
                        + graph.prices.cabinet().of(homes);
        if (least > graph.constraints.mostSpend()) {
            throw overBudget(graph, least);
        }
    }

    static InfeasibleException overBudget(FibreGraph graph, double leastSpend) {
        return new InfeasibleException("every design that serves what is asked for spends at least "
                + Constraints.plain(Math.floor(leastSpend * 100) / 100) + ", and the budget is "
                + Constraints.plain(graph.constraints.budget()));
    }

    private static boolean hasSite(FibreGraph graph, int premises, NearestFirst search) {
        return search.siteFor(premises, graph.shortest.distance(), edge -> graph.metres[edge]) != FibreGraph.NONE;
    }

    private static InfeasibleException infeasible(FibreGraph graph, int premises, String why) {
        return new InfeasibleException(
                "the required premises \"" + graph.instance.nodes().ids().get(premises) + "\" " + why);
    }
}
