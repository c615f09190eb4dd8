package dev.trunkline.core.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.constrained.Trials;
import dev.trunkline.core.design.FrontierPoint;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.fibre.stage.FibreStaging;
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
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Staging;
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

    @Test
    void theEnvelopeOfAFibrePlanHoldsForEveryDesign() {
        int aboveZero = 0;
        for (int seed = 0; seed < 6; seed++) {
            Instance instance = SmallPlans.of("fibre", new SplittableRandom(seed));
            List<Costed> all = SmallPlans.designs(instance).stream()
                    .filter(Costed::finished)
                    .toList();
            Budget budget = Budget.ofWork(100_000, () -> false);
            Staging.Relaxed relaxed =
                    new FibreStaging().relaxed(instance, all.get(all.size() - 1).solution(), 1, budget);
            Envelope envelope = new Envelope(relaxed, 1, new double[] {0, 5000, 10_000}, seed, budget);
            for (Costed design : all) {
                double least = envelope.leastMissed(design.costing().spend());
                assertThat(least)
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(design.costing().prizesMissed());
                aboveZero += least > 0 ? 1 : 0;
            }
        }
        assertThat(aboveZero).isPositive();
    }

    /** Where a spend of s misses 1/s at best, the least of s + w/s is twice the root of w. */
    @Test
    void theEnvelopeFindsTheWeightsThatSuitItsBudgets() {
        double[] budgets = {0.7, 1, 1.5, 2, 3};
        Envelope envelope =
                new Envelope((weight, seed, budget) -> 2 * Math.sqrt(weight), 1, budgets, 0, Budget.unlimited());
        for (double spend : budgets) {
            assertThat(envelope.leastMissed(spend) * spend).isBetween(0.98, 1 + 1e-12);
        }
    }

    @Test
    void fibrePointsWithLittleWorkEachShareTheirBounds() {
        List<VerifiedDesign> frontier = frontier(SmallPlans.fibre(200, 200, new SplittableRandom(1)), 12);
        double gap = frontier.stream()
                .skip(1)
                .mapToDouble(
                        point -> place(point).mostPrizes() / point.costing().prizesWon() - 1)
                .average()
                .orElseThrow();
        // The points' own searches leave a mean gap above 4.
        assertThat(gap).isLessThan(1.5);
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
