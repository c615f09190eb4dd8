package dev.trunkline.core.verify;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.NamedTree;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A claimed tree laid over its instance. Building it checks the shape that every problem asks for: known nodes and
 * usable edges, each once; no cycle; every root and required node present; one piece, or one piece for each root.
 *
 * <p>Its connections, numbered from 0, are the edges of a graph or the links of a point set.
 */
public final class Forest {
    private static final int NONE = -1;

    private final Instance instance;
    private final Nodes nodes;
    private final Edges edges;
    private final NamedTree names;
    private final Faults faults;
    private final List<Layer> layers;
    private final @Nullable Links links;
    private final BitSet heldNodes;
    private final IntArrayList heldEdges;
    private final IntArrayList ends;

    Forest(Instance instance, Solution solution, Faults faults) {
        Tree tree = solution.tree();
        this.instance = instance;
        this.nodes = instance.nodes();
        this.edges = instance.edges();
        this.names = new NamedTree(instance, tree);
        this.faults = faults;
        PointSet points = instance.points();
        this.links = points == null ? null : new Links(instance, points, tree.branchPoints(), faults);
        this.heldNodes = new BitSet(nodes.count());
        this.heldEdges = new IntArrayList(tree.edges().length);
        this.ends = new IntArrayList(2 * tree.edges().length);
        takeNodes(tree.nodes());
        takeEdges(tree.edges());
        takeLinks(tree);
        checkDemands();
        checkPieces(joinConnections());
        this.layers = Layers.sound(this, solution.layers(), faults);
    }

    /** One for each that the problem has, without the things that are a fault. */
    public List<Layer> layers() {
        return layers;
    }

    public Instance instance() {
        return instance;
    }

    public Nodes nodes() {
        return nodes;
    }

    /** The instance's nodes and the design's branch points. */
    public int nodeCount() {
        return nodes.count() + (links == null ? 0 : links.branchCount());
    }

    public boolean holds(int node) {
        return heldNodes.get(node);
    }

    /** The nodes that it holds, in order and without the branch points. */
    int[] ownNodes() {
        int[] own = new int[heldNodes.cardinality() - (nodeCount() - nodes.count())];
        for (int i = 0, node = NONE; i < own.length; i++) {
            node = heldNodes.nextSetBit(node + 1);
            own[i] = node;
        }
        return own;
    }

    public int connectionCount() {
        return ends.size() / 2;
    }

    public int from(int connection) {
        return ends.getInt(2 * connection);
    }

    public int to(int connection) {
        return ends.getInt(2 * connection + 1);
    }

    /** For a graph only: the connection's index among the instance's edges. */
    public int edge(int connection) {
        return heldEdges.getInt(connection);
    }

    /** For a point set only. */
    public Links links() {
        return Objects.requireNonNull(links);
    }

    /** What the edges cost, or the Euclidean length of the links. */
    public double costToBuild() {
        DoubleSummaryStatistics cost = new DoubleSummaryStatistics();
        for (int i = 0; i < connectionCount(); i++) {
            cost.accept(links == null ? edges.costToBuild(edge(i)) : links.length(from(i), to(i)));
        }
        return cost.getSum();
    }

    private void takeNodes(int[] claimed) {
        if (claimed.length == 0) {
            faults.add("the design holds no node");
        }
        for (int node : claimed) {
            if (!exists(node)) {
                faults.add("the instance has no node at index " + node);
            } else if (holds(node)) {
                faults.add("node " + name(node) + " is listed twice");
            } else {
                heldNodes.set(node);
            }
        }
        heldNodes.set(nodes.count(), nodeCount());
    }

    private void takeEdges(int[] claimed) {
        BitSet seen = new BitSet(edges.count());
        for (int edge : claimed) {
            if (edge < 0 || edge >= edges.count()) {
                faults.add("the instance has no edge at index " + edge);
            } else if (seen.get(edge)) {
                faults.add(describeEdge(edge) + " is listed twice");
            } else {
                seen.set(edge);
                takeEdge(edge);
            }
        }
    }

    private void takeEdge(int edge) {
        heldEdges.add(edge);
        if (edges.isClosed(edge)) {
            faults.add(describeEdge(edge) + " is closed");
        }
        connect(edges.from()[edge], edges.to()[edge]);
    }

    private void takeLinks(Tree tree) {
        int[] claimed = tree.links();
        if (links == null) {
            if (claimed.length > 0 || tree.branchPoints().length > 0) {
                faults.add("the design has links or branch points that are not in the instance");
            }
            return;
        }
        if (tree.branchPoints().length > 0 && !instance.problem().isDirected()) {
            faults.add("a " + instance.problem().label() + " design cannot add branch points");
        }
        for (int i = 0; i < claimed.length; i += 2) {
            if (i + 1 < claimed.length && exists(claimed[i]) && exists(claimed[i + 1])) {
                takeLink(claimed[i], claimed[i + 1]);
            } else {
                faults.add("link " + (i / 2 + 1) + " does not join two of the instance's points");
            }
        }
    }

    private void takeLink(int from, int to) {
        connect(from, to);
        if (links().exceedsCutoff(from, to)) {
            faults.add(describe(connectionCount() - 1) + " is longer than the cut-off");
        }
    }

    private void connect(int from, int to) {
        ends.add(from);
        ends.add(to);
        if (!holds(from) || !holds(to)) {
            faults.add(describe(connectionCount() - 1) + " has an end that is not among the design's nodes");
        }
    }

    private boolean exists(int node) {
        return node >= 0 && node < nodeCount();
    }

    private void checkDemands() {
        byte[] flags = nodes.flags();
        for (int node = 0; node < flags.length; node++) {
            if (flags[node] == 0 || holds(node)) {
                continue;
            }
            if (nodes.isRoot(node)) {
                faults.add("root " + name(node) + " is left out");
            } else if (nodes.isRequired(node)) {
                faults.addOwed("required node " + name(node) + " is left out");
            }
        }
    }

    private Pieces joinConnections() {
        Pieces pieces = new Pieces(nodeCount());
        for (int i = 0; i < connectionCount(); i++) {
            if (!pieces.join(from(i), to(i))) {
                faults.add(describe(i) + " closes a cycle");
            }
        }
        return pieces;
    }

    private void checkPieces(Pieces pieces) {
        BitSet accountedFor = new BitSet();
        int[] roots = nodes.roots();
        for (int root : roots) {
            int piece = pieces.of(root);
            if (accountedFor.get(piece)) {
                faults.add("root " + name(root) + " is joined to another root; each has a tree of its own");
            }
            accountedFor.set(piece);
        }
        int first = heldNodes.nextSetBit(0);
        if (roots.length == 0 && first != NONE) {
            accountedFor.set(pieces.of(first));
        }
        for (int node = first; node != NONE; node = heldNodes.nextSetBit(node + 1)) {
            int piece = pieces.of(node);
            if (!accountedFor.get(piece)) {
                accountedFor.set(piece);
                String target = roots.length == 0 ? "node " + name(first) : "a root";
                faults.add("node " + name(node) + " is not connected to " + target);
            }
        }
    }

    public String name(int node) {
        return "\"" + names.nodeId(node) + "\"";
    }

    public String describe(int connection) {
        return links == null
                ? describeEdge(edge(connection))
                : "the link from " + name(from(connection)) + " to " + name(to(connection));
    }

    private String describeEdge(int edge) {
        return "edge \"" + edges.ids().get(edge) + "\" from " + name(edges.from()[edge]) + " to "
                + name(edges.to()[edge]);
    }
}
