package dev.trunkline.core.constrained.graph;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Scoreboard;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Translates between an instance's trees and those of its {@link RouteGraph}. */
public record TreeForm(RouteGraph graph) implements Scoreboard.Form<RootedTree> {
    @Override
    public double objective(RootedTree found) {
        return found.objective();
    }

    @Override
    public Tree toInstance(RootedTree found) {
        int[] nodes = IntStream.concat(
                        IntStream.of(found.topDown()),
                        IntStream.of(graph.instance.nodes().roots()).skip(1))
                .toArray();
        IntStream hung = IntStream.of(found.topDown()).skip(1);
        if (graph.instance.points() == null) {
            return new Tree(
                    nodes, hung.map(node -> graph.link[found.arcInto(node)]).toArray());
        }
        int[] links = hung.flatMap(node -> IntStream.of(otherEnd(graph.link[found.arcInto(node)], node), node))
                .toArray();
        return new Tree(nodes, new int[0], links, new double[0]);
    }

    private int otherEnd(int link, int node) {
        return graph.routes.from()[link] ^ graph.routes.to()[link] ^ node;
    }

    /** The part of the tree that hangs from the root by links of the graph. */
    @Override
    public RootedTree fromInstance(Tree tree) {
        int root = graph.root == RouteGraph.NONE ? anchorOf(tree) : graph.root;
        return new RootedTree(
                graph,
                root,
                ShortestPaths.from(graph, root, graph.length, arcsOf(tree)).lastArc());
    }

    private int anchorOf(Tree tree) {
        return IntStream.concat(
                        IntStream.of(tree.nodes()).filter(node -> graph.wanted[node]), IntStream.of(tree.nodes()))
                .findFirst()
                .orElse(0);
    }

    /** Says of each of the graph's links whether the tree has it. */
    private IntPredicate linksOf(Tree tree) {
        BitSet edges = new BitSet();
        IntStream.of(tree.edges()).forEach(edges::set);
        int[] parent = RootedTree.noArcs(graph);
        for (int i = 0; i < tree.links().length; i += 2) {
            parent[tree.links()[i + 1]] = tree.links()[i];
        }
        int[] from = graph.routes.from();
        int[] to = graph.routes.to();
        return link -> edges.get(link) || parent[from[link]] == to[link] || parent[to[link]] == from[link];
    }

    /** The arcs of both directions along the tree's links, whether or not they hang from the root. */
    public IntPredicate arcsOf(Tree tree) {
        IntPredicate links = linksOf(tree);
        return arc -> links.test(graph.link[arc]);
    }
}
