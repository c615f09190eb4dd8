package dev.trunkline.core.fibre;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.SolveOptions;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A budget and a coverage, where they leave little room or the search has little time. */
class FibreLimitsTest {
    private static final SolveOptions OPTIONS =
            SolveOptions.of("auto").withThreads(1).withWorkLimit(4_000_000);
    private static final Instance WELL_COVERED = Towns.with(Towns.grid(1, 9, 330), Constraints.COVERAGE, 0.9);
    /** A town with next to no prizes, whose best design is the cheapest for the coverage. */
    private static final Instance POOR = Towns.with(Towns.grid(1, 9, 1e-6), Constraints.COVERAGE, 0.5);

    private static final double LEAST_SPEND = spend(Engine.solve(POOR, OPTIONS));

    private static double spend(VerifiedDesign design) {
        return design.summary().costing().spend();
    }

    private static Budget work(long units) {
        return Budget.ofWork(units, () -> false);
    }

    private static Instance budgeted(double budget, int goal) {
        return Towns.with(Towns.with(WELL_COVERED, Constraints.BUDGET, budget), Constraints.GOAL, goal);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aBudgetThatNoStagedDesignMeetsIsMetByAnnealing(int goal) {
        double budget = 0.995
                * new WeightSearch(new FibreGraph(budgeted(1, goal)), 1, plant -> {}, work(1_000_000))
                        .run()
                        .within()
                        .plant()
                        .spend();

        VerifiedDesign design = Engine.solve(budgeted(budget, goal), OPTIONS);

        assertThat(spend(design)).isLessThanOrEqualTo(budget);
    }

    @Test
    void aBudgetFarBelowTheLeastSpendIsProvedTooSmallWhereThePrizesAloneGiveTheCoverage() {
        Instance rich = Towns.with(Towns.grid(1, 9, 1500), Constraints.COVERAGE, 0.5);

        assertThatThrownBy(() -> Engine.solve(Towns.with(rich, Constraints.BUDGET, 0.65 * LEAST_SPEND), OPTIONS))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("spends at least");
    }

    @Test
    void withNoTimeTwoConstructionsGiveADesignThatJustHasTheCoverage() {
        FibreGraph graph = new FibreGraph(POOR);
        Budget none = work(1);

        Plant plant =
                new WeightSearch(graph, 1, found -> {}, none).run().within().plant();

        assertThat(plant.isValid()).isTrue();
        assertThat(plant.spend()).isLessThan(1.2 * LEAST_SPEND);
        assertThat(none.spent()).isLessThan(3 * workOfAConstruction(graph));
    }

    @Test
    void withNoTimeAndNoDesignTheSearchForWeightsEndsAllTheSame() {
        FibreGraph graph = new FibreGraph(Towns.with(POOR, Constraints.BUDGET, LEAST_SPEND / 2));
        Budget none = work(1);

        assertThat(new WeightSearch(graph, 1, found -> {}, none)
                        .run()
                        .within()
                        .plant()
                        .isValid())
                .isFalse();

        assertThat(none.spent()).isLessThan(3 * workOfAConstruction(graph));
    }

    private static long workOfAConstruction(FibreGraph graph) {
        return Construction.WORK_OF_A_NODE * graph.nodeCount();
    }

    @Test
    void theBoundUnderABudgetIsTheSameFromAPriceTooLowAsFromOneTooHigh() {
        FibreGraph graph = new FibreGraph(
                Towns.with(Towns.with(Towns.grid(1, 9, 330), Constraints.BUDGET, 30_000), Constraints.GOAL, 1));
        double[] bounds = DoubleStream.of(0.1, 2)
                .map(ofPrize -> {
                    Incumbent incumbent = new Incumbent();
                    new Prover(graph, incumbent).proveSimply(new Weights(ofPrize, 0), 1, work(1_000_000));
                    return incumbent.lowerBound();
                })
                .toArray();

        assertThat(bounds[0]).isPositive().isCloseTo(bounds[1], withinPercentage(2));
    }
}
