package dev.trunkline.core.fibre;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceChange;
import dev.trunkline.core.model.NoDesignFoundException;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.verify.Verdict;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The solvers and bounds against exhaustive search. */
class TinyFibreTest {
    private static final double SLACK = 1e-6;
    private static final double INFEASIBLE = Double.POSITIVE_INFINITY;
    private static final SolveOptions OPTIONS =
            SolveOptions.of("auto").withThreads(1).withWorkLimit(200_000_000);

    private static double provedOptimum(Instance instance) {
        try {
            VerifiedDesign design = Engine.solve(instance, OPTIONS);
            assertThat(design.summary().optimal()).isTrue();
            return design.objective();
        } catch (InfeasibleException e) {
            return INFEASIBLE;
        }
    }

    @Test
    void autoProvesTheBestOfAllDesignsUnderEveryLimit() {
        int feasible = 0;
        for (int seed = 0; seed < 20; seed++) {
            Instance instance = Towns.tiny(seed, 2, seed == 10 ? 3 : 2, 1);
            List<Costing> designs = EveryDesign.of(instance);
            for (Instance limited : underLimits(instance, seed)) {
                Constraints limits = Constraints.of(limited.terms());
                double optimum = designs.stream()
                        .filter(design -> design.spend() <= limits.mostSpend()
                                && design.homesServed() >= limits.leastHomes(instance.nodes()))
                        .mapToDouble(design -> limits.objective(design.spend(), design.prizesMissed()))
                        .min()
                        .orElse(INFEASIBLE);
                assertThat(provedOptimum(limited))
                        .as("seed %d, %s", seed, limits)
                        .isCloseTo(optimum, within(SLACK));
                feasible += optimum < INFEASIBLE ? 1 : 0;
            }
        }
        assertThat(feasible).isBetween(40, 95);
    }

    private static List<Instance> underLimits(Instance instance, int seed) {
        Instance budgeted = Towns.with(instance, Constraints.BUDGET, 900 + 300 * (seed % 7));
        double coverage = 0.3 + 0.1 * (seed % 6);
        return List.of(
                instance,
                budgeted,
                Towns.with(budgeted, Constraints.GOAL, 1),
                Towns.with(instance, Constraints.COVERAGE, coverage),
                Towns.with(budgeted, Constraints.COVERAGE, coverage));
    }

    /** The second of two lanes bounds and anneals, and leaves the enumeration to the first. */
    @Test
    void annealingNearlyAlwaysFindsTheOptimumAndNoBoundPassesIt() {
        int runs = 0;
        int optimal = 0;
        int tight = 0;
        for (int seed = 0; seed < 24; seed++) {
            for (Instance instance : underLimits(Towns.tiny(1000 + seed, 3, 4, 2), seed)) {
                double optimum = provedOptimum(instance);
                if (optimum == INFEASIBLE) {
                    continue;
                }
                Incumbent incumbent = new Incumbent(news -> {
                    if (news.best() != null) {
                        Problems.verifier(instance)
                                .check(news.best().solution(), news.objective())
                                .requireValid();
                    }
                });
                new Fibre()
                        .solve(
                                instance,
                                OPTIONS,
                                new Job("auto", 1, 2),
                                Budget.ofWork(600_000, incumbent::isOptimal),
                                incumbent);
                assertThat(incumbent.lowerBound())
                        .as("seed %d, %s", seed, instance.terms())
                        .isLessThanOrEqualTo(optimum + SLACK);
                runs++;
                optimal += incumbent.objective() < optimum + SLACK ? 1 : 0;
                tight += incumbent.lowerBound() >= 0.7 * optimum ? 1 : 0;
            }
        }

        assertThat(runs).isGreaterThan(50);
        assertThat(optimal).isGreaterThan(runs * 8 / 10);
        assertThat(tight).isGreaterThan(runs / 2);
    }

    @Test
    void stagedAndRepairGiveValidDesigns() {
        int repaired = 0;
        for (int seed = 0; seed < 150; seed++) {
            Instance before = Towns.tiny(seed, 5, 6, 4);
            InstanceChange change = new InstanceChange(
                    Map.of("n6", 9000.0),
                    Map.of("n7", true),
                    Map.of("3", 0.0),
                    Map.of("" + (1 + seed % 15), Edges.CLOSED));
            Instance after = change.applyTo(before);
            try {
                Solution previous =
                        Engine.solve(before, SolveOptions.of("staged")).solution();
                new Fibre().check(after, OPTIONS);
                Solution mended = new Fibre().repair(after, OPTIONS, previous, Budget.unlimited());
                Verdict old = Problems.verifier(after).check(previous);
                assertThat(mended != null || !old.valid()).as("seed %d", seed).isTrue();
                if (mended != null) {
                    Verdict verdict = Problems.verifier(after)
                            .check(mended, new Fibre().objective(after, mended))
                            .requireValid();
                    assertThat(verdict.objective())
                            .as("seed %d", seed)
                            .isLessThanOrEqualTo(old.valid() ? old.objective() + SLACK : INFEASIBLE);
                    repaired++;
                }
            } catch (InfeasibleException e) {
                assertThat(e).hasMessageContaining("required premises");
            } catch (NoDesignFoundException e) {
                assertThat(provedOptimum(before)).as("seed %d", seed).isEqualTo(INFEASIBLE);
            }
        }
        assertThat(repaired).isGreaterThan(50);
    }
}
