package dev.trunkline.core.replan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.ktree.model.KTreeKind;
import dev.trunkline.core.model.Churn;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.InstanceChange;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.NamedTree;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.StandingDesign;
import dev.trunkline.core.verify.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SteadySearchTest {
    private static final int NODES = 7;
    private static final int EDGES = 10;
    private static final SolveOptions OPTIONS =
            SolveOptions.of(SolveOptions.AUTO).withThreads(1).withWorkLimit(300_000);

    private static Instance random(Terms terms, Random random) {
        InstanceBuilder builder = new InstanceBuilder();
        for (int node = 0; node < NODES; node++) {
            builder.addNode(
                    "n" + node,
                    node == 1 || random.nextInt(3) > 0 ? 5 + random.nextInt(40) : 0,
                    node == 0 ? Nodes.ROOT : 0);
        }
        for (int edge = 0; edge < EDGES; edge++) {
            int to = edge < NODES - 1 ? edge + 1 : 1 + random.nextInt(NODES - 1);
            builder.addEdge(null, "n" + random.nextInt(to), "n" + to, 4 + random.nextInt(20), 1, Edges.OPEN);
        }
        return builder.build(terms);
    }

    /** Every valid solution, with its objective. */
    private static List<ScoredSolution> all(Instance instance) {
        List<ScoredSolution> valid = new ArrayList<>();
        for (long subset = 0; subset < 1 << EDGES; subset++) {
            int[] edges = BitSet.valueOf(new long[] {subset}).stream().toArray();
            int[] nodes = IntStream.concat(
                            IntStream.of(0),
                            IntStream.of(edges)
                                    .flatMap(edge -> IntStream.of(
                                            instance.edges().from()[edge],
                                            instance.edges().to()[edge])))
                    .distinct()
                    .toArray();
            Verdict verdict = nodes.length == edges.length + 1
                    ? Problems.verifier(instance).check(new Tree(nodes, edges))
                    : null;
            if (verdict != null && verdict.valid()) {
                valid.add(new ScoredSolution(new Tree(nodes, edges), verdict.objective(), "all"));
            }
        }
        return valid;
    }

    private static ScoredSolution search(Instance instance, StandingDesign standing, Incumbent incumbent) {
        SteadySearch search = new SteadySearch(instance, OPTIONS, standing);
        Solution repaired = search.repair(budget());
        if (repaired != null) {
            search.start(search.best());
        }
        search.run(new Job(SolveOptions.AUTO, 0, 1), budget(), incumbent);
        return search.best();
    }

    private static Budget budget() {
        return Budget.ofWork(OPTIONS.workLimit(), () -> false);
    }

    static Stream<Arguments> problems() {
        return Stream.of(
                Arguments.of(Terms.of(PrizeKind.PRIZE_COLLECTING), 12),
                Arguments.of(Terms.of(DirectedKind.DIRECTED), 12),
                Arguments.of(KTreeKind.of(4), 12),
                Arguments.of(CableTrenchKind.of(2, 1), 8));
    }

    /** The cable-trench costs are exact only while no trench costs less than the penalty. */
    @ParameterizedTest
    @MethodSource("problems")
    void itFindsWhatIsBestUnderThePenaltyAndItsBoundHoldsWithoutIt(Terms terms, int mostPenalty) {
        int partial = 0;
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed);
            Instance instance = random(terms, random);
            List<ScoredSolution> all = all(instance);
            StandingDesign standing =
                    new StandingDesign(all.get(random.nextInt(all.size())).solution(), 1 + random.nextInt(mostPenalty));
            double cheapest =
                    all.stream().mapToDouble(ScoredSolution::objective).min().orElseThrow();
            double steadiest = all.stream()
                    .mapToDouble(found -> standing.judge(found.solution(), found.objective()))
                    .min()
                    .orElseThrow();
            Incumbent incumbent = new Incumbent();

            ScoredSolution best = search(instance, standing, incumbent);

            assertThat(standing.judge(best.solution(), best.objective()))
                    .as("seed %d", seed)
                    .isEqualTo(steadiest);
            assertThat(incumbent.objective()).as("seed %d", seed).isEqualTo(cheapest);
            assertThat(incumbent.lowerBound()).as("seed %d", seed).isCloseTo(cheapest, within(1e-9));
            partial += best.objective() > cheapest && Churn.between(standing.design(), best.solution()) > 0 ? 1 : 0;
        }
        assertThat(partial).as("designs that take a part of the improvement").isPositive();
    }

    /** Each of two premises has a dear trench that stands, and another that saves 1,000 or 50. */
    private static Instance twoSavings(Terms terms) {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("co", 0, Nodes.ROOT);
        builder.addNode("a", 90_000, 0);
        builder.addNode("b", 90_000, 0);
        builder.addEdge("oldA", "co", "a", 2000, 10, Edges.OPEN);
        builder.addEdge("oldB", "co", "b", 2000, 10, Edges.OPEN);
        builder.addEdge("newA", "co", "a", 1000, 10, Edges.OPEN);
        builder.addEdge("newB", "co", "b", 1950, 10, Edges.OPEN);
        return builder.build(terms);
    }

    @ParameterizedTest
    @ValueSource(strings = {"prize-collecting", "cable-trench", "fibre"})
    void onlyTheSavingThatPaysIsTaken(String problem) {
        Instance instance = twoSavings(Terms.of(Problems.named(problem)));
        InstanceChange closing = InstanceChange.empty();
        closing.status().putAll(Map.of("newA", Edges.CLOSED, "newB", Edges.CLOSED));
        StandingDesign standing = new StandingDesign(
                Engine.solve(closing.applyTo(instance), OPTIONS).solution(), 100);

        Solution repaired = new SteadySearch(instance, OPTIONS, standing).repair(budget());
        Solution searched = search(instance, standing, new Incumbent()).solution();

        assertThat(List.of(repaired, searched))
                .allSatisfy(
                        solution -> assertThat(Listing.of(instance, solution).edges())
                                .extracting(NamedTree.Edge::id)
                                .containsExactly("oldB", "newA"));
    }

    @Test
    void aJobWithNoTimeLeftStillGivesABound() {
        Instance instance = twoSavings(Terms.of(PrizeKind.PRIZE_COLLECTING).with(Constraints.BUDGET, 5000));
        SteadySearch search = new SteadySearch(
                instance,
                OPTIONS,
                new StandingDesign(new Solution(new Tree(new int[] {0, 1, 2}, new int[] {0, 1})), 100));
        search.repair(budget());
        Incumbent incumbent = new Incumbent();

        search.run(new Job(SolveOptions.AUTO, 0, 1), Budget.ofWork(1, () -> true), incumbent);

        assertThat(incumbent.lowerBound()).isBetween(0.0, 2950.0);
    }

    @Test
    void aDifferenceIsOfferedPartByPart() {
        Instance instance = twoSavings(Terms.of(PrizeKind.PRIZE_COLLECTING));
        int[] nodes = {0, 1, 2};
        List<int[]> offered = new ArrayList<>();

        Parts.offer(
                instance,
                new Solution(new Tree(nodes, new int[] {0, 1})),
                new Solution(new Tree(nodes, new int[] {2, 3})),
                mixed -> offered.add(mixed.tree().edges()) && offered.size() == 2,
                budget());

        assertThat(offered).containsExactly(new int[] {2, 1}, new int[] {0, 3}, new int[] {2, 3});
    }
}
