package dev.trunkline.core.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.constrained.Trials;
import dev.trunkline.core.design.FrontierPoint;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.series.SmallPlans.Costed;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrontierSearchTest {
    private static final Percentage ROUNDING = Percentage.withPercentage(1e-8);
    private static final double NEARLY = 1 - 1e-10;

    private static List<VerifiedDesign> frontier(Instance instance, int points) {
        return FrontierSearch.find(instance, points, SmallPlans.OPTIONS, unused -> {});
    }

    private static FrontierPoint place(VerifiedDesign point) {
        return (FrontierPoint) Objects.requireNonNull(point.place());
    }

    @ParameterizedTest
    @CsvSource({"prize-collecting, 25", "cable-trench, 25", "points, 8", "fibre, 6"})
    void noDesignAtAllBeatsAPoint(String problem, int trials) {
        for (int seed = 0; seed < trials; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Instance plain = SmallPlans.of(problem, random);
            String limits = problem.equals("fibre")
                    ? ""
                    : List.of("", "", "", "reach", "budget", "coverage").get(random.nextInt(6));
            Instance instance = Trials.constrained(plain, limits, Trials.trees(plain), random);
            List<Costing> all = SmallPlans.designs(instance).stream()
                    .filter(Costed::finished)
                    .map(Costed::costing)
                    .toList();
            int points = random.nextInt(2, 9);
            if (all.isEmpty()) {
                assertThatThrownBy(() -> frontier(instance, points))
                        .as("seed %d", seed)
                        .isInstanceOf(InfeasibleException.class);
            } else {
                check(frontier(instance, points), points, all, "seed " + seed);
            }
        }
    }

    private static void check(List<VerifiedDesign> frontier, int points, List<Costing> all, String trial) {
        assertThat(frontier).as(trial).hasSizeBetween(1, points);
        assertThat(frontier.get(0).costing().spend())
                .as(trial)
                .isCloseTo(all.stream().mapToDouble(Costing::spend).min().orElseThrow(), ROUNDING);
        assertThat(frontier.get(frontier.size() - 1).costing().prizesWon())
                .as(trial)
                .isCloseTo(all.stream().mapToDouble(Costing::prizesWon).max().orElseThrow(), ROUNDING);
        for (int i = 0; i < frontier.size(); i++) {
            Costing own = frontier.get(i).costing();
            double most = all.stream()
                    .filter(other -> other.spend() <= own.spend() * (1 + Constraints.ROUNDING))
                    .mapToDouble(Costing::prizesWon)
                    .max()
                    .orElseThrow();
            assertThat(own.prizesWon()).as(trial).isCloseTo(most, ROUNDING);
            assertThat(place(frontier.get(i)).mostPrizes()).as(trial).isGreaterThanOrEqualTo(most * NEARLY);
            assertThat(all)
                    .as(trial)
                    .noneMatch(other -> other.spend() < own.spend() * NEARLY
                            && other.prizesWon() >= own.prizesWon()
                            && other.homesServed() >= own.homesServed());
            assertThat(frontier.get(i).lowerBound()).isNull();
            if (i > 0) {
                assertThat(own.spend())
                        .as(trial)
                        .isGreaterThan(frontier.get(i - 1).costing().spend());
            }
        }
    }

    /** Evenly spaced budgets alone would find only three of these. */
    @Test
    void everyPointIsFoundWhenThereIsRoomAndEachPricesItsHomes() {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("n0", 0, Nodes.ROOT);
        double[] costs = {1, 2, 3, 1000};
        for (int node = 1; node <= costs.length; node++) {
            builder.setHomes(builder.addNode("n" + node, 5, 0), 2);
            builder.addEdge("n" + (node - 1), "n" + node, costs[node - 1]);
        }

        List<VerifiedDesign> frontier = frontier(builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING)), 6);

        assertThat(frontier).extracting(point -> point.costing().spend()).containsExactly(0.0, 1.0, 3.0, 6.0, 1006.0);
        assertThat(frontier)
                .extracting(point -> place(point).costPerFurtherHome())
                .containsExactly(Double.NaN, 0.5, 1.0, 1.5, 500.0);
    }

    @Test
    void aWorkLimitRepeatsOnSeveralThreadsAndGivesEveryPointThatIsAskedFor() {
        Instance grid = Trials.grid(12, Terms.of(PrizeKind.PRIZE_COLLECTING), new SplittableRandom(1));
        Supplier<List<Listing>> run =
                () -> FrontierSearch.find(grid, 9, SmallPlans.OPTIONS.withThreads(2), unused -> {}).stream()
                        .map(VerifiedDesign::listing)
                        .toList();

        assertThat(run.get()).hasSize(9).isEqualTo(run.get());
    }
}
