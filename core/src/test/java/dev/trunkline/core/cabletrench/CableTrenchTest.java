package dev.trunkline.core.cabletrench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trunkline.core.cabletrench.flow.FlowSubproblem;
import dev.trunkline.core.cabletrench.local.Annealing;
import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.Regrowth;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Scoreboard;
import dev.trunkline.core.solve.SolveOptions;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CableTrenchTest {
    private static final CableTrench PROBLEM = new CableTrench();
    private static final double SLACK = 1e-9;

    private static SolveOptions options(String algorithm) {
        return SolveOptions.of(algorithm).withThreads(1).withWorkLimit(50_000_000);
    }

    private static VerifiedDesign solve(Instance instance, SolveOptions options) {
        VerifiedDesign design = Engine.solve(instance, options);
        Problems.verifier(instance).check(design.solution(), design.objective()).requireValid();
        return design;
    }

    private static boolean isFeasible(Instance instance) {
        try {
            PROBLEM.check(instance, options("auto"));
            return true;
        } catch (InfeasibleException e) {
            return false;
        }
    }

    private static Instance mixed(int seed, int count) {
        Random random = new Random(seed * 7919L);
        return seed % 2 == 0 ? RandomSites.graph(random, count, 3 * count) : RandomSites.points(random, count);
    }

    private static List<Instance> feasible(int seeds, int count) {
        return IntStream.range(0, seeds)
                .mapToObj(seed -> mixed(seed, count))
                .filter(CableTrenchTest::isFeasible)
                .toList();
    }

    @Test
    void everyAlgorithmAgreesWithBruteForce() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed * 7919L);
            Instance instance = seed % 3 == 0
                    ? RandomSites.points(random, 1 + random.nextInt(5))
                    : RandomSites.graph(random, 1 + random.nextInt(7), 10);
            double optimum = Oracles.optimum(instance);
            assertThat(isFeasible(instance)).as("seed %d", seed).isEqualTo(Double.isFinite(optimum));
            for (String algorithm : isFeasible(instance) ? PROBLEM.algorithms() : List.<String>of()) {
                VerifiedDesign design = solve(instance, options(algorithm));
                assertThat(design.lowerBound()).as("seed %d", seed).isLessThanOrEqualTo(optimum + SLACK);
                assertThat(design.objective())
                        .isBetween(
                                optimum - SLACK,
                                solve(instance, options(algorithm).withRefine(false))
                                                .objective()
                                        + SLACK);
                assertThat(design.optimal() || !algorithm.equals("auto"))
                        .as("seed %d", seed)
                        .isTrue();
            }
        }
    }

    @Test
    void theExactSearchAloneFindsWhatAutoProves() {
        for (Instance instance : feasible(80, 20)) {
            VerifiedDesign auto = solve(instance, options("auto"));
            assertThat(auto.optimal()).isTrue();
            Site site = Site.of(instance);
            Scoreboard<Layout> scoreboard = new Scoreboard<>(site, new Incumbent(), "exact");
            scoreboard.offer(Regrowth.shortestPaths(site).trimmed());
            FlowSubproblem.toProve(site, scoreboard, scoreboard::offer)
                    .run(Budget.ofWork(500_000_000, () -> false), scoreboard::raiseBound);
            assertThat(scoreboard.isOptimal()).isTrue();
            assertThat(scoreboard.objective()).isCloseTo(auto.objective(), within(SLACK));
        }
    }

    @Test
    void growthOnPointsIsThePapers() {
        for (Instance instance : feasible(40, 70)) {
            // The plain version does not order the roots' offers alike, and ties on a lattice would show it.
            if (instance.points() == null || instance.nodes().roots().length > 1) {
                continue;
            }
            double[] byFirstStep = IntStream.range(0, 3)
                    .mapToDouble(rank -> Oracles.quadraticPrim(instance, 0, rank))
                    .toArray();
            assertPaper(instance, "mod-prim", Map.of(), byFirstStep[0]);
            assertPaper(instance, "ps-gsmprim", Map.of("odds", 1.0), byFirstStep[0]);
            assertPaper(
                    instance,
                    "sg-mod-prim",
                    Map.of("passes", 3.0),
                    DoubleStream.of(byFirstStep).min().orElseThrow());
            Terms terms = instance.terms();
            double longest = Math.min(
                    instance.points().cutoff(), instance.nodes().coordinates().diameter());
            double weight = terms.trenchFactor() / (terms.cableFactor() > 0 ? terms.cableFactor() : 1) * 0.07 * longest;
            assertPaper(
                    instance,
                    "gsmprim-benefit",
                    Map.of("benefit-multiplier", 0.07),
                    Oracles.quadraticPrim(instance, weight, 0));
        }
    }

    private static void assertPaper(
            Instance instance, String algorithm, Map<String, Double> parameters, double expected) {
        VerifiedDesign design =
                solve(instance, options(algorithm).withRefine(false).withParameters(parameters));
        assertThat(design.objective()).as(algorithm).isCloseTo(expected, within(SLACK));
    }

    @Test
    void passesGiveTheSameTreeHoweverTheyAreSpread() {
        for (Instance instance : feasible(10, 60)) {
            SolveOptions alone = options("best-prim").withRefine(false);
            assertThat(solve(instance, alone.withThreads(3)).objective())
                    .isEqualTo(solve(instance, alone).objective());
        }
    }

    /** Nothing is refined, and the search must also beat its own first trees, so the gain can only be its own. */
    @Test
    void autoRepeatsItselfAndBeatsThePapersOnLargerSites() {
        int open = 0;
        for (Instance instance : feasible(12, 400)) {
            SolveOptions brief =
                    options("auto").withThreads(2).withWorkLimit(2_000_000).withRefine(false);
            VerifiedDesign design = solve(instance, brief);
            VerifiedDesign again = solve(instance, brief);
            VerifiedDesign first = solve(instance, brief.withWorkLimit(1));
            double paper =
                    solve(instance, options("mod-prim").withRefine(false)).objective();

            assertThat(again.tree()).usingRecursiveComparison().isEqualTo(design.tree());
            assertThat(again.lowerBound()).isEqualTo(design.lowerBound());
            assertThat(design.objective()).isLessThanOrEqualTo(paper + SLACK);
            if (!design.optimal()) {
                assertThat(design.objective()).isLessThan(Math.min(first.objective(), paper) - SLACK);
                open++;
            }
        }
        assertThat(open).isGreaterThan(4);
    }

    @Test
    void theRefinerImprovesMostOfThePapersTreesAndAnnealingGoesFurther() {
        int refinedBetter = 0;
        int annealedBetter = 0;
        for (Instance instance : feasible(16, 200)) {
            double paper =
                    solve(instance, options("mod-prim").withRefine(false)).objective();
            VerifiedDesign refined = solve(instance, options("mod-prim"));
            Site site = Site.of(instance);
            Layout cooled = new Annealing(site.fromInstance(refined.tree()), site.cableFloor(), new SplittableRandom(1))
                    .cool(0.8, 2_000_000, Budget.unlimited());
            Tree annealed = site.toInstance(cooled);
            double objective =
                    Problems.verifier(instance).check(annealed).requireValid().objective();

            assertThat(refined.objective()).isLessThanOrEqualTo(paper + SLACK);
            refinedBetter += refined.objective() < paper - SLACK ? 1 : 0;
            annealedBetter += objective < refined.objective() - SLACK ? 1 : 0;
        }
        assertThat(refinedBetter).isGreaterThan(8);
        assertThat(annealedBetter).isGreaterThan(4);
    }

    @Test
    void provesLargeSitesOptimalWhenOneCostIsZero() {
        for (Instance instance : feasible(24, 500)) {
            if (Site.of(instance).isSpanning()
                    && (instance.points() == null || instance.points().radius() == null)) {
                for (int trenchCost = 0; trenchCost <= 1; trenchCost++) {
                    Instance limit = instance.withTerms(CableTrenchKind.of(trenchCost, 1 - trenchCost));
                    VerifiedDesign design = solve(limit, options("auto"));
                    assertThat(design.optimal()).isTrue();
                    assertThat(design.objective())
                            .isCloseTo(
                                    solve(limit, options("mod-prim").withRefine(false))
                                            .objective(),
                                    within(SLACK));
                }
            }
        }
    }

    @Test
    void repairsATreeWhoseEdgeHasClosedAndKeepsOneThatIsValid() {
        for (Instance instance : feasible(30, 40)) {
            VerifiedDesign before = solve(instance, options("mod-prim"));
            Tree kept = PROBLEM.repair(instance, options("auto"), before.tree(), Budget.unlimited());
            assertThat(Problems.verifier(instance).check(kept).requireValid().objective())
                    .isLessThanOrEqualTo(before.objective() + SLACK);
            Edges edges = instance.edges();
            byte[] status = new byte[edges.count()];
            IntStream.of(before.tree().edges()).limit(1).forEach(edge -> status[edge] = Edges.CLOSED);
            Instance changed = instance.withEdges(
                    new Edges(edges.ids(), edges.from(), edges.to(), edges.cost(), edges.cable(), status));
            if (isFeasible(changed)) {
                Tree mended = PROBLEM.repair(changed, options("auto"), before.tree(), Budget.unlimited());
                assertThat(Problems.verifier(changed).check(mended).faults()).isEmpty();
            }
        }
    }

    @Test
    void refusesWhatPosesNoCableTrenchProblem() {
        InstanceBuilder builder = new InstanceBuilder();
        builder.place(builder.addNode("a", 0, 0), 0, 0);
        Terms terms = Terms.of(CableTrenchKind.CABLE_TRENCH);
        assertThatThrownBy(() -> solve(builder.build(terms), options("auto")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("needs a root");
        builder.place(builder.addNode("root", 0, Nodes.ROOT), 3, 4);
        Nodes nodes = builder.build(terms).nodes();
        Instance cutOff = new Instance(terms, nodes, Edges.none(), new PointSet(4.9, null));
        assertThatThrownBy(() -> solve(cutOff, options("auto")))
                .isInstanceOf(InfeasibleException.class)
                .hasMessageContaining("\"a\"")
                .hasMessageContaining("cut-off");
        Tree tooLong = new Tree(new int[] {0, 1}, new int[0], new int[] {1, 0}, new double[0]);
        assertThat(Problems.verifier(cutOff).check(tooLong).faults())
                .singleElement()
                .asString()
                .contains("cut-off");
        Instance thin = new Instance(terms, nodes, Edges.none(), new PointSet(5, new double[] {0, 1}));
        assertThatThrownBy(() -> solve(thin, options("auto")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("radius of 0");
        Instance murray = new Instance(terms, nodes, Edges.none(), new PointSet(5, new double[] {2, 7}));
        assertThat(solve(murray, options("auto")).objective()).isEqualTo(5.0 * 2 * 2 + 5.0 / 2);
    }
}
