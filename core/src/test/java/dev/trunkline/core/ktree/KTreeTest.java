package dev.trunkline.core.ktree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.ktree.model.KTreeKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Coordinates;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.SmallGraphs;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.Scoreboard;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KTreeTest {
    private static final KTree PROBLEM = new KTree();

    private static Instance withK(Instance instance, int k) {
        return instance.withTerms(KTreeKind.of(k));
    }

    private static Instance small(long seed, int maxNodes) {
        Instance instance = seed % 3 == 0
                ? SmallGraphs.instance(seed, maxNodes)
                : SmallGraphs.asInstance(SmallGraphs.graph(seed, maxNodes));
        return withK(
                instance, new SplittableRandom(seed).nextInt(instance.nodes().count()));
    }

    private static Instance grid(int width, int k, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        InstanceBuilder builder = new InstanceBuilder();
        for (int node = 0; node < width * width; node++) {
            builder.addNode("" + node, 0, 0);
            for (int other : new int[] {node % width > 0 ? node - 1 : -1, node - width}) {
                if (other >= 0) {
                    builder.addEdge("" + node, "" + other, 1 + random.nextInt(100));
                }
            }
        }
        return withK(builder.build(Terms.of(KTreeKind.K_TREE)), k);
    }

    /** The cheapest minimum spanning forest of any node set of the right size; infinite if there is none. */
    private static double bruteForce(Instance instance) {
        Nodes nodes = instance.nodes();
        Edges edges = instance.edges();
        int[] byCost = IntStream.range(0, edges.count()).toArray();
        IntArrays.mergeSort(byCost, (a, b) -> Double.compare(edges.costToBuild(a), edges.costToBuild(b)));
        int[] roots = nodes.roots();
        int demanded = IntStream.range(0, nodes.count())
                .map(node -> nodes.flags()[node] == 0 ? 0 : 1 << node)
                .sum();
        double best = Double.POSITIVE_INFINITY;
        for (int set = 1; set < 1 << nodes.count(); set++) {
            if ((set & demanded) != demanded
                    || Integer.bitCount(set)
                            != (int) instance.terms().number(KTreeKind.K) + Math.max(1, roots.length)) {
                continue;
            }
            UnionFind pieces = new UnionFind(nodes.count());
            IntStream.of(roots).forEach(root -> pieces.union(root, roots[0]));
            double cost = 0;
            int count = 0;
            for (int edge : byCost) {
                int from = edges.from()[edge];
                int to = edges.to()[edge];
                if (!edges.isClosed(edge) && ((set >> from) & (set >> to) & 1) == 1 && pieces.union(from, to)) {
                    cost += edges.costToBuild(edge);
                    count++;
                }
            }
            best = count == (int) instance.terms().number(KTreeKind.K) ? Math.min(best, cost) : best;
        }
        return best;
    }

    /** Runs one job, and checks every tree and bound that it reports. */
    private static Incumbent solve(Instance instance, String algorithm, long work, double optimum) {
        SolveOptions options =
                SolveOptions.of(algorithm).withParameters(Map.of("tabu-rounds", 3.0, "tabu-patience", 10.0));
        Incumbent incumbent = new Incumbent(now -> {
            assertThat(now.lowerBound()).isLessThanOrEqualTo(optimum * (1 + 1e-12));
            if (now.best() != null) {
                Problems.verifier(instance)
                        .check(now.best().solution(), now.objective())
                        .requireValid();
            }
        });
        PROBLEM.solve(
                instance, options, new Job(algorithm, 0, 1), Budget.ofWork(work, incumbent::isOptimal), incumbent);
        return incumbent;
    }

    @Test
    void autoProvesTheOptimumOrInfeasibility() {
        for (long seed = 0; seed < Long.getLong("seeds", 600); seed++) {
            Instance instance = small(seed, 13);
            double optimum = bruteForce(instance);
            if (Double.isInfinite(optimum)) {
                assertThatThrownBy(() -> PROBLEM.check(instance, SolveOptions.of("auto")), "seed %d", seed)
                        .isInstanceOf(InfeasibleException.class);
                continue;
            }
            PROBLEM.check(instance, SolveOptions.of("auto"));
            Incumbent result = solve(instance, "auto", 100_000_000, optimum);
            assertThat(result.objective()).as("seed %d", seed).isCloseTo(optimum, within(1e-12 * optimum));
            assertThat(result.isOptimal()).as("seed %d", seed).isTrue();
        }
    }

    @Test
    void branchAndBoundAloneFindsTheOptimumFromAPoorTree() {
        for (long seed = 0; seed < Long.getLong("seeds", 600); seed++) {
            Instance instance = seed % 10 == 0 ? grid(4, 2 + (int) (seed / 10 % 12), seed) : small(seed, 13);
            double optimum = bruteForce(instance);
            if (optimum > 0 && Double.isFinite(optimum)) {
                KInstance translation = new KInstance(instance);
                KGraph graph = KGraph.of(translation.graph(), translation.k());
                Incumbent incumbent = new Incumbent();
                Scoreboard<Tree> scoreboard = new Scoreboard<>(translation, incumbent, "test");
                int[] skeleton = Feasibility.skeleton(translation.graph(), graph.k());
                IntToDoubleFunction dearestFirst = slot -> -graph.sorted().slotCost()[slot];
                graph.offerTo(
                        scoreboard,
                        new PrimGrowth(graph.sorted())
                                .grow(graph.starts()[0], skeleton, graph.treeSize(), dearestFirst, Budget.unlimited())
                                .toTree(),
                        "poor");
                Proof proof = new Proof(graph, scoreboard, new SplittableRandom(seed));
                for (long work = 100; !incumbent.isOptimal(); work *= 2) {
                    proof = proof.pursue(Budget.ofWork(work, () -> false));
                }
                assertThat(incumbent.objective()).as("seed %d", seed).isCloseTo(optimum, within(1e-12 * optimum));
            }
        }
    }

    @Test
    void theDynamicProgramIsExactOnTrees() {
        for (long seed = 0; seed < 500; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            InstanceBuilder builder = new InstanceBuilder();
            int size = 1 + random.nextInt(12);
            for (int node = 0; node < size; node++) {
                builder.addNode(
                        "" + node, 0, seed % 2 == 0 && (node == 0 || random.nextInt(6) == 0) ? Nodes.REQUIRED : 0);
                if (node > 0) {
                    builder.addEdge("" + node, "" + random.nextInt(node), random.nextInt(20));
                }
            }
            Instance instance = withK(builder.build(Terms.of(KTreeKind.K_TREE)), random.nextInt(size));
            KGraph graph = KGraph.of(
                    new KInstance(instance).graph(), (int) instance.terms().number(KTreeKind.K));
            RootedTree whole = new PrimGrowth(graph.sorted()).grow(0, new int[0], size, slot -> 0, Budget.unlimited());
            Tree best = BestSubtree.of(whole, graph.graph(), graph.treeSize(), Budget.unlimited());
            assertThat(best == null ? Double.POSITIVE_INFINITY : graph.cost(best))
                    .isEqualTo(bruteForce(instance));
        }
    }

    @Test
    void tabuAndTheRefinerGiveValidTreesThatAreMostlyOptimal() {
        int feasible = 0;
        int optimal = 0;
        int poor = 0;
        int refinedBetter = 0;
        for (long seed = 0; seed < 500; seed++) {
            Instance instance = small(seed, 12);
            double optimum = bruteForce(instance);
            if (Double.isFinite(optimum)) {
                Incumbent tabu = solve(instance, "tabu", Long.MAX_VALUE, optimum);
                Tree first = solve(instance, "tabu", 1, optimum).best().tree();
                Tree refined = PROBLEM.refine(instance, SolveOptions.of("tabu"), first, Budget.unlimited());
                assertThat(Problems.verifier(instance)
                                .check(refined)
                                .requireValid()
                                .objective())
                        .isLessThanOrEqualTo(PROBLEM.objective(instance, first) * (1 + 1e-14));
                feasible++;
                poor += PROBLEM.objective(instance, first) > optimum * (1 + 1e-12) ? 1 : 0;
                refinedBetter += PROBLEM.objective(instance, refined) < PROBLEM.objective(instance, first) ? 1 : 0;
                optimal += tabu.objective() <= optimum * (1 + 1e-12) ? 1 : 0;
            }
        }
        assertThat(optimal).isGreaterThan(feasible * 95 / 100);
        assertThat(feasible - optimal).isLessThan(poor / 4);
        assertThat(refinedBetter).isGreaterThan(poor / 2);
    }

    @Test
    void aFrozenEdgeStaysUnlessTheMoveBeatsTheBest() {
        // a -5- b -1- c -2- d, and the tree is a-b-c.
        double[] cost = {1, 2, 5};
        KGraph path = KGraph.of(new PrizeGraph(new int[] {1, 2, 0}, new int[] {2, 3, 1}, cost, new double[4]), 2);
        Tree tree = new Tree(new int[] {0, 1, 2}, new int[] {0, 2});
        NodeSwaps swaps = new NodeSwaps(path);
        assertThat(swaps.best(tree, edge -> false, 0, Budget.unlimited()).edges())
                .containsExactly(0, 1);
        assertThat(swaps.best(tree, edge -> edge == 2, 3, Budget.unlimited())).isNull();
        assertThat(swaps.best(tree, edge -> edge == 1, 3, Budget.unlimited())).isNull();
        assertThat(swaps.best(tree, edge -> true, 4, Budget.unlimited()).edges())
                .containsExactly(0, 1);
    }

    @Test
    void aWorkLimitRepeatsAndAWarmStartIsKept() {
        Instance instance = grid(20, 120, 1);
        SolveOptions options = SolveOptions.of("auto").withThreads(2).withWorkLimit(300_000);
        VerifiedDesign first = Engine.solve(instance, options);
        assertThat(Engine.solve(instance, options.withRefine(false)).objective())
                .isLessThan(Engine.solve(instance, options.withWorkLimit(1)).objective());
        assertThat(Engine.solve(instance, options).tree().edges())
                .isEqualTo(first.tree().edges());

        Incumbent warm = new Incumbent();
        warm.offer(new ScoredSolution(first.tree(), first.objective(), "earlier"));
        PROBLEM.solve(instance, options, new Job("auto", 0, 1), Budget.ofWork(1_000_000_000, warm::isOptimal), warm);
        assertThat(warm.isOptimal()).isTrue();
        assertThat(warm.objective()).isBetween(first.lowerBound(), first.objective());
    }

    @Test
    void pointsAreACompleteGraph() {
        for (long seed = 0; seed < 30; seed++) {
            Coordinates places =
                    new Coordinates(2, new SplittableRandom(seed).doubles(20).toArray());
            InstanceBuilder complete = new InstanceBuilder();
            for (int node = 0; node < 10; node++) {
                complete.addNode("" + node, 0, node == 0 ? Nodes.ROOT : 0);
                for (int other = 0; other < node; other++) {
                    complete.addEdge("" + node, "" + other, places.distance(node, other));
                }
            }
            Instance graph = withK(complete.build(Terms.of(KTreeKind.K_TREE)), (int) seed % 10);
            Nodes nodes =
                    new Nodes(graph.nodes().ids(), new double[10], graph.nodes().flags(), places);
            Instance points =
                    new Instance(graph.terms(), nodes, Edges.none(), new PointSet(Double.POSITIVE_INFINITY, null));
            double optimum = bruteForce(graph);
            assertThat(solve(points, "auto", 100_000_000, optimum).objective()).isCloseTo(optimum, within(1e-12));
        }
    }

    @Test
    void theVerifierCountsEdges() {
        Instance instance = grid(3, 2, 1);
        assertThat(Problems.verifier(instance)
                        .check(new Tree(new int[] {0, 1}, new int[] {0}))
                        .faults())
                .containsExactly("k is 2, but the number of the design's edges is 1");
    }

    @Test
    void aMissingKIsAUsageError() {
        assertThatThrownBy(() ->
                        Engine.solve(grid(2, 1, 1).withTerms(Terms.of(KTreeKind.K_TREE)), SolveOptions.of("auto")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--k");
    }
}
