package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.WeightSearch.Trial;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.fibre.local.Annealer;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.fibre.local.Scale;
import dev.trunkline.core.fibre.local.Standing;
import dev.trunkline.core.fibre.local.Trimming;
import dev.trunkline.core.solve.Budget;
import java.util.SplittableRandom;

/**
 * Cuts a design down to the budget, or as near to it as the coverage allows. What the last branch to go was worth for its
 * spend gives the weights of the part.
 */
final class Cutting {
    /** For each of the premises, and in all. */
    private static final long REFILLING_MOVES = 10;

    private static final long MOST_REFILLING_MOVES = 3000;
    private static final int SWEEPS = 4;
    /** How strict the budget is during the sweeps, from 0 to 1. */
    private static final double STRICTNESS = 0.3;

    private final FibreGraph graph;
    private final long seed;
    private final Budget budget;

    Cutting(FibreGraph graph, long seed, Budget budget) {
        this.graph = graph;
        this.seed = seed;
        this.budget = budget;
    }

    Trial forPrizes(Trial whole) {
        Plant part = copy(whole.plant(), Scale.plain(graph));
        double lastYield = new Trimming(part, graph::prize).run(budget);
        double ofPrize = whole.weights().ofPrize();
        Weights weights = new Weights(
                lastYield > 0 ? Math.min(ofPrize, 1 / lastYield) : ofPrize,
                whole.weights().ofHome());
        part = rehoused(part);
        return new Trial(weights, part.isValid() ? refilled(part, weights) : part);
    }

    Trial forHomes(Trial whole) {
        Plant part = copy(whole.plant(), Scale.plain(graph));
        double lastYield = new Trimming(part, premises -> graph.homes[premises]).run(budget);
        return new Trial(new Weights(0, Math.min(graph.worthOfHome(whole.weights()), 1 / lastYield)), rehoused(part));
    }

    /** Gives up all that the coverage does not need, whatever the budget. */
    Trial toCoverage(Trial whole) {
        Plant part = copy(whole.plant(), Scale.plain(graph));
        new Trimming(part, premises -> graph.worth(premises, whole.weights())).runTo(0, budget);
        return new Trial(whole.weights(), rehoused(part));
    }

    private Plant copy(Plant plant, Scale scale) {
        return new Plant(graph, plant.toDraft(), scale);
    }

    /** Cabinets that were placed for the whole are now too many. */
    private Plant rehoused(Plant part) {
        Plant rehoused = new Construction(graph, Weights.PLAIN, Scale.plain(graph))
                .withNewCabinets(part.toDraft(), graph.prices.cabinet());
        return rehoused != null && rehoused.homesServed() == part.homesServed() && rehoused.spend() < part.spend()
                ? rehoused
                : part;
    }

    /** The budget acts as a price first, since behind a wall nothing is gained by saving, and any premises that fit are won. */
    private Plant refilled(Plant part, Weights weights) {
        Scale scale = new Scale(graph, weights, Standing.NOTHING);
        Plant plant = copy(part, scale);
        Annealer annealer = new Annealer(plant, false, new SplittableRandom(seed));
        long moves = Math.min(MOST_REFILLING_MOVES, REFILLING_MOVES * graph.premises.length) / (SWEEPS + 1);
        Budget refilling = Budget.unlimited();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            scale.follow(plant, STRICTNESS);
            annealer.run(0, moves, refilling);
        }
        new Trimming(plant, graph::prize).run(refilling);
        scale.follow(plant, 1);
        annealer.run(0, moves, refilling);
        budget.spend(refilling.spent());
        return plant.isValid() && plant.objective() < part.objective() ? plant : part;
    }
}
