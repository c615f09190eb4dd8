package dev.trunkline.core.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A tree by the users' ids, in the instance's order, whether it is made of a graph's edges or of links between points.
 * A link is named after its ends, and a branch point "branch-1", "branch-2" and so on.
 */
public final class NamedTree {
    private final Instance instance;
    private final Tree tree;
    private final int dimensions;
    private final String branchPrefix;

    /** An edge or a link. A link runs from the parent to the child. */
    public record Edge(String id, String from, String to) {}

    /** A point that the solver added. */
    public record BranchPoint(String id, double[] position) {}

    public NamedTree(Instance instance, Tree tree) {
        this.instance = instance;
        this.tree = tree;
        Coordinates coordinates = instance.nodes().coordinates();
        this.dimensions = coordinates == null ? 1 : coordinates.dimensions();
        this.branchPrefix = unusedPrefix(instance.nodes().ids(), tree.branchPoints().length / dimensions);
    }

    private static String unusedPrefix(Ids ids, int branchCount) {
        String prefix = "branch-";
        while (isTaken(prefix, ids, branchCount)) {
            prefix += "-";
        }
        return prefix;
    }

    private static boolean isTaken(String prefix, Ids ids, int branchCount) {
        return IntStream.rangeClosed(1, branchCount).anyMatch(number -> ids.indexOf(prefix + number) >= 0);
    }

    /** The id of one of the instance's nodes, or of a branch point. */
    public String nodeId(int node) {
        Ids ids = instance.nodes().ids();
        return node < ids.count() ? ids.get(node) : branchPrefix + (node - ids.count() + 1);
    }

    /** The nodes, and then the branch points. */
    public Stream<String> nodes() {
        int count = instance.nodes().count();
        BitSet held = setOf(tree.nodes());
        held.set(count, count + branchCount());
        return held.stream().mapToObj(this::nodeId);
    }

    /** Puts indices in order in linear time. */
    private static BitSet setOf(int[] indices) {
        BitSet set = new BitSet();
        for (int index : indices) {
            set.set(index);
        }
        return set;
    }

    public Stream<Edge> edges() {
        return instance.points() == null
                ? setOf(tree.edges()).stream().mapToObj(this::edge)
                : linksByChild().mapToObj(this::link);
    }

    public Stream<BranchPoint> branchPoints() {
        return IntStream.range(0, branchCount())
                .mapToObj(branch -> new BranchPoint(
                        nodeId(instance.nodes().count() + branch),
                        Arrays.copyOfRange(tree.branchPoints(), branch * dimensions, (branch + 1) * dimensions)));
    }

    private int branchCount() {
        return tree.branchPoints().length / dimensions;
    }

    private Edge edge(int edge) {
        Edges edges = instance.edges();
        return new Edge(edges.ids().get(edge), nodeId(edges.from()[edge]), nodeId(edges.to()[edge]));
    }

    private IntStream linksByChild() {
        return IntStream.range(0, tree.links().length / 2)
                .mapToLong(link -> ((long) tree.links()[2 * link + 1] << Integer.SIZE) | link)
                .sorted()
                .mapToInt(childAndLink -> (int) childAndLink);
    }

    private Edge link(int link) {
        String from = nodeId(tree.links()[2 * link]);
        String to = nodeId(tree.links()[2 * link + 1]);
        return new Edge(from + "-" + to, from, to);
    }
}
