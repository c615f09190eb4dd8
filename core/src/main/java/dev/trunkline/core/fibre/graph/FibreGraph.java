package dev.trunkline.core.fibre.graph;

import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A checked fibre instance in the arrays that its solvers read. Indices are the instance's. Immutable. */
public final class FibreGraph {
    public static final int NONE = -1;

    public final Instance instance;
    public final Prices prices;

    /** Without the closed edges. */
    public final Adjacency adjacency;

    public final int[] offices;
    public final int[] homes;
    public final double[] trench;
    public final double[] metres;

    /** Half of the slack that the rules allow is used, so that another order of summation stays within it. */
    public final double longestDrop;

    public final double reach;

    /** The shortest paths from the offices, in metres. */
    public final PathForest shortest;

    /** The premises that are wanted, for their own sake or for the coverage, and lie within reach. */
    public final int[] premises;

    public final Constraints constraints;
    /** The homes that the coverage asks for. */
    public final double leastHomes;

    public final double prizesInAll;
    /** About what a small change to a design costs. It is above zero even where equipment is free. */
    public final double typicalChange;

    private final Nodes nodes;
    private final Edges edges;

    public FibreGraph(Instance instance) {
        this.instance = instance;
        nodes = instance.nodes();
        edges = instance.edges();
        int[] openEnd = new int[edges.count()];
        trench = new double[edges.count()];
        metres = new double[edges.count()];
        for (int edge = 0; edge < edges.count(); edge++) {
            openEnd[edge] = edges.isClosed(edge) ? edges.from()[edge] : edges.to()[edge];
            trench[edge] = edges.costToBuild(edge);
            metres[edge] = edges.cableLength(edge);
        }
        adjacency = Adjacency.undirected(nodes.count(), edges.from(), openEnd, edges.count());
        offices = nodes.roots();
        homes = new int[nodes.count()];
        Arrays.setAll(homes, node -> (int) nodes.homes(node));
        Catalogue catalogue = Catalogue.of(instance.terms());
        prices = Prices.of(catalogue, IntStream.of(homes).sum());
        longestDrop = catalogue.drop().maxMetres() + Catalogue.SLACK_METRES / 2;
        reach = Catalogue.reachOf(instance.terms()) + Catalogue.SLACK_METRES / 2;
        shortest = PathForest.grow(adjacency, offices, edge -> metres[edge]);
        double typicalEdge = IntStream.range(0, edges.count())
                .mapToDouble(edge -> priceOf(edge, prices.cable().of(1)))
                .average()
                .orElse(0);
        double change = Math.max(prices.terminal().of(1), typicalEdge / 10);
        typicalChange = change > 0 ? change : 1;
        constraints = Constraints.of(instance.terms());
        leastHomes = constraints.coverage() > 0 ? constraints.leastHomes(nodes) : 0;
        prizesInAll = IntStream.range(0, nodes.count()).mapToDouble(this::prize).sum();
        premises = IntStream.range(0, nodes.count())
                .filter(node -> homes[node] > 0
                        && (isRequired(node) || prize(node) > 0 || leastHomes > 0)
                        && shortest.distance()[node] <= reach)
                .toArray();
    }

    public int nodeCount() {
        return homes.length;
    }

    public int edgeCount() {
        return trench.length;
    }

    public int firstEnd(int edge) {
        return edges.from()[edge];
    }

    public int otherEnd(int edge, int end) {
        return edges.from()[edge] ^ edges.to()[edge] ^ end;
    }

    public boolean isOffice(int node) {
        return nodes.isRoot(node);
    }

    public boolean isRequired(int node) {
        return nodes.isRequired(node) && homes[node] > 0;
    }

    /** An office's prize is never missed. */
    public double prize(int node) {
        return homes[node] > 0 ? nodes.prize()[node] : 0;
    }

    public double worth(int node, Weights weights) {
        return weights.worth(prize(node), homes[node]);
    }

    /** Whether equipment may stand there that serves several premises. */
    public boolean isSharedSite(int node) {
        return homes[node] == 0 && nodes.isSite(node);
    }

    public boolean mayServe(int site, int served) {
        return nodes.isSite(site) && (homes[site] == 0 || site == served);
    }

    /** What it costs to dig an edge and lay cable at a price by the metre. */
    public double priceOf(int edge, double cablePrice) {
        return trench[edge] + cablePrice * metres[edge];
    }

    /** The mean prize of a home. */
    public double prizeOfHome() {
        return prizesInAll / Math.max(1, IntStream.of(homes).sum());
    }

    /** What a home with the mean prize is worth, in units of spend. */
    public double worthOfHome(Weights weights) {
        return weights.worth(prizeOfHome(), 1);
    }
}
