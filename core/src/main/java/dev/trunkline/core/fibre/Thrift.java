package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.fibre.local.Scale;
import dev.trunkline.core.solve.Budget;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Anneals for the least spend that serves what is asked for, with prizes weighing nothing. Where a budget leaves little
 * room, that is the surest way to a design within it.
 */
final class Thrift {
    /** The length of a round, in moves for each of the premises. */
    private static final long FIRST_ROUND = 20;

    private static final long LONGEST_ROUND = 30_000;
    private static final int ROUND_GROWTH = 6;
    private static final int MOST_IDLE_ROUNDS = 10;

    /** A short round stays cool, since it could not win back what heat would melt. */
    private static final double LEAST_HEAT = 0.125;

    private static final double FULL_HEAT_FROM = 2000;

    private final FibreGraph graph;
    private final double priceOfHome;
    private final SplittableRandom random;
    private Draft cheapest;
    private double leastSpend = Double.POSITIVE_INFINITY;
    private long length = FIRST_ROUND;
    private int idleRounds;

    Thrift(FibreGraph graph, Draft start, double priceOfHome, SplittableRandom random) {
        this.graph = graph;
        this.random = random;
        cheapest = start;
        Plant plant = new Plant(graph, start, Scale.plain(graph));
        keepIfCheapest(plant);
        // At a price below what a home costs on average, building nothing would be best.
        this.priceOfHome = Math.max(priceOfHome, plant.spend() / Math.max(1, plant.homesServed()));
    }

    /** Shows designs on its way, valid or not. A later call goes on from the cheapest. */
    void run(Consumer<Plant> show, Budget budget) {
        while (idleRounds < MOST_IDLE_ROUNDS && !budget.isExhausted()) {
            double before = leastSpend;
            double heat = idleRounds == 0
                    ? Math.max(LEAST_HEAT, Math.min(1, length / FULL_HEAT_FROM))
                    : Math.exp(3.5 * random.nextDouble());
            new Round(graph, Scale.ofLeastSpend(graph, priceOfHome), cheapest, random)
                    .cool(heat, length, show.andThen(this::keepIfCheapest), budget.until(1));
            idleRounds = length == LONGEST_ROUND && leastSpend >= before ? idleRounds + 1 : 0;
            length = Math.min(LONGEST_ROUND, ROUND_GROWTH * length);
        }
    }

    private void keepIfCheapest(Plant plant) {
        if (plant.servesAllRequired() && plant.homesServed() >= graph.leastHomes && plant.spend() < leastSpend) {
            leastSpend = plant.spend();
            cheapest = plant.toDraft();
        }
    }
}
