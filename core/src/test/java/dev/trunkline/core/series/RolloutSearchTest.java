package dev.trunkline.core.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.constrained.Trials;
import dev.trunkline.core.design.Phase;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Churn;
import dev.trunkline.core.model.CostLine;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.NoDesignFoundException;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.series.SmallPlans.Costed;
import dev.trunkline.core.solve.Buildout;
import dev.trunkline.core.verify.PhaseCheck;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RolloutSearchTest {
    private static final double ROUNDING = 1 + 1e-10;

    private static List<VerifiedDesign> phases(Instance instance, Double... budgets) {
        return RolloutSearch.find(instance, List.of(budgets), SmallPlans.OPTIONS);
    }

    @ParameterizedTest
    @CsvSource({"prize-collecting, 25", "cable-trench, 25", "points, 6", "fibre, 5"})
    void aRolloutKeepsItsRulesAndIsTheBestOfAll(String problem, int trials) {

        for (int seed = 0; seed < trials; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Instance plain = SmallPlans.of(problem, random);
            String limits = problem.equals("fibre")
                    ? ""
                    : List.of("", "", "", "reach", "budget prizes", "coverage").get(random.nextInt(6));
            Instance instance = Trials.constrained(plain, limits, Trials.trees(plain), random);
            List<Costed> all = SmallPlans.designs(instance);
            double dearest = all.stream()
                    .mapToDouble(design -> design.costing().spend())
                    .max()
                    .orElse(1);
            List<Double> budgets = random.doubles(random.nextInt(1, 4), 0.1, 0.6)
                    .mapToObj(share -> share * dearest)
                    .toList();
            assertThat(matchesTheBest(instance, all, budgets, "seed " + seed))
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    private static boolean matchesTheBest(Instance instance, List<Costed> all, List<Double> budgets, String trial) {
        int last = budgets.size() - 1;
        double leastEnd = least(
                all,
                budgets,
                (design, phase) ->
                        phase < last ? 0 : design.finished() ? design.costing().objective() : Double.POSITIVE_INFINITY);
        List<VerifiedDesign> phases;
        try {
            phases = RolloutSearch.find(instance, budgets, SmallPlans.OPTIONS);
        } catch (InfeasibleException e) {
            assertThat(leastEnd).as(trial).isInfinite();
            return true;
        } catch (NoDesignFoundException e) {
            return Double.isInfinite(leastEnd);
        }
        assertThat(phases).hasSameSizeAs(budgets);
        assertThat(Objects.requireNonNullElse(Phase.of(phases.get(last)).leastObjective(), 0.0))
                .as(trial)
                .isLessThanOrEqualTo(leastEnd * ROUNDING);
        double loss = 0;
        for (int phase = 0; phase <= last; phase++) {
            VerifiedDesign design = phases.get(phase);
            assertThat(Phase.of(design).added(design, Costing::spend))
                    .as(trial)
                    .isLessThanOrEqualTo(budgets.get(phase) * ROUNDING);
            assertThat(phase == 0
                            || contains(design.solution(), phases.get(phase - 1).solution()))
                    .as(trial)
                    .isTrue();
            loss += weight(phase, last) * design.objective();
        }
        double unfinished =
                phases.stream().filter(design -> Phase.of(design).unfinished()).count();
        double fewest = least(all, budgets, (design, phase) -> design.finished() ? 0 : 1);
        double leastLoss = least(
                all,
                budgets,
                (design, phase) -> design.finished()
                        ? weight(phase, last) * design.costing().objective()
                        : Double.POSITIVE_INFINITY);
        return unfinished == fewest && (fewest > 0 || loss <= leastLoss * ROUNDING);
    }

    private static double weight(int phase, int last) {
        return phase == last ? Schedule.WEIGHT_OF_THE_END : 1;
    }

    private static boolean contains(Solution later, Solution earlier) {
        Solution lost = Churn.onlyIn(earlier, later);
        return lost.tree().nodes().length + lost.tree().edgeCount() == 0
                && lost.layers().stream().allMatch(layer -> layer.size() == 0);
    }

    /** The least sum over every chain of designs that keeps to the budgets. */
    private static double least(List<Costed> all, List<Double> budgets, ToDoubleBiFunction<Costed, Integer> loss) {
        double[] best = all.stream()
                .mapToDouble(design -> design.costing().spend() <= budgets.get(0)
                        ? loss.applyAsDouble(design, 0)
                        : Double.POSITIVE_INFINITY)
                .toArray();
        for (int phase = 1; phase < budgets.size(); phase++) {
            double[] before = best.clone();
            for (int later = 0; later < best.length; later++) {
                Costed design = all.get(later);
                double least = Double.POSITIVE_INFINITY;
                for (int earlier = 0; earlier < best.length; earlier++) {
                    if (before[earlier] < least
                            && design.costing().spend()
                                            - all.get(earlier).costing().spend()
                                    <= budgets.get(phase)
                            && contains(design.solution(), all.get(earlier).solution())) {
                        least = before[earlier];
                    }
                }
                best[later] = least + loss.applyAsDouble(design, phase);
            }
        }
        return DoubleStream.of(best).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** shop --50,000-- office --60,000-- bend --50,000-- town, where the town is worth five shops. */
    private static Instance shopAndTown(String problem, int flagsOfTown) {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("office", 0, Nodes.ROOT);
        builder.addNode("shop", 100_000, 0);
        builder.addNode("bend", 0, 0);
        builder.addNode("town", 500_000, flagsOfTown);
        builder.addEdge("toShop", "office", "shop", 50_000, 10, Edges.OPEN);
        builder.addEdge("toBend", "office", "bend", 60_000, 10, Edges.OPEN);
        builder.addEdge("toTown", "bend", "town", 50_000, 10, Edges.OPEN);
        return builder.build(Terms.of(Problems.named(problem)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"prize-collecting", "cable-trench", "fibre"})
    void theFirstPhaseDigsTowardsTheTownWhereGreedWouldServeTheShop(String problem) {
        Instance instance = shopAndTown(problem, 0);
        VerifiedDesign greedy = Engine.solve(Searches.withBudget(instance, 60_000), SmallPlans.OPTIONS);
        VerifiedDesign greedyEnd = Engine.solve(
                Searches.withBudget(
                        Searches.requiring(instance, greedy.solution().served()),
                        greedy.costing().spend() + 60_000),
                SmallPlans.OPTIONS);

        List<VerifiedDesign> phases = phases(instance, 60_000.0, 60_000.0);

        assertThat(greedyEnd.costing().prizesWon()).isEqualTo(100_000);
        assertThat(phases.get(0).listing().nodes()).containsExactly("office", "bend");
        assertThat(phases.get(1).costing().prizesWon()).isEqualTo(500_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"prize-collecting", "cable-trench", "fibre"})
    void whatIsRequiredComesAsEarlyAsTheBudgetsAllow(String problem) {
        Instance instance = shopAndTown(problem, Nodes.REQUIRED);

        assertThat(phases(instance, 60_000.0, 60_000.0, 60_000.0))
                .extracting(design -> Phase.of(design).unfinished())
                .containsExactly(true, false, false);
        assertThatThrownBy(() -> phases(instance, 60_000.0, 10_000.0))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("all phases together");
    }

    @Test
    void theCheckRefusesAPhaseThatGivesUpOrOverspendsOrEndsUnfinished() {
        PhaseCheck check = new PhaseCheck(Problems.verifier(shopAndTown("prize-collecting", Nodes.REQUIRED)));
        Solution shop = new Solution(new Tree(new int[] {0, 1}, new int[] {0}));
        Solution town = new Solution(new Tree(new int[] {0, 2, 3}, new int[] {1, 2}));
        List<Double> budgets = List.of(50_000.0, 59_999.0);

        assertThat(check.check(List.of(), shop, budgets).faults()).isEmpty();
        assertThat(check.check(List.of(shop), shop, budgets).faults())
                .containsExactly("required node \"town\" is left out");
        assertThat(check.check(List.of(shop), town, budgets).faults())
                .containsExactly(
                        "phase 2 gives up nodes or edges of the phase before",
                        "phase 2 adds 60000, and its budget is 59999");
    }

    @Test
    void theCheckRefusesEquipmentThatMoves() {
        Instance instance = shopAndTown("fibre", 0);
        IntFunction<Solution> withCabinetAt = site -> new Solution(
                new Tree(new int[] {0, 1}, new int[] {0}),
                List.of(
                        new Layer("cabinets", new int[] {site}, new int[] {Layer.NONE}),
                        new Layer("terminals", new int[] {1}, new int[] {site}),
                        new Layer("premises", new int[] {1}, new int[] {1})));

        assertThat(new PhaseCheck(Problems.verifier(instance))
                        .check(List.of(withCabinetAt.apply(0)), withCabinetAt.apply(1), List.of(1e6, 1e6))
                        .faults())
                .contains("phase 2 moves or gives up cabinets of the phase before");
    }

    @Test
    void theLedgerOfAnyPartOfAFibreNetworkIsWhatTheVerifierCounts() {
        double closures = 0;
        for (int seed = 0; seed < 12; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Instance instance = SmallPlans.fibre(50, 30, random);
            Solution design = Engine.solve(instance, SmallPlans.OPTIONS.withWorkLimit(100_000))
                    .solution();
            Buildout buildout = Objects.requireNonNull(
                    Objects.requireNonNull(Problems.of(instance.problem()).staging())
                            .buildout(instance, design, design, random));
            Buildout.Ledger ledger = buildout.open();
            BitSet taken = BitSet.valueOf(new long[] {1});
            for (int draw = 0; draw < 2000; draw++) {
                int step = random.nextInt(buildout.steps().size());
                if (!taken.get(step) && taken.get(buildout.steps().get(step).parent())) {
                    taken.set(step, ledger.take(step, ledger.spend() + random.nextInt(12_000)));
                    Costing counted = Problems.verifier(instance)
                            .checkUnfinished(buildout.solution(taken::get))
                            .requireValid()
                            .costing();
                    assertThat(ledger.spend()).as("seed %d", seed).isCloseTo(counted.spend(), within(1e-7));
                    closures += counted.lines().stream()
                            .filter(line -> line.name().equals("closures"))
                            .mapToDouble(CostLine::amount)
                            .sum();
                }
            }
        }
        assertThat(closures).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"250,000", "", "5,", "5;6", "-1", "1e999", "NaN", "5d"})
    void budgetsThatAreNoPlainAmountsAreRefused(String text) {
        assertThatThrownBy(() -> RolloutSearch.parseBudgets(text)).isInstanceOf(BadInputException.class);
    }
}
