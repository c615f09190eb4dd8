package dev.trunkline.core.replan;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Divides the difference between two solutions of a graph into parts that can be taken one by one, whatever the problem.
 *
 * <p>Hung from its roots, a solution gives each node a state: the edge above it, and what it belongs to in each layer.
 * Two nodes whose states differ between the solutions are of one part if a state of one names the other. A mixture
 * takes each part from either solution. It need not be valid.
 */
final class Parts {
    private static final int ABSENT = -2;
    private static final int TOP = -1;

    private final Instance instance;
    private final int nodeCount;

    private Parts(Instance instance) {
        this.instance = instance;
        this.nodeCount = instance.nodes().count();
    }

    /** Offers the base with one more of the donor's parts at a time, and goes on from each mixture that is accepted. */
    static void offer(Instance instance, Solution base, Solution donor, Predicate<Solution> accepts, Budget budget) {
        if (instance.points() == null) {
            new Parts(instance).offer(base, donor, accepts, budget);
        }
    }

    private void offer(Solution base, Solution donor, Predicate<Solution> accepts, Budget budget) {
        int[] tops = tops(base.tree(), donor.tree());
        int[][] mixed = states(base, tops);
        int[][] offered = states(donor, tops);
        List<IntList> left = parts(mixed, offered);
        // A part may fit only once another has been taken, as under a budget.
        for (boolean gained = true; gained; ) {
            gained = false;
            for (Iterator<IntList> parts = left.iterator(); parts.hasNext() && !budget.isExhausted(); ) {
                IntList part = parts.next();
                swap(part, mixed, offered);
                budget.spend(nodeCount);
                if (accepts.test(solution(mixed))) {
                    parts.remove();
                    gained = true;
                } else {
                    swap(part, mixed, offered);
                }
            }
        }
    }

    /** The roots or, with none, a node that both have. */
    private int[] tops(Tree first, Tree second) {
        int[] roots = instance.nodes().roots();
        return roots.length > 0
                ? roots
                : IntStream.of(first.nodes())
                        .filter(new IntOpenHashSet(second.nodes())::contains)
                        .limit(1)
                        .toArray();
    }

    /** Each node's edge towards the top, and then its parent in each layer. */
    private int[][] states(Solution solution, int[] tops) {
        int[][] states = new int[1 + solution.layers().size()][nodeCount];
        Stream.of(states).forEach(column -> Arrays.fill(column, ABSENT));
        hang(solution.tree().edges(), tops, states[0]);
        for (int level = 1; level < states.length; level++) {
            Layer layer = solution.layers().get(level - 1);
            for (int thing = 0; thing < layer.size(); thing++) {
                states[level][layer.nodes()[thing]] = layer.parents()[thing];
            }
        }
        return states;
    }

    private void hang(int[] edges, int[] tops, int[] edgeAbove) {
        Edges all = instance.edges();
        Adjacency adjacency = Adjacency.undirected(
                nodeCount,
                IntStream.of(edges).map(edge -> all.from()[edge]).toArray(),
                IntStream.of(edges).map(edge -> all.to()[edge]).toArray(),
                edges.length);
        IntArrayList queue = new IntArrayList(tops);
        IntStream.of(tops).forEach(top -> edgeAbove[top] = TOP);
        for (int next = 0; next < queue.size(); next++) {
            int node = queue.getInt(next);
            for (int slot = adjacency.start()[node]; slot < adjacency.start()[node + 1]; slot++) {
                int below = adjacency.neighbour()[slot];
                if (edgeAbove[below] == ABSENT) {
                    edgeAbove[below] = edges[adjacency.edge()[slot]];
                    queue.add(below);
                }
            }
        }
    }

    private List<IntList> parts(int[][] first, int[][] second) {
        BitSet differs = new BitSet();
        IntStream.range(0, nodeCount)
                .filter(node ->
                        IntStream.range(0, first.length).anyMatch(level -> first[level][node] != second[level][node]))
                .forEach(differs::set);
        UnionFind parts = new UnionFind(nodeCount);
        differs.stream()
                .forEach(node -> IntStream.concat(named(first, node), named(second, node))
                        .filter(differs::get)
                        .forEach(other -> parts.union(node, other)));
        Map<Integer, IntList> nodesByPart = new LinkedHashMap<>();
        differs.stream()
                .forEach(node -> nodesByPart
                        .computeIfAbsent(parts.find(node), part -> new IntArrayList())
                        .add(node));
        return new ArrayList<>(nodesByPart.values());
    }

    private IntStream named(int[][] states, int node) {
        Edges edges = instance.edges();
        int edge = states[0][node];
        return IntStream.range(0, states.length)
                .filter(level -> states[level][node] >= 0)
                .map(level -> level == 0 ? edges.from()[edge] ^ edges.to()[edge] ^ node : states[level][node]);
    }

    private static void swap(IntList part, int[][] first, int[][] second) {
        for (int level = 0; level < first.length; level++) {
            for (int node : part) {
                int state = first[level][node];
                first[level][node] = second[level][node];
                second[level][node] = state;
            }
        }
    }

    private Solution solution(int[][] states) {
        List<Layer> layers = new ArrayList<>();
        for (String name : instance.problem().layers()) {
            int[] parents = states[1 + layers.size()];
            int[] nodes = present(parents);
            layers.add(new Layer(
                    name, nodes, IntStream.of(nodes).map(node -> parents[node]).toArray()));
        }
        return new Solution(
                new Tree(
                        present(states[0]),
                        IntStream.of(states[0]).filter(edge -> edge >= 0).toArray()),
                layers);
    }

    private int[] present(int[] column) {
        return IntStream.range(0, nodeCount)
                .filter(node -> column[node] != ABSENT)
                .toArray();
    }
}
