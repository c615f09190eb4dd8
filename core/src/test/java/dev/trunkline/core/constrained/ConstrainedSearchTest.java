package dev.trunkline.core.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.constrained.bound.Proof;
import dev.trunkline.core.constrained.graph.BestSoFar;
import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.ShadowPrices;
import dev.trunkline.core.constrained.local.Annealing;
import dev.trunkline.core.constrained.local.Growth;
import dev.trunkline.core.constrained.local.TreeKnapsack;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.NoDesignFoundException;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Problem;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConstrainedSearchTest {
    private static final int TRIALS = Integer.getInteger("trials", 24);
    private static final double ROUNDING = 1e-10;
    private static final SolveOptions ONE_LANE =
            SolveOptions.of(SolveOptions.AUTO).withThreads(1).withWorkLimit(50_000_000);
    private static final Terms PRIZES = Terms.of(PrizeKind.PRIZE_COLLECTING);

    static List<String> combinations() {
        return List.of(
                "budget",
                "coverage",
                "reach",
                "budget prizes",
                "budget coverage",
                "budget reach",
                "coverage reach",
                "budget coverage prizes",
                "budget reach prizes",
                "budget coverage reach",
                "budget coverage reach prizes");
    }

    private static void forEachTrial(String names, BiConsumer<Instance, List<Tree>> check) {
        for (int seed = 0; seed < TRIALS; seed++) {
            SplittableRandom random = new SplittableRandom(1_000_003L * names.hashCode() + seed);
            Instance plain = seed % 8 == 7 ? Trials.points(random, 5) : Trials.graph(random, seed % 2 == 1);
            List<Tree> trees = Trials.trees(plain);
            try {
                check.accept(Trials.constrained(plain, names, trees, random), trees);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("trial " + seed + " of " + names + ": " + e, e);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void theSearchProvesTheOptimumOrThatThereIsNone(String names) {
        forEachTrial(names, (instance, trees) -> {
            double optimum = Trials.optimum(instance, trees);
            if (Double.isInfinite(optimum)) {
                assertThatThrownBy(() -> Engine.solve(instance, ONE_LANE)).isInstanceOf(InfeasibleException.class);
                return;
            }
            VerifiedDesign design = Engine.solve(instance, ONE_LANE);
            assertThat(design.objective()).isCloseTo(optimum, within(ROUNDING * optimum));
            assertThat(design.optimal()).isTrue();
            checkProofAlone(instance, optimum);
            checkRepair(instance, trees.get(trees.size() - 1));
        });
    }

    /** On instances this small the heuristics find the optimum first, which would hide a bound that is too high. */
    private static void checkProofAlone(Instance instance, double optimum) {
        Incumbent incumbent =
                new Incumbent(now -> assertThat(now.lowerBound()).isLessThanOrEqualTo(optimum * (1 + ROUNDING)));
        RouteGraph graph = ((ConstrainedProblem) Problems.of(instance.problem())).graphOf(instance);
        if (IntStream.range(0, graph.nodeCount).anyMatch(node -> graph.wanted[node])) {
            new Proof(
                            graph,
                            new BestSoFar(graph, incumbent),
                            ShadowPrices.first(graph),
                            (tree, prices) -> {},
                            new SplittableRandom(1))
                    .run(Long.MAX_VALUE, Budget.ofWork(50_000_000, () -> false));
            assertThat(incumbent.objective()).isCloseTo(optimum, within(ROUNDING * optimum));
            assertThat(incumbent.isOptimal()).isTrue();
        }
    }

    private static void checkRepair(Instance instance, Tree previous) {
        Verifier verifier = Problems.verifier(instance);
        Problem problem = Problems.of(instance.problem());
        Verdict before = verifier.check(previous);
        Solution repaired = problem.repair(instance, ONE_LANE, new Solution(previous), Budget.unlimited());
        if (repaired == null) {
            assertThat(before.valid()).isFalse();
            assertThat(Constraints.of(instance.terms()).hasBudget()
                            || instance.nodes().roots().length == 0)
                    .isTrue();
            return;
        }
        Verdict after = verifier.check(repaired, problem.objective(instance, repaired));
        assertThat(after.faults()).isEmpty();
        assertThat(after.objective()).isLessThanOrEqualTo(before.valid() ? before.objective() : Double.MAX_VALUE);
    }

    private static Instance grid(int side, Terms terms) {
        return Trials.grid(side, terms, new SplittableRandom(5));
    }

    @Test
    void aHopLimitOnAGridIsProvedAndEveryWayAgrees() {
        Instance instance = grid(
                7,
                PRIZES.with(Constraints.BUDGET, 70).with(Constraints.REACH, 7).with(Constraints.GOAL, 1));
        VerifiedDesign design = Engine.solve(instance, ONE_LANE);

        assertThat(design.optimal()).isTrue();
        checkProofAlone(instance, design.objective());
    }

    @Test
    void aWorkLimitRepeatsTheDesign() {
        Instance instance = grid(
                20,
                CableTrenchKind.of(1, 0.3)
                        .with(Constraints.BUDGET, 500)
                        .with(Constraints.COVERAGE, 0.2)
                        .with(Constraints.REACH, 20));
        SolveOptions options = ONE_LANE.withThreads(2).withWorkLimit(1_000_000);
        VerifiedDesign first = Engine.solve(instance, options);
        VerifiedDesign second = Engine.solve(instance, options);

        assertThat(second.listing()).isEqualTo(first.listing());
        assertThat(second.lowerBound()).isEqualTo(first.lowerBound()).isPositive();
    }

    @Test
    void aSearchThatIsCutShortClaimsNoProof() {
        Instance everyHome = grid(12, PRIZES.with(Constraints.COVERAGE, 1));
        double least = Engine.solve(everyHome, ONE_LANE).costing().spend();
        Instance justEnough = everyHome.withTerms(everyHome.terms().with(Constraints.BUDGET, least));
        Instance tooLittle = everyHome.withTerms(everyHome.terms().with(Constraints.BUDGET, least - 1));

        assertThat(Engine.solve(justEnough, ONE_LANE).costing().spend()).isEqualTo(least);
        assertThatThrownBy(() -> Engine.solve(tooLittle, ONE_LANE.withWorkLimit(1)))
                .isInstanceOf(NoDesignFoundException.class);
        assertThatThrownBy(() -> Engine.solve(tooLittle, ONE_LANE))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("homes within the budget of");
    }

    @Test
    void refinementSpendsWhatIsLeftAndRepairGivesBackWhatIsNot() {
        Instance instance = grid(12, PRIZES.with(Constraints.BUDGET, 150).with(Constraints.GOAL, 1));
        Instance halved = instance.withTerms(instance.terms().with(Constraints.BUDGET, 75));
        Problem problem = Problems.of(instance.problem());

        Solution refined = problem.refine(
                instance, ONE_LANE, new Solution(new Tree(new int[] {0}, new int[0])), Budget.unlimited());
        Solution repaired = Objects.requireNonNull(problem.repair(halved, ONE_LANE, refined, Budget.unlimited()));

        assertThat(Problems.verifier(instance)
                        .check(refined)
                        .requireValid()
                        .costing()
                        .spend())
                .isGreaterThan(140);
        assertThat(Problems.verifier(halved)
                        .check(repaired)
                        .requireValid()
                        .costing()
                        .spend())
                .isGreaterThan(65);
    }

    @Test
    void pointsThatAreTooManyToPairGetADesignAndABound() {
        Instance plain = Trials.points(new SplittableRandom(2), 400);
        Instance instance =
                plain.withTerms(plain.terms().with(Constraints.BUDGET, 60).with(Constraints.REACH, 6));
        VerifiedDesign design = Engine.solve(instance, ONE_LANE.withWorkLimit(3_000_000));

        assertThat(design.costing().spend()).isBetween(55.0, 60.0);
        assertThat(design.lowerBound()).isPositive();
    }

    @Test
    void aNamedAlgorithmIsRefused() {
        assertThatThrownBy(() -> Engine.solve(grid(2, PRIZES.with(Constraints.BUDGET, 9)), SolveOptions.of("fgw")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("\"fgw\" cannot keep to a budget");
    }

    @Test
    void theKnapsackFindsTheBestSubtreeUnderOneConstraint() {
        for (String names : List.of("budget", "budget prizes", "coverage")) {
            forEachTrial(names, (instance, trees) -> {
                RouteGraph graph = ((ConstrainedProblem) Problems.of(instance.problem())).graphOf(instance);
                RootedTree whole =
                        Growth.extend(graph, RootedTree.of(graph, Math.max(0, graph.root)), Budget.unlimited());
                double least = IntStream.range(0, 1 << graph.nodeCount)
                        .mapToDouble(kept ->
                                whole.keeping(node -> (kept >> node & 1) == 1).objective())
                        .min()
                        .orElseThrow();
                double found = new TreeKnapsack(graph, whole, ShadowPrices.first(graph), Budget.unlimited())
                        .solve(Double.POSITIVE_INFINITY, 256)
                        .objective();
                assertThat(found).isCloseTo(least, within(ROUNDING * least));
            });
        }
    }

    @Test
    void annealingAloneGrowsTheRootIntoANearlyOptimalTree() {
        Instance instance = grid(
                7,
                CableTrenchKind.of(1, 0.25)
                        .with(Constraints.BUDGET, 90)
                        .with(Constraints.REACH, 8)
                        .with(Constraints.GOAL, 1));
        RouteGraph graph = ((ConstrainedProblem) Problems.of(instance.problem())).graphOf(instance);
        RootedTree annealed = new Annealing(
                        graph,
                        RootedTree.of(graph, 0),
                        ShadowPrices.first(graph),
                        new SplittableRandom(1),
                        Budget.ofWork(2_000_000, () -> false))
                .run(0.5);

        assertThat(annealed.objective())
                .isLessThanOrEqualTo(1.02 * Engine.solve(instance, ONE_LANE).objective());
    }
}
