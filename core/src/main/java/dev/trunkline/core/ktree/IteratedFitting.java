package dev.trunkline.core.ktree;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Scoreboard;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An iterated local search. Each step disturbs the current tree and fits it again, by itself and together with the
 * tree that it came from. A run that stalls is crossed with the best tree, and the next starts elsewhere.
 */
final class IteratedFitting {
    private static final int PATIENCE = 60;
    private static final int NOISE_BITS = 10;

    private final KGraph graph;
    private final Fitting fitting;
    private final Scoreboard<Tree> scoreboard;
    private final SplittableRandom random;
    private final int[] starts;
    private final double[] noise;
    private @Nullable Tree current;
    private int stalled;

    IteratedFitting(KGraph graph, Fitting fitting, Scoreboard<Tree> scoreboard, SplittableRandom random) {
        this.graph = graph;
        this.fitting = fitting;
        this.scoreboard = scoreboard;
        this.random = random;
        starts = graph.starts();
        noise = random.doubles(1 << NOISE_BITS).toArray();
    }

    void run(Budget budget) {
        while (!budget.isExhausted() && !scoreboard.isOptimal()) {
            Tree tree = current;
            if (tree == null) {
                current = fitting.fit(scoreboard.best().nodes(), budget);
            } else if (stalled < PATIENCE) {
                step(tree, budget);
            } else {
                restart(tree, budget);
            }
            graph.offerTo(scoreboard, current, "local-search");
        }
    }

    private void step(Tree tree, Budget budget) {
        stalled++;
        Tree disturbed = disturbed(tree, budget);
        if (disturbed != null) {
            Tree polished = fitting.polish(disturbed, budget);
            adopt(polished);
            if (graph.cost(polished) != graph.cost(tree)) {
                adopt(fitting.fitAndPolish(Fitting.union(tree.nodes(), polished.nodes()), budget));
            }
        }
    }

    private void adopt(@Nullable Tree tree) {
        double gain = tree == null || current == null ? -1 : graph.cost(current) - graph.cost(tree);
        if (gain >= 0) {
            current = tree;
            stalled = gain > 0 ? 0 : stalled;
        }
    }

    private @Nullable Tree disturbed(Tree tree, Budget budget) {
        int[] nodes = tree.nodes();
        int count = (int) Math.pow(nodes.length, random.nextDouble());
        return switch (random.nextInt(3)) {
            case 0 -> fitting.fit(Fitting.union(nodes, walksFrom(nodes, count)), budget);
            case 1 -> fitting.fit(nodes, noisyCosts(), budget);
            default -> fitting.fit(Arrays.copyOf(rotated(nodes), nodes.length - count / 2), noisyCosts(), budget);
        };
    }

    /** Short random walks out of the tree, mostly along cheap edges. */
    private int[] walksFrom(int[] nodes, int count) {
        SortedGraph sorted = graph.sorted();
        int[] visited = new int[count];
        for (int i = 0; i < count; i++) {
            int from = i > 0 && random.nextBoolean() ? visited[i - 1] : nodes[random.nextInt(nodes.length)];
            int rank = (int) (-3 * Math.log(1 - random.nextDouble())) % sorted.degree(from);
            visited[i] = sorted.neighbour()[sorted.start()[from] + rank];
        }
        return visited;
    }

    private int[] rotated(int[] nodes) {
        int shift = random.nextInt(nodes.length);
        int[] rotated = new int[nodes.length];
        Arrays.setAll(rotated, i -> nodes[(i + shift) % nodes.length]);
        return rotated;
    }

    private IntToDoubleFunction noisyCosts() {
        double[] slotCost = graph.sorted().slotCost();
        int[] edge = graph.sorted().edge();
        double spread = random.nextDouble();
        int scramble = random.nextInt() | 1;
        return slot -> slotCost[slot] * (1 + spread * noise[(edge[slot] * scramble) >>> (Integer.SIZE - NOISE_BITS)]);
    }

    private void restart(Tree stuck, Budget budget) {
        int[] best = scoreboard.best().nodes();
        graph.offerTo(scoreboard, fitting.fitAndPolish(Fitting.union(best, stuck.nodes()), budget), "recombination");
        int[] seed = random.nextInt(3) == 0 ? best : new int[] {starts[random.nextInt(starts.length)]};
        current = fitting.fit(seed, noisyCosts(), budget);
        stalled = 0;
    }
}
