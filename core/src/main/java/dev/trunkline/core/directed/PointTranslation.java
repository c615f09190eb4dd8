package dev.trunkline.core.directed;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Tree;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A set of points, through FINDGRAPH's monotone graph. Its trees are links between the points and branch points. */
final class PointTranslation implements Translation {
    private static final int NONE = Digraph.NONE;

    private final Instance instance;
    private final Goals goals;
    private final Lattice lattice;
    private final MonotoneArcs arcs;
    private final Digraph graph;
    /** The first of the instance's goals at each node, to which any others there are linked. */
    private final int[] pointAt;

    PointTranslation(Instance instance) {
        this.instance = instance;
        goals = new Goals(instance);
        lattice = goals.lattice();
        double[] prize = new double[lattice.size()];
        pointAt = new int[lattice.size()];
        Arrays.fill(pointAt, NONE);
        prize[Digraph.ROOT] = Digraph.REQUIRED;
        pointAt[Digraph.ROOT] = goals.root();
        goals.points().forEach(point -> {
            int node = nodeOf(point);
            prize[node] += goals.prize(point);
            pointAt[node] = pointAt[node] == NONE ? point : pointAt[node];
        });
        arcs = MonotoneArcs.of(lattice, prize);
        graph = Digraph.of(arcs.tail(), arcs.head(), arcs.cost(), prize);
    }

    Instance asArcs() {
        double[] prize = new double[lattice.size()];
        byte[] flags = new byte[lattice.size()];
        flags[Digraph.ROOT] = Nodes.ROOT;
        for (int node = 1; node < prize.length; node++) {
            flags[node] = graph.isRequired(node) ? Nodes.REQUIRED : 0;
            prize[node] = graph.isRequired(node) ? 0 : graph.prize()[node];
        }
        return new Instance(
                instance.terms(),
                new Nodes(Ids.numbered(prize.length), prize, flags, null),
                new Edges(Ids.numbered(arcs.cost().length), arcs.tail(), arcs.head(), arcs.cost(), null, null));
    }

    private int nodeOf(int point) {
        return lattice.nodeAt(goals.position(point));
    }

    @Override
    public Digraph graph() {
        return graph;
    }

    /** A node that is no goal becomes a branch point if the tree branches there, and is passed over if not. */
    @Override
    public Tree toInstance(int[] treeArcs) {
        int[] parent = new int[lattice.size()];
        int[] children = new int[lattice.size()];
        Arrays.fill(parent, NONE);
        for (int arc : treeArcs) {
            parent[arcs.head()[arc]] = arcs.tail()[arc];
            children[arcs.tail()[arc]]++;
        }
        int[] shownAs = pointAt.clone();
        DoubleArrayList branchPoints = new DoubleArrayList();
        for (int node = 1, next = instance.nodes().count(); node < shownAs.length; node++) {
            if (shownAs[node] == NONE && children[node] > 1) {
                shownAs[node] = next++;
                branchPoints.addElements(branchPoints.size(), lattice.point(node));
            }
        }
        int[] links = links(parent, shownAs);
        IntStream linked = IntStream.range(0, links.length / 2).map(link -> links[2 * link + 1]);
        int[] points = IntStream.concat(
                        IntStream.of(goals.root()),
                        linked.filter(node -> node < instance.nodes().count()))
                .toArray();
        return new Tree(points, new int[0], links, branchPoints.toDoubleArray());
    }

    @Override
    public double objective(int[] treeArcs) {
        return DirectedSteiner.objectiveOf(instance, toInstance(treeArcs));
    }

    private int[] links(int[] parent, int[] shownAs) {
        IntArrayList links = new IntArrayList();
        for (int node = 1; node < parent.length; node++) {
            if (parent[node] != NONE && shownAs[node] != NONE) {
                int above = parent[node];
                while (shownAs[above] == NONE) {
                    above = parent[above];
                }
                links.add(shownAs[above]);
                links.add(shownAs[node]);
            }
        }
        goals.points().forEach(point -> {
            int node = nodeOf(point);
            if (pointAt[node] != point && (node == Digraph.ROOT || parent[node] != NONE)) {
                links.add(pointAt[node]);
                links.add(point);
            }
        });
        return links.toIntArray();
    }

    /** Follows each link down from its child, for as far as the graph has arcs that stay above its parent. */
    @Override
    public int[] fromInstance(Tree tree) {
        BitSet along = new BitSet();
        for (int i = 0; i < tree.links().length; i += 2) {
            double[] parent = goals.position(tree.links()[i], tree);
            int node = lattice.nodeAt(goals.position(tree.links()[i + 1], tree));
            for (int arc = arcAbove(parent, node); arc != NONE; arc = arcAbove(parent, graph.tail(arc))) {
                along.set(graph.source()[arc]);
            }
        }
        return along.stream().toArray();
    }

    private int arcAbove(double[] floor, int node) {
        return node == NONE
                ? NONE
                : IntStream.range(graph.firstInto(node), graph.endInto(node))
                        .filter(arc -> lattice.order().isAtOrBelow(floor, lattice.point(graph.tail(arc))))
                        .findFirst()
                        .orElse(NONE);
    }
}
