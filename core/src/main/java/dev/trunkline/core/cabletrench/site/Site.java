package dev.trunkline.core.cabletrench.site;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Scoreboard;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cable-trench instance as the solvers see it. A link has a trench length and a cable length, the same both ways.
 * What they cost is those lengths times the factors of the link's far end, which hold the unit costs and Murray's weights.
 */
public abstract sealed class Site implements Scoreboard.Form<Layout> permits GraphSite, PointSite {
    /** The relative error that sums of costs are allowed. */
    public static final double ROUNDING = 1e-13;

    private final int[] original;
    private final int[] roots;
    private final boolean[] isRoot;
    private final double[] prize;
    private final int[] demand;
    private final double[] trenchFactor;
    private final double[] cableFactor;

    /** The site's node {@code i} is the instance's node {@code original[i]}. */
    Site(Instance instance, int[] original, double @Nullable [] radii) {
        Nodes nodes = instance.nodes();
        int count = nodes.count();
        this.original = original;
        isRoot = new boolean[count];
        prize = new double[count];
        demand = new int[count];
        trenchFactor = new double[count];
        cableFactor = new double[count];
        boolean allRequired = requiresAll(nodes);
        for (int node = 0; node < count; node++) {
            int source = original[node];
            isRoot[node] = nodes.isRoot(source);
            if (!isRoot[node]) {
                prize[node] =
                        allRequired || nodes.isRequired(source) ? Double.POSITIVE_INFINITY : nodes.prize()[source];
            }
            demand[node] = prize[node] > 0 ? (int) CableTrenchKind.cablesTo(instance, source) : 0;
            double radius = radii == null || isRoot[node] ? 1 : radii[source];
            trenchFactor[node] = instance.terms().trenchFactor() * radius * radius;
            cableFactor[node] = instance.terms().cableFactor() / radius;
        }
        roots = IntStream.range(0, count).filter(node -> isRoot[node]).toArray();
    }

    public static Site of(Instance instance) {
        PointSet points = instance.points();
        return points == null ? new GraphSite(instance) : PointSite.of(instance, points);
    }

    /** With no node required or prized, all are required. */
    public static boolean requiresAll(Nodes nodes) {
        return IntStream.range(0, nodes.count()).noneMatch(node -> nodes.isRequired(node) || nodes.prize()[node] > 0);
    }

    public final int nodeCount() {
        return prize.length;
    }

    /** The node's index in the instance. */
    public final int original(int node) {
        return original[node];
    }

    public final int[] roots() {
        return roots;
    }

    public final boolean isRoot(int node) {
        return isRoot[node];
    }

    /** What leaving the node out costs: infinity if it is required, and nothing for a root or a Steiner node. */
    public final double prize(int node) {
        return prize[node];
    }

    public final boolean isRequired(int node) {
        return prize[node] == Double.POSITIVE_INFINITY;
    }

    /** The cables that end at the node once it is in the tree: none at a root or a Steiner node, and else at least one. */
    public final int demand(int node) {
        return demand[node];
    }

    /** Whether every tree holds every node. */
    public final boolean isSpanning() {
        return IntStream.range(0, nodeCount()).allMatch(node -> isRoot[node] || isRequired(node));
    }

    public final double trenchFactor(int node) {
        return trenchFactor[node];
    }

    public final double cableFactor(int node) {
        return cableFactor[node];
    }

    /** A graph goes by the edge, and a point set by the two ends. */
    public abstract double trenchLength(int one, int other, int edge);

    public abstract double cableLength(int one, int other, int edge);

    /** The links that a local search walks along. They connect all that can be connected. */
    public abstract UsableLinks usableLinks();

    /** The nodes that some tree can hold. */
    public abstract BitSet reachable();

    /** For each node, a cost that its cable cannot be below. */
    public abstract double[] cableFloor();

    @Override
    public final double objective(Layout layout) {
        return layout.objective();
    }

    @Override
    public final double rounding() {
        return ROUNDING;
    }

    /** The part of a tree that its roots reach over usable links. */
    @Override
    public abstract Layout fromInstance(Tree tree);
}
