package dev.trunkline.core.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.constrained.Trials;
import dev.trunkline.core.design.Phase;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.fibre.model.FibreKind;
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
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Buildout;
import dev.trunkline.core.verify.PhaseCheck;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
                instance,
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
            assertThat(Math.max(Phase.of(design).pays(design), Phase.of(design).added(design, Costing::spend)))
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
        double fewest = least(instance, all, budgets, (design, phase) -> design.finished() ? 0 : 1);
        double leastLoss = least(
                instance,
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

    /** Where things come in sizes, what a phase pays depends on the last design, so each is tried as the last. */
    private static double least(
            Instance instance, List<Costed> all, List<Double> budgets, ToDoubleBiFunction<Costed, Integer> loss) {
        if (instance.problem().layers().isEmpty()) {
            return least(all, budgets, design -> design.costing().spend(), loss);
        }
        Verifier verifier = Problems.verifier(instance);
        double least = Double.POSITIVE_INFINITY;
        double money = budgets.stream().mapToDouble(Double::doubleValue).sum();
        for (Costed end : all) {
            if (end.costing().spend() > money || loss.applyAsDouble(end, budgets.size() - 1) >= least) {
                continue;
            }
            Map<Costed, Double> paid = new HashMap<>();
            for (Costed part : all.stream()
                    .filter(design -> contains(end.solution(), design.solution()))
                    .toList()) {
                Verdict installed = verifier.checkSizedFor(end.solution(), part.solution());
                if (installed.valid()) {
                    paid.put(part, installed.costing().spend());
                }
            }
            least = Math.min(
                    least,
                    least(
                            List.copyOf(paid.keySet()),
                            budgets,
                            design -> paid.getOrDefault(design, 0.0),
                            (design, phase) -> phase == budgets.size() - 1 && !design.equals(end)
                                    ? Double.POSITIVE_INFINITY
                                    : loss.applyAsDouble(design, phase)));
        }
        return least;
    }

    /** The least sum over every chain of designs that keeps to the budgets. */
    private static double least(
            List<Costed> all,
            List<Double> budgets,
            ToDoubleFunction<Costed> paid,
            ToDoubleBiFunction<Costed, Integer> loss) {
        double[] best = all.stream()
                .mapToDouble(design -> paid.applyAsDouble(design) <= budgets.get(0)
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
                            && paid.applyAsDouble(design) - paid.applyAsDouble(all.get(earlier)) <= budgets.get(phase)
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

        assertThat(check.check(List.of(), shop, town, budgets).faults()).isEmpty();
        assertThat(check.check(List.of(shop), shop, shop, budgets).faults())
                .containsExactly("required node \"town\" is left out");
        assertThat(check.check(List.of(shop), town, town, budgets).faults())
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
                        .check(
                                List.of(withCabinetAt.apply(0)),
                                withCabinetAt.apply(1),
                                withCabinetAt.apply(1),
                                List.of(1e6, 1e6))
                        .faults())
                .contains("phase 2 moves or gives up cabinets of the phase before");
    }

    /** The office feeds a fork, from which three premises of 3 homes each lie 10 m away. Trenches are free. */
    private static Instance threeAtAFork() {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("office", 0, Nodes.ROOT);
        builder.addNode("fork", 0, 0);
        builder.addEdge(null, "office", "fork", 0, 100, Edges.OPEN);
        for (String premises : List.of("a", "b", "c")) {
            builder.setHomes(builder.addNode(premises, 100_000, 0), 3);
            builder.addEdge(null, "fork", premises, 0, 10, Edges.OPEN);
        }
        return builder.build(Terms.of(FibreKind.FIBRE));
    }

    /** With the cabinet at the office, and the terminals of a, b and c in turn. */
    private static Solution underTerminals(int... sites) {
        int[] terminals = IntStream.of(sites).distinct().toArray();
        return new Solution(
                new Tree(new int[] {0, 1, 2, 3, 4}, new int[] {0, 1, 2, 3}),
                List.of(
                        new Layer("cabinets", new int[] {0}, new int[] {Layer.NONE}),
                        new Layer("terminals", terminals, new int[terminals.length]),
                        new Layer(
                                "premises", IntStream.range(2, 2 + sites.length).toArray(), sites)));
    }

    @Test
    void theCheckChargesAPhaseTheSizesOfTheLastAndRefusesAClosureThatWouldGo() {
        PhaseCheck check = new PhaseCheck(Problems.verifier(threeAtAFork()));
        Solution first = underTerminals(1);
        Solution last = underTerminals(1, 1, 1);

        // A cabinet, a splitter with its port, 100 m of cable and three drops are 6,068. Terminals are 250 for 4 ports
        // and 390 for 12.
        assertThat(check.check(List.of(), first, last, List.of(6458.0, 36.0)).faults())
                .isEmpty();
        assertThat(check.check(List.of(), first, last, List.of(6457.0, 1e6)).faults())
                .containsExactly("phase 1 pays 6458 for the sizes that the last phase needs, and its budget is 6457");
        assertThat(check.check(List.of(first), last, last, List.of(6458.0, 36.0))
                        .faults())
                .containsExactly("phase 2 adds 176, and its budget is 36");
        assertThat(check.check(List.of(first), last, first, List.of(1e6, 1e6)).faults())
                .containsExactly("phase 2 is not the design that the roll-out is sized for");
        assertThat(check.check(List.of(), underTerminals(2, 3), underTerminals(2, 3, 1), List.of(1e6, 1e6))
                        .faults())
                .containsExactly("the closure at \"fork\" would give way to the equipment of a later phase");
    }

    @Test
    void aForkBringsForwardTheTerminalThatIsToHouseIt() {
        Instance instance = threeAtAFork();
        Solution last = underTerminals(2, 3, 1);
        Buildout buildout = Objects.requireNonNull(
                Objects.requireNonNull(Problems.of(instance.problem()).staging())
                        .buildout(instance, last, last, new SplittableRandom(0)));
        List<Buildout.Step> steps = buildout.steps();
        int[] heldBack =
                steps.stream().mapToInt(step -> step.serves() == 4 ? 1 : 0).toArray();

        Allotment allotted = Allotment.of(
                buildout,
                steps.stream().mapToInt(Buildout.Step::parent).toArray(),
                Schedule.Rules.of(instance, List.of(1e6, 1e6)),
                IntStream.range(0, steps.size()).toArray(),
                heldBack,
                Budget.unlimited());

        assertThat(heldBack).contains(1);
        assertThat(allotted.phaseOf).containsOnly(0);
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
