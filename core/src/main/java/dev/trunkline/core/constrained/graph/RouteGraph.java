package dev.trunkline.core.constrained.graph;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.KeySort;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An instance as the constrained search sees it. Each link is two arcs, and the arcs into a node lie together, the
 * cheapest first. All roots become the first one, which leaves the others isolated. Nodes keep their indices. Immutable.
 */
public final class RouteGraph {
    public static final int NONE = -1;

    public final Instance instance;
    public final Routes.Extent extent;
    public final Constraints constraints;
    public final int nodeCount;

    /** The root or, failing that, a required node. {@link #NONE} if a tree may lie anywhere. */
    public final int root;

    public final int[] start;
    public final int[] tail;
    public final int[] head;
    public final int[] twin;
    public final double[] trench;

    /** What one cable costs along each arc. */
    public final double[] cable;

    public final double[] length;
    public final double[] prize;
    public final double[] homes;
    public final double[] cables;
    public final boolean[] required;

    /** The nodes that may be worth a branch of their own: they are required, or have a prize, or homes that count. */
    public final boolean[] wanted;

    public final boolean hasCables;

    /** What a unit of spend adds to the objective: one, or nothing under the goal of prizes. */
    public final double spendWeight;

    public final double mostSpend;
    public final double leastHomes;
    public final double mostCable;

    /** Whether every spend is a whole number. */
    public final boolean spendsWhole;

    /** The scale of what a wanted node brings and what its last arc costs. Each is above zero. */
    public final double usualPrize;

    public final double usualHomes;
    public final double usualSpend;

    /** The paths of least length from the root. With no root, every distance is zero. */
    public final ShortestPaths shortest;

    /** What a cable to each node costs at least. */
    public final double[] cableFloor;

    final Routes routes;
    final int[] link;

    public RouteGraph(Instance instance, Routes routes) {
        Nodes nodes = instance.nodes();
        this.instance = instance;
        this.routes = routes;
        extent = routes.extent();
        constraints = Constraints.of(instance.terms());
        nodeCount = nodes.count();
        root = IntStream.concat(
                        IntStream.of(nodes.roots()),
                        IntStream.range(0, nodeCount).filter(nodes::isRequired))
                .findFirst()
                .orElse(NONE);

        int[] byCost = KeySort.order(routes.cost(), routes.cost().length);
        Adjacency adjacency = Adjacency.undirected(
                nodeCount,
                IntStream.of(byCost).map(each -> merged(routes.from()[each])).toArray(),
                IntStream.of(byCost).map(each -> merged(routes.to()[each])).toArray(),
                byCost.length);
        start = adjacency.start();
        tail = adjacency.neighbour();
        link = IntStream.of(adjacency.edge()).map(sorted -> byCost[sorted]).toArray();
        twin = twins(link, byCost.length);
        head = IntStream.of(twin).map(arc -> tail[arc]).toArray();
        length = ofArcs(arc -> routes.length()[link[arc]]);
        trench = ofArcs(arc -> routes.cost()[link[arc]] * routes.trenchFactor()[head[arc]]);
        cable = ofArcs(arc -> length[arc] * routes.cableFactor()[head[arc]]);
        hasCables = DoubleStream.of(cable).anyMatch(cost -> cost > 0);

        spendWeight = constraints.prizesAlone() ? 0 : 1;
        spendsWhole = DoubleStream.concat(DoubleStream.of(trench), DoubleStream.of(cable))
                .allMatch(cost -> cost == Math.rint(cost));
        mostSpend = spendsWhole && extent == Routes.Extent.ALL_LINKS
                ? Math.floor(constraints.mostSpend())
                : constraints.mostSpend();
        leastHomes = constraints.leastHomes(nodes);
        mostCable = constraints.mostCable();

        cables = routes.cables();
        prize = new double[nodeCount];
        homes = new double[nodeCount];
        required = new boolean[nodeCount];
        wanted = new boolean[nodeCount];
        for (int node = 0; node < nodeCount; node++) {
            prize[node] = nodes.isRoot(node) ? 0 : nodes.prize()[node];
            homes[node] = nodes.homes(node);
            required[node] = node == root || (routes.required()[node] && !nodes.isRoot(node));
            wanted[node] = required[node] || prize[node] > 0 || (homes[node] > 0 && leastHomes > 0);
        }
        usualPrize = usual(node -> prize[node]);
        usualHomes = usual(node -> homes[node]);
        cableFloor =
                hasCables ? ShortestPaths.from(this, root, cable, arc -> true).distance() : new double[nodeCount];
        shortest = root == NONE
                ? new ShortestPaths(new double[nodeCount], new int[0])
                : ShortestPaths.from(this, root, length, arc -> true);
        usualSpend = usual(
                node -> start[node] == start[node + 1] ? 0 : trench[start[node]] + cables[node] * cableFloor[node]);
    }

    int merged(int node) {
        return instance.nodes().isRoot(node) ? root : node;
    }

    private static int[] twins(int[] link, int linkCount) {
        int[] bothArcs = new int[linkCount];
        for (int arc = 0; arc < link.length; arc++) {
            bothArcs[link[arc]] ^= arc;
        }
        return IntStream.range(0, link.length)
                .map(arc -> bothArcs[link[arc]] ^ arc)
                .toArray();
    }

    private double[] ofArcs(IntToDoubleFunction value) {
        return IntStream.range(0, tail.length).mapToDouble(value).toArray();
    }

    private double usual(IntToDoubleFunction value) {
        return IntStream.range(0, nodeCount)
                .filter(node -> wanted[node])
                .mapToDouble(value)
                .filter(amount -> amount > 0 && Double.isFinite(amount))
                .average()
                .orElse(1);
    }

    /** The size in units of work. */
    public long size() {
        return (long) nodeCount + tail.length;
    }

    /** Whether some tree holds the node within the reach. */
    public boolean isInReach(int node) {
        return Double.isFinite(shortest.distance()[node]) && shortest.distance()[node] <= mostCable;
    }

    /** The objective, or infinity if the budget or the coverage is not kept. */
    public double objective(Outcome outcome) {
        return outcome.spend() <= mostSpend && outcome.homes() >= leastHomes
                ? constraints.objective(outcome.spend(), outcome.missed())
                : Double.POSITIVE_INFINITY;
    }
}
