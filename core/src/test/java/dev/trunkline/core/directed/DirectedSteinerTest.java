package dev.trunkline.core.directed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.exact.BranchAndBound;
import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.SmallGraphs;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DirectedSteinerTest {
    private static final Terms DIRECTED = Terms.of(DirectedKind.DIRECTED);
    private static final long SEEDS = Long.getLong("seeds", 600);

    private static Instance small(long seed, boolean acyclic) {
        Instance instance = SmallGraphs.instance(seed, 9).withTerms(DIRECTED);
        instance.nodes().flags()[0] |= Nodes.ROOT;
        Edges edges = instance.edges();
        for (int edge = 0; acyclic && edge < edges.count(); edge++) {
            int low = Math.min(edges.from()[edge], edges.to()[edge]);
            edges.to()[edge] = Math.max(edges.from()[edge], edges.to()[edge]);
            edges.from()[edge] = low;
        }
        return instance;
    }

    /** Set covers, on which dual ascent leaves a gap, with a few arcs at random that join them and make cycles. */
    private static Instance covers(long seed, int blocks, int strayArcs) {
        SplittableRandom random = new SplittableRandom(seed);
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("root", 0, Nodes.ROOT);
        int goals = 8 / blocks;
        int size = goals + 8;
        for (int node = 0; node < blocks * size; node++) {
            boolean goal = node % size < goals;
            builder.addNode("" + node, goal ? random.nextInt(15, 40) : 0, goal && seed % 2 == 0 ? Nodes.REQUIRED : 0);
            if (!goal) {
                builder.addEdge("root", "" + node, random.nextInt(20, 24));
            }
            for (int i = 0; goal && i < 3; i++) {
                builder.addEdge("" + (node / size * size + random.nextInt(goals, size)), "" + node, random.nextInt(3));
            }
        }
        for (int i = 0; i < strayArcs; i++) {
            builder.addEdge(
                    "" + random.nextInt(blocks * size), "" + random.nextInt(blocks * size), random.nextInt(10, 30));
        }
        return builder.build(DIRECTED);
    }

    @Test
    void bothAlgorithmsProveTheOptimumOrInfeasibility() {
        for (long seed = 0; seed < SEEDS; seed++) {
            boolean acyclic = seed % 2 == 0;
            Instance instance = small(seed, acyclic);
            double optimum = Oracle.optimum(instance);
            for (String algorithm : acyclic ? List.of("auto", "enumeration") : List.of("auto")) {
                if (Double.isFinite(optimum)) {
                    Oracle.assertProved(instance, algorithm, optimum, seed);
                    Oracle.assertRefinesItsFirstTree(instance, algorithm, optimum);
                } else {
                    assertThatThrownBy(() -> Engine.solve(instance, SolveOptions.of(algorithm)))
                            .isInstanceOf(InfeasibleException.class);
                }
            }
        }
    }

    @Test
    void branchAndBoundAloneFindsTheOptimumFromAPoorTree() {
        int branched = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            Instance instance = covers(seed, 1 + (int) (seed / 2 % 2), (int) (seed % 5) * 6);
            Digraph graph = new ArcTranslation(instance).graph().asSource();
            BestArborescence best =
                    new BestArborescence(PathGrowth.by(graph, arc -> 100 - graph.cost(arc), Budget.unlimited()));
            BranchAndBound search = seed % 3 == 0
                    ? best.toImprove(Restriction.none(), new SplittableRandom(seed))
                    : best.toProve(new SplittableRandom(seed));
            double optimum = Oracle.optimum(instance);
            for (long work = 500; !search.isFinished(); work *= 2) {
                search.run(Budget.ofWork(work, () -> false));
                assertThat(search.lowerBound()).isLessThanOrEqualTo(optimum);
            }
            assertThat(best.objective()).as("seed %d", seed).isEqualTo(optimum);
            Oracle.assertProved(instance, "auto", optimum, seed);
            branched += search.hasBranched() ? 1 : 0;
        }
        assertThat(branched).isGreaterThan(10);
    }

    @Test
    void theRefinerImprovesMostFirstTreesThatAreNotOptimal() {
        int poor = 0;
        int improved = 0;
        for (long seed = 0; seed < 200; seed++) {
            Instance instance = covers(seed, 1, 6);
            double optimum = Oracle.optimum(instance);
            ScoredSolution first = Oracle.solve(instance, "auto", 1, optimum).best();
            Tree refined = Oracle.PROBLEM.refine(instance, SolveOptions.of("auto"), first.tree(), Budget.unlimited());
            poor += first.objective() > optimum ? 1 : 0;
            improved += Oracle.PROBLEM.objective(instance, refined) < first.objective() ? 1 : 0;
        }
        assertThat(improved).isGreaterThan(poor / 2);
    }

    @Test
    void theMinimumArborescenceIsExact() {
        for (long seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            InstanceBuilder builder = new InstanceBuilder();
            for (int node = 0; node < 8; node++) {
                builder.addNode("" + node, 0, node == 0 ? Nodes.ROOT : Nodes.REQUIRED);
                builder.addEdge("0", "" + node, random.nextInt(20, 60));
                for (int i = 0; i < 3; i++) {
                    builder.addEdge("" + random.nextInt(1, 8), "" + node, random.nextInt(20));
                }
            }
            Instance instance = builder.build(DIRECTED);
            Translation translation = new ArcTranslation(instance);
            Arborescence tree = MinimumArborescence.spanning(translation.graph(), translation.graph()::isRequired);
            Problems.verifier(instance)
                    .check(new Solution(translation.toInstance(tree.sourceArcs())), Oracle.optimum(instance))
                    .requireValid();
        }
    }

    @Test
    void aPathOfManyNodesNeedsNoDeepStack() {
        InstanceBuilder builder = new InstanceBuilder();
        int length = 30_000;
        builder.addNode("0", 0, Nodes.ROOT);
        for (int node = 1; node <= length; node++) {
            builder.addNode("" + node, 0, node == length ? Nodes.REQUIRED : 0);
            builder.addEdge("" + (node - 1), "" + node, 1);
        }
        Oracle.assertProved(builder.build(DIRECTED), "enumeration", length, 0);
        for (int node = 1; node <= length; node++) {
            builder.addEdge("" + node, "" + (node - 1), 0);
        }
        Oracle.assertProved(builder.build(DIRECTED), "auto", length, 0);
    }

    @Test
    void enumerationNamesACycle() {
        InstanceBuilder builder = triangle();
        builder.addEdge("c", "a", 1);
        assertThatThrownBy(() -> Engine.solve(builder.build(DIRECTED), SolveOptions.of("enumeration")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("\"a\" -> \"b\" -> \"c\" -> \"a\"");
    }

    @Test
    void theVerifierFollowsTheArcs() {
        InstanceBuilder builder = triangle();
        builder.addEdge("r", "c", 1);
        builder.addEdge("b", "r", 1);
        Instance instance = builder.build(DIRECTED);
        assertThat(Problems.verifier(instance)
                        .check(new Tree(new int[] {0, 2, 3}, new int[] {2, 3}))
                        .faults())
                .singleElement()
                .asString()
                .contains("points the wrong way");
        assertThat(Problems.verifier(instance)
                        .check(new Tree(new int[] {0, 2, 3}, new int[] {2, 4}))
                        .faults())
                .singleElement()
                .asString()
                .contains("points into a root");
    }

    private static InstanceBuilder triangle() {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("r", 0, Nodes.ROOT);
        builder.addNode("a", 0, 0);
        builder.addNode("b", 0, 0);
        builder.addNode("c", 0, Nodes.REQUIRED);
        builder.addEdge("r", "a", 1);
        builder.addEdge("a", "b", 1);
        builder.addEdge("b", "c", 1);
        return builder;
    }
}
