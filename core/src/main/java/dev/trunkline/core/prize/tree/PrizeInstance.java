package dev.trunkline.core.prize.tree;

import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Scoreboard;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Translates between an instance and the single-tree graph that the algorithms solve. Indices and objectives are the
 * same in both. All roots become the first one, which leaves the others isolated; a closed edge becomes a loop; a built
 * edge is free.
 */
public final class PrizeInstance implements Scoreboard.Form<Tree> {
    private final Instance instance;
    private final int[] roots;
    private final PrizeGraph graph;

    public PrizeInstance(Instance instance) {
        this.instance = instance;
        IntArrayList rootList = new IntArrayList();
        double[] prize = prizes(instance.nodes(), rootList);
        roots = rootList.toIntArray();
        Edges edges = instance.edges();
        graph = roots.length <= 1 && edges.status() == null
                ? new PrizeGraph(edges.from(), edges.to(), edges.cost(), prize)
                : rewired(edges, prize);
    }

    private static double[] prizes(Nodes nodes, IntArrayList roots) {
        double[] prize = nodes.prize().clone();
        byte[] flags = nodes.flags();
        for (int node = 0; node < prize.length; node++) {
            if (flags[node] != 0) {
                prize[node] = nodes.isRoot(node) && !roots.isEmpty() ? 0 : PrizeGraph.REQUIRED;
                if (nodes.isRoot(node)) {
                    roots.add(node);
                }
            }
        }
        return prize;
    }

    private PrizeGraph rewired(Edges edges, double[] prize) {
        int[] from = new int[edges.count()];
        int[] to = new int[edges.count()];
        double[] cost = new double[edges.count()];
        for (int edge = 0; edge < cost.length; edge++) {
            from[edge] = merged(edges.from()[edge]);
            to[edge] = edges.isClosed(edge) ? from[edge] : merged(edges.to()[edge]);
            cost[edge] = edges.costToBuild(edge);
        }
        return new PrizeGraph(from, to, cost, prize);
    }

    private int merged(int node) {
        return instance.nodes().isRoot(node) ? roots[0] : node;
    }

    public PrizeGraph graph() {
        return graph;
    }

    @Override
    public double objective(Tree tree) {
        return graph.objective(tree);
    }

    /** A tree of the graph as the instance's forest. */
    @Override
    public Tree toInstance(Tree tree) {
        if (roots.length <= 1) {
            return tree;
        }
        int[] nodes = Arrays.copyOf(tree.nodes(), tree.nodes().length + roots.length - 1);
        System.arraycopy(roots, 1, nodes, tree.nodes().length, roots.length - 1);
        return new Tree(nodes, tree.edges());
    }

    /** The instance's forest as a tree of the graph. */
    @Override
    public Tree fromInstance(Tree forest) {
        if (roots.length <= 1) {
            return forest;
        }
        return new Tree(
                Arrays.stream(forest.nodes())
                        .filter(node -> merged(node) == node)
                        .toArray(),
                forest.edges());
    }

    /** Throws an exception that names a required node, if one is cut off from the roots or from the others. */
    public void checkFeasible() {
        int anchor = roots.length > 0 ? roots[0] : graph.firstRequired();
        UnionFind components = null;
        IntArrayList cutOff = new IntArrayList();
        for (int node = 0; anchor >= 0 && node < graph.nodeCount(); node++) {
            if (graph.isRequired(node) && node != anchor) {
                components = components == null ? components(graph) : components;
                if (components.find(node) != components.find(anchor)) {
                    cutOff.add(node);
                }
            }
        }
        if (!cutOff.isEmpty()) {
            throw new InfeasibleException(describe(cutOff, anchor));
        }
    }

    public static UnionFind components(PrizeGraph graph) {
        UnionFind components = new UnionFind(graph.nodeCount());
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            components.union(graph.from()[edge], graph.to()[edge]);
        }
        return components;
    }

    private String describe(IntArrayList cutOff, int anchor) {
        String source = roots.length > 1 ? "any root" : (roots.length == 1 ? "root " : "required node ") + name(anchor);
        String others = cutOff.size() == 1 ? "" : ", nor can " + (cutOff.size() - 1) + " more";
        return "required node " + name(cutOff.getInt(0)) + " cannot be reached from " + source + others;
    }

    private String name(int node) {
        return '"' + instance.nodes().ids().get(node) + '"';
    }
}
