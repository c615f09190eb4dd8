package dev.trunkline.core.fibre;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.InstanceChange;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.replan.SteadySearch;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.ScoredSolution;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.solve.StandingDesign;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each step of the search gains something on a town that is too large to enumerate. */
class FibreSearchTest {
    private static final Instance TOWN = Towns.grid(1, 9, 330);
    private static final SolveOptions OPTIONS =
            SolveOptions.of("auto").withThreads(1).withWorkLimit(12_000_000);
    private static final VerifiedDesign DESIGN = Engine.solve(TOWN, OPTIONS);

    private static double bound(Consumer<Prover> proof) {
        Incumbent incumbent = new Incumbent();
        proof.accept(new Prover(new FibreGraph(TOWN), incumbent));
        return incumbent.lowerBound();
    }

    @Test
    void refiningBeatsStagedAndJointDesignBeatsBoth() {
        double plain =
                Engine.solve(TOWN, SolveOptions.of("staged").withRefine(false)).objective();
        double refined = Engine.solve(TOWN, SolveOptions.of("staged")).objective();
        assertThat(refined).isLessThan(plain);
        assertThat(DESIGN.objective()).isLessThan(0.995 * refined);
    }

    @Test
    void eachBoundIsAboveTheSimplerOne() {
        double atOnce = bound(Prover::proveAtOnce);
        double simple = bound(proof -> proof.proveSimply(Weights.PLAIN, 1, Budget.ofWork(1_000_000, () -> false)));
        double shared = bound(proof ->
                proof.proveByShares(DESIGN.solution(), Weights.PLAIN, 1, Budget.ofWork(20_000_000, () -> false)));
        assertThat(List.of(atOnce, simple, shared, DESIGN.objective()))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(shared).isGreaterThan(0.85 * DESIGN.objective());
    }

    @Test
    void repeatsItselfUnderAWorkLimit() {
        SolveOptions options = OPTIONS.withThreads(2).withWorkLimit(1_500_000);
        assertThat(Engine.solve(TOWN, options).objective())
                .isEqualTo(Engine.solve(TOWN, options).objective());
    }

    @Test
    void aChangeWinsWhatNowPaysAndLeavesTheEquipmentStanding() {
        Instance changed = Towns.grid(1, 9, 1500);
        int waiting = changed.nodes().ids().indexOf("p40-0");
        Instance unwanted = new InstanceChange(Map.of("p40-0", 0.0), Map.of(), Map.of(), Map.of()).applyTo(changed);
        Solution standing = Engine.solve(unwanted, OPTIONS).solution();
        Fibre fibre = new Fibre();

        Solution repaired = fibre.repair(changed, OPTIONS, standing, Budget.unlimited());
        assertThat(repaired.layers().get(FibreKind.PREMISES).nodes()).contains(waiting);

        Incumbent incumbent = new Incumbent();
        incumbent.offer(new ScoredSolution(repaired, fibre.objective(changed, repaired), "repair"));
        fibre.solve(
                changed, OPTIONS.withSeed(2), new Job("auto", 0, 2), Budget.ofWork(6_000_000, () -> false), incumbent);
        int[] before = standing.layers().get(FibreKind.TERMINALS).nodes();
        int[] after =
                incumbent.best().solution().layers().get(FibreKind.TERMINALS).nodes();
        assertThat(IntStream.of(before)
                        .filter(site -> IntStream.of(after).anyMatch(other -> other == site))
                        .count())
                .isGreaterThan(before.length * 8L / 10);
    }

    @Test
    void aBudgetIsNearlyAllSpentAndARepairKeepsToALowerOne() {
        double half = DESIGN.summary().costing().spend() / 2;
        Instance budgeted = Towns.with(Towns.with(TOWN, Constraints.BUDGET, half), Constraints.GOAL, 1);
        assertThat(Engine.solve(budgeted, OPTIONS.withWorkLimit(6_000_000))
                        .summary()
                        .costing()
                        .spend())
                .isBetween(0.98 * half, half);

        Solution cut = new Fibre().repair(budgeted, OPTIONS, DESIGN.solution(), Budget.unlimited());
        assertThat(Problems.verifier(budgeted)
                        .check(cut)
                        .requireValid()
                        .costing()
                        .spend())
                .isBetween(0.9 * half, half);
    }

    @Test
    void aCoverageIsJustReachedAndOneThatTheBudgetCannotBuyIsProvedInfeasible() {
        Instance poor = Towns.with(Towns.grid(1, 9, 50), Constraints.COVERAGE, 0.6);
        Costing costing =
                Engine.solve(poor, OPTIONS.withWorkLimit(6_000_000)).summary().costing();
        assertThat(costing.homesServed() / poor.nodes().homesInAll()).isBetween(0.6, 0.62);

        assertThatThrownBy(() -> Engine.solve(Towns.with(poor, Constraints.BUDGET, costing.spend() / 2), OPTIONS))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("spends at least");
    }

    @Test
    void theFirstDesignUnderABudgetSpendsMostOfItWell() {
        double quarter = DESIGN.summary().costing().spend() / 4;
        Instance budgeted = Towns.with(Towns.with(TOWN, Constraints.BUDGET, quarter), Constraints.GOAL, 1);
        double prizes = new FibreGraph(budgeted).prizesInAll;

        VerifiedDesign first = Engine.solve(budgeted, OPTIONS.withWorkLimit(1));

        assertThat(first.summary().costing().spend()).isBetween(0.85 * quarter, quarter);
        assertThat(prizes - first.objective())
                .isGreaterThan(0.9
                        * (prizes
                                - Engine.solve(budgeted, OPTIONS.withWorkLimit(2_000_000))
                                        .objective()));
    }

    @Test
    void underAChangePenaltyOnlyTheMovesThatAreWorthItStay() {
        Fibre fibre = new Fibre();
        Solution old =
                Engine.solve(TOWN, SolveOptions.of("staged").withRefine(false)).solution();
        StandingDesign standing = new StandingDesign(old, 15);
        List<Double> judged = new ArrayList<>(List.of(fibre.objective(TOWN, old)));

        fibre.improveUnderPenalty(
                TOWN,
                standing,
                old,
                1,
                Budget.ofWork(4_000_000, () -> false),
                found -> judged.add(standing.judge(found, fibre.objective(TOWN, found))));

        assertThat(judged).hasSizeGreaterThan(1);
        for (int step = 1; step < judged.size(); step++) {
            assertThat(judged.get(step)).isLessThan(judged.get(step - 1) + 1e-6);
        }
        assertThat(judged.get(judged.size() - 1))
                .isLessThan(judged.get(0) - 1)
                .isLessThan(standing.judge(DESIGN.solution(), DESIGN.objective()));
    }

    @Test
    void aSteadySearchWinsWhatAnnealingUnderThePenaltyWins() {
        Fibre fibre = new Fibre();
        Solution old =
                Engine.solve(TOWN, SolveOptions.of("staged").withRefine(false)).solution();
        double before = fibre.objective(TOWN, old);
        StandingDesign standing = new StandingDesign(old, 40);
        List<Double> gains = new ArrayList<>();
        fibre.improveUnderPenalty(
                TOWN,
                standing,
                old,
                1,
                Budget.ofWork(450_000, () -> false),
                found -> gains.add(before - standing.judge(found, fibre.objective(TOWN, found))));

        SteadySearch search = new SteadySearch(TOWN, OPTIONS, standing);
        search.start(new ScoredSolution(old, before, "staged"));
        search.run(new Job("auto", 0, 2), Budget.ofWork(3_000_000, () -> false), new Incumbent());

        assertThat(before
                        - standing.judge(search.best().solution(), search.best().objective()))
                .isGreaterThan(0.7 * Collections.max(gains));
    }

    @Test
    void buildingNothingIsOptimalWhenAllLieBeyondReach() {
        VerifiedDesign design = Engine.solve(Towns.with(TOWN, Constraints.REACH, 1), OPTIONS);
        assertThat(design.summary().costing().spend()).isZero();
        assertThat(design.summary().optimal()).isTrue();
    }

    @Test
    void aBudgetThatPlainlyCannotBuyWhatIsRequiredIsRefusedWithNoSearch() {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("office", 0, Nodes.ROOT);
        builder.addNode("house", 0, Nodes.REQUIRED);
        builder.addEdge(null, "office", "house", 1000, 0, Edges.OPEN);
        Instance house = builder.build(Terms.of(FibreKind.FIBRE));
        // The trench, a terminal, a cabinet, a splitter and its port in the office.
        double least = 1000 + 250 + 4500 + 150 + 1200;

        new Fibre().check(Towns.with(house, Constraints.BUDGET, least), OPTIONS);
        assertThatThrownBy(() -> new Fibre().check(Towns.with(house, Constraints.BUDGET, least - 1), OPTIONS))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("spends at least 7100, and the budget is 7099");
    }
}
