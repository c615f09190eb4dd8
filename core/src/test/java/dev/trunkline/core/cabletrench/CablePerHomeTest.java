package dev.trunkline.core.cabletrench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.cabletrench.flow.FlowSubproblem;
import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.Regrowth;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Scoreboard;
import dev.trunkline.core.solve.SolveOptions;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CablePerHomeTest {
    private static final double SLACK = 1e-8;

    private static VerifiedDesign solve(Instance instance, String algorithm) {
        return Engine.solve(instance, SolveOptions.of(algorithm).withThreads(1).withWorkLimit(50_000_000));
    }

    /** The flats are 1 from the house, which is 10 from the office; their own trench would be 8. */
    private static Instance flats(double homes, boolean perHome) {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("office", 0, Nodes.ROOT);
        builder.addNode("house", 0, Nodes.REQUIRED);
        builder.setHomes(builder.addNode("flats", 0, Nodes.REQUIRED), homes);
        builder.addEdge(null, "office", "house", 1, 10, Edges.OPEN);
        builder.addEdge(null, "house", "flats", 1, 1, Edges.OPEN);
        builder.addEdge(null, "office", "flats", 20, 8, Edges.OPEN);
        return builder.build(CableTrenchKind.of(1, 1).with(CableTrenchKind.CABLE_PER_HOME, perHome ? 1 : 0));
    }

    @Test
    void manyHomesEarnAShorterRoute() {
        assertThat(solve(flats(10, false), "auto").objective()).isEqualTo(2 + 10 + 11);
        assertThat(solve(flats(10, true), "auto").objective()).isEqualTo(21 + 9 + 10 * 8);
    }

    @Test
    void homesMustBeWholeAndPresent() {
        for (double homes : new double[] {0, 2.5}) {
            assertThatThrownBy(() -> solve(flats(homes, true), "auto"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("\"flats\" has " + homes + " homes");
        }
    }

    @Test
    void designsAndBoundsAgreeWithBruteForce() {
        for (int seed = 0; seed < 120; seed++) {
            Random random = new Random(seed * 7919L);
            Instance instance = RandomSites.withCablePerHome(
                    random,
                    seed % 3 == 0
                            ? RandomSites.points(random, 1 + random.nextInt(5))
                            : RandomSites.graph(random, 1 + random.nextInt(7), 10));
            double optimum = Oracles.optimum(instance);
            if (Double.isFinite(optimum)) {
                VerifiedDesign auto = solve(instance, "auto");
                assertThat(auto.optimal()).as("seed %d", seed).isTrue();
                assertThat(auto.objective()).as("seed %d", seed).isCloseTo(optimum, within(SLACK));
                assertThat(solve(instance, "mod-prim").lowerBound())
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(optimum + SLACK);
                assertRelaxationsHold(instance, optimum);
            }
        }
    }

    @Test
    void aBudgetPaysForEachHomesCable() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed * 7919L);
            Instance free = RandomSites.withCablePerHome(random, RandomSites.graph(random, 6, 8));
            Instance instance = free.withTerms(free.terms().with(Constraints.BUDGET, random.nextInt(150)));
            double optimum = Oracles.optimum(instance);
            if (Double.isFinite(optimum)) {
                assertThat(solve(instance, "auto").objective())
                        .as("seed %d", seed)
                        .isCloseTo(optimum, within(SLACK));
            }
        }
    }

    /** From a poor tree, so that neither the bound nor the exact search can lean on a good one. */
    private static void assertRelaxationsHold(Instance instance, double optimum) {
        Site site = Site.of(instance);
        Incumbent incumbent = new Incumbent();
        Scoreboard<Layout> scoreboard = new Scoreboard<>(site, incumbent, "exact");
        scoreboard.offer(Regrowth.shortestPaths(site).trimmed());
        FlowSubproblem.toProve(site, scoreboard, scoreboard::offer)
                .run(Budget.ofWork(50_000_000, () -> false), scoreboard::raiseBound);
        assertThat(scoreboard.objective()).isCloseTo(optimum, within(SLACK));
        new PrizeRelaxation(site, site.cableFloor()).solve(scoreboard, 1, Budget.ofWork(1_000_000, () -> false));
        assertThat(incumbent.lowerBound()).isLessThanOrEqualTo(optimum + SLACK);
    }
}
