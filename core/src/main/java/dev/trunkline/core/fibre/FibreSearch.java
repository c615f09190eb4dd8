package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.bound.FibreBound;
import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.local.Annealer;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.Job;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * One lane of the anytime search. It builds a design in stages, and then anneals routes, equipment and customers together
 * in rounds that grow longer, so that there is always a recent design to show. The last lane first proves the bound.
 */
final class FibreSearch {
    /** The first and the last temperature of a round, as shares of what a small change costs. */
    private static final double HOT = 0.15;

    private static final double COLD = 0.008;

    /** Shares of the budget. */
    private static final double TRENCHES = 0.05;

    private static final double BOUND = 0.5;
    private static final double LAST_ROUND_ENDS_AT = 0.98;

    /** The length of a round, in moves for each of the premises. */
    private static final long FIRST_ROUND = 100;

    private static final long LONGEST_ROUND = 30_000;
    private static final int ROUND_GROWTH = 8;

    /** So many of the longest rounds without a gain end the search, so that a small plan does not wait out its limit. */
    private static final int MOST_IDLE_ROUNDS = 10;

    private static final int TEMPERATURES = 24;
    private static final int TEMPERATURES_BETWEEN_CABINETS = 4;

    private final FibreGraph graph;
    private final Incumbent incumbent;
    private final Construction construction;
    private final SplittableRandom random;
    private final Budget budget;
    private final boolean isWarm;

    private FibreSearch(FibreGraph graph, Incumbent incumbent, boolean isWarm, SplittableRandom random, Budget budget) {
        this.graph = graph;
        this.incumbent = incumbent;
        this.construction = new Construction(graph);
        this.isWarm = isWarm;
        this.random = random;
        this.budget = budget;
    }

    static void run(Instance instance, Job job, long seed, Budget budget, Incumbent incumbent) {
        SharedStart start = incumbent.shared(SharedStart.class, SharedStart::new);
        FibreGraph graph = start.prepare(instance, incumbent, read -> firstDesign(read, seed, budget, incumbent));
        new FibreSearch(graph, incumbent, start.isWarm(), new SplittableRandom(seed), budget).search(job);
    }

    private static void firstDesign(FibreGraph graph, long seed, Budget budget, Incumbent incumbent) {
        new FibreBound(graph, incumbent::raiseBound).proveAtOnce();
        if (incumbent.best() == null) {
            Fibre.offer(
                    graph,
                    new Construction(graph).build(graph.prices.cable().of(1), seed, budget.slice(1)),
                    Fibre.STAGED,
                    incumbent);
        }
    }

    private void search(Job job) {
        while (incumbent.best() == null && !budget.isExhausted()) {
            Fibre.offer(graph, construction.buildAtRandom(random), Fibre.STAGED, incumbent);
            budget.spend(graph.nodeCount());
        }
        if (graph.premises.length == 0) {
            incumbent.raiseBound(incumbent.objective());
        }
        if (!budget.isExhausted() && job.lane() == job.lanes() - 1) {
            new FibreBound(graph, incumbent::raiseBound)
                    .prove(best(), random.nextLong(), budget.share(job.lanes() == 1 ? BOUND / 2 : BOUND));
        }
        if (!budget.isExhausted() && !isWarm) {
            double cablePrice = graph.prices.cable().of(1) * (job.lane() == 0 ? 1.2 : 0.8 + random.nextDouble());
            Fibre.offer(
                    graph,
                    construction.build(cablePrice, random.nextLong(), budget.share(TRENCHES)),
                    Fibre.STAGED,
                    incumbent);
        }
        annealInRounds();
    }

    private Solution best() {
        return Objects.requireNonNull(incumbent.best()).solution();
    }

    private void annealInRounds() {
        long length = FIRST_ROUND;
        double lastShare = 0;
        int idleRounds = 0;
        while (idleRounds < MOST_IDLE_ROUNDS && !budget.isExhausted()) {
            double before = incumbent.objective();
            double started = budget.fractionUsed();
            // A round that would leave too little for a longer one takes all that is left.
            boolean isLast = length < LONGEST_ROUND && 4 * ROUND_GROWTH * lastShare > 1 - started;
            double heat = idleRounds == 0 ? 1 : Math.exp(3.5 * random.nextDouble());
            anneal(
                    heat,
                    isLast ? LONGEST_ROUND : length,
                    budget.until(started < LAST_ROUND_ENDS_AT ? LAST_ROUND_ENDS_AT : 1));
            lastShare = budget.fractionUsed() - started;
            idleRounds = length == LONGEST_ROUND && incumbent.objective() >= before ? idleRounds + 1 : 0;
            length = Math.min(LONGEST_ROUND, ROUND_GROWTH * length);
        }
    }

    private void anneal(double heat, long length, Budget round) {
        Plant plant = new Plant(graph, Draft.of(graph, best()));
        double scale = temperatureScale();
        long moves = length * graph.premises.length / TEMPERATURES;

        Annealer annealer = new Annealer(plant, false, random);
        for (int step = 0; step < TEMPERATURES && !round.isExhausted(); step++) {
            double temperature = step == TEMPERATURES - 1
                    ? 0
                    : scale * heat * HOT * Math.pow(COLD / (heat * HOT), step / (TEMPERATURES - 2.0));
            annealer.run(temperature, moves, round.until((step + 1.0) / TEMPERATURES));
            if (step % TEMPERATURES_BETWEEN_CABINETS == 2 && !round.isExhausted()) {
                Plant replaced = construction.withNewCabinets(plant.toDraft());
                if (replaced != null && replaced.cost() < plant.cost()) {
                    plant = replaced;
                    annealer = new Annealer(plant, false, random);
                }
            }
            Fibre.offer(graph, plant, "annealing", incumbent);
        }
    }

    /** About what a small change to a design costs. */
    private double temperatureScale() {
        return graph.prices.terminal().of(1);
    }
}
