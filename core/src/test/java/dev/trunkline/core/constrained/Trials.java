package dev.trunkline.core.constrained;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Small random instances with every awkward feature, and their optima by trying every tree on the verifier. */
public final class Trials {
    private static final double[] UNITS = {1, 1, 1, 0.1, 0.1, 1e-9 / 3, 1e13};

    private Trials() {}

    /** With no constraints yet. Amounts are few and often zero, so that ties abound. */
    public static Instance graph(SplittableRandom random, boolean cables) {
        int count = random.nextInt(1, 9);
        int roots = Math.min(count, random.nextInt(cables ? 1 : 0, 3));
        double unit = UNITS[random.nextInt(UNITS.length)];
        boolean hops = random.nextInt(3) == 0;
        InstanceBuilder builder = new InstanceBuilder();
        for (int node = 0; node < count; node++) {
            int flags = (node < roots ? Nodes.ROOT : 0) | (random.nextInt(9) == 0 ? Nodes.REQUIRED : 0);
            builder.addNode(
                    "n" + node,
                    random.nextInt(3) == 0
                            ? 0
                            : unit * random.nextInt(cables ? 30 : 10) * (random.nextInt(20) == 0 ? 1e6 : 1),
                    flags);
            if (random.nextInt(3) == 0) {
                builder.setHomes(node, random.nextInt(4));
            }
        }
        for (int edge = 0, edges = Math.min(11, random.nextInt(count, 2 * count + 1)); edge < edges; edge++) {
            byte status = random.nextInt(5) > 0 ? Edges.OPEN : random.nextBoolean() ? Edges.BUILT : Edges.CLOSED;
            int from = edge + 1 < count ? edge + 1 : random.nextInt(count);
            builder.addEdge(
                    null,
                    "n" + from,
                    "n" + random.nextInt(Math.min(edge + 1, count)),
                    unit * random.nextInt(8),
                    hops ? 1 : unit * random.nextInt(5),
                    status);
        }
        return builder.build(
                cables
                        ? CableTrenchKind.of(random.nextInt(3), random.nextInt(3))
                        : Terms.of(PrizeKind.PRIZE_COLLECTING));
    }

    public static Instance points(SplittableRandom random, int count) {
        InstanceBuilder builder = new InstanceBuilder();
        for (int node = 0; node < count; node++) {
            builder.addNode(
                    "p" + node,
                    random.nextInt(40),
                    node == 0 || (node == 1 && random.nextInt(4) == 0) ? Nodes.ROOT : 0);
            builder.place(node, random.nextDouble(10), random.nextDouble(10));
        }
        Instance listed = builder.build(CableTrenchKind.of(1, random.nextInt(2)));
        double[] radii =
                random.nextBoolean() ? null : random.doubles(count, 0.5, 2).toArray();
        return new Instance(
                listed.terms(),
                listed.nodes(),
                listed.edges(),
                new PointSet(random.nextBoolean() ? 7 : Double.POSITIVE_INFINITY, radii));
    }

    /** Every forest that hangs from the roots or, with none, from any one node. */
    public static List<Tree> trees(Instance instance) {
        int count = instance.nodes().count();
        boolean points = instance.points() != null;
        int[] from = points
                ? IntStream.range(0, count * count)
                        .filter(pair -> pair / count < pair % count)
                        .map(pair -> pair / count)
                        .toArray()
                : instance.edges().from();
        int[] to = points
                ? IntStream.range(0, count * count)
                        .filter(pair -> pair / count < pair % count)
                        .map(pair -> pair % count)
                        .toArray()
                : instance.edges().to();
        List<Tree> trees = new ArrayList<>();
        IntStream.range(0, count).forEach(node -> trees.add(new Tree(new int[] {node}, new int[0])));
        for (int subset = 0; subset < 1 << from.length; subset++) {
            int[] used = BitSet.valueOf(new long[] {subset}).stream().toArray();
            int[] ends = IntStream.of(used)
                    .flatMap(edge -> IntStream.of(from[edge], to[edge]))
                    .toArray();
            int[] nodes = IntStream.concat(IntStream.of(instance.nodes().roots()), IntStream.of(ends))
                    .distinct()
                    .toArray();
            if (nodes.length - used.length == Math.max(1, instance.nodes().roots().length)) {
                trees.add(points ? new Tree(nodes, new int[0], ends, new double[0]) : new Tree(nodes, used));
            }
        }
        return trees;
    }

    /** Infinity if no tree is valid. */
    static double optimum(Instance instance, List<Tree> trees) {
        Verifier verifier = Problems.verifier(instance);
        return trees.stream()
                .map(verifier::check)
                .filter(Verdict::valid)
                .mapToDouble(Verdict::objective)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Sets the constraints that are named. A budget is often just what some tree spends. */
    public static Instance constrained(Instance plain, String names, List<Tree> trees, SplittableRandom random) {
        Terms terms = plain.terms();
        if (names.contains("budget")) {
            double spend = Problems.verifier(plain)
                    .check(trees.get(random.nextInt(trees.size())))
                    .costing()
                    .spend();
            terms = terms.with(Constraints.BUDGET, spend * (random.nextBoolean() ? 1 : random.nextDouble(0.5, 1.5)));
        }
        if (names.contains("coverage")) {
            terms = terms.with(Constraints.COVERAGE, random.nextInt(1, 11) / 10.0);
        }
        if (names.contains("reach") && plain.nodes().roots().length > 0) {
            double longest = plain.points() == null
                    ? IntStream.range(0, plain.edges().count())
                            .mapToDouble(plain.edges()::cableLength)
                            .max()
                            .orElse(1)
                    : 4;
            terms = terms.with(Constraints.REACH, longest * random.nextInt(1, 7) / 2);
        }
        return plain.withTerms(terms.with(Constraints.GOAL, names.contains("prizes") ? 1 : 0));
    }

    /** A square grid with a root in a corner, and a prize at every other node or so. */
    public static Instance grid(int side, Terms terms, SplittableRandom random) {
        InstanceBuilder builder = new InstanceBuilder();
        for (int node = 0; node < side * side; node++) {
            builder.addNode("n" + node, random.nextBoolean() ? random.nextInt(1, 40) : 0, node == 0 ? Nodes.ROOT : 0);
            if (node % side > 0) {
                builder.addEdge(null, "n" + node, "n" + (node - 1), random.nextInt(1, 10), 1, Edges.OPEN);
            }
            if (node >= side) {
                builder.addEdge(null, "n" + node, "n" + (node - side), random.nextInt(1, 10), 1, Edges.OPEN);
            }
        }
        return builder.build(terms);
    }
}
