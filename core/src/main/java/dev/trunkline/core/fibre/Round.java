package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.PriceSteps;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.fibre.local.Annealer;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.fibre.local.Scale;
import dev.trunkline.core.solve.Budget;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** One cooling of a design, from a temperature at which its terminals move freely to none. */
final class Round {
    /** The first and the last temperature, as shares of what a small change costs. */
    private static final double HOT = 0.08;

    private static final double COLD = 0.01;
    /** The part of a round by whose end splitters have their true steps again. */
    private static final double EVENING_ENDS_AT = 0.8;

    private static final int TEMPERATURES = 24;
    private static final int TEMPERATURES_BETWEEN_CABINETS = 2;
    /** How often at each temperature the prices of the limits follow the design. */
    private static final int FOLLOWINGS = 6;

    private final FibreGraph graph;
    private final Scale scale;
    private final Construction construction;
    private final SplittableRandom random;
    private Plant plant;
    private Annealer annealer;

    Round(FibreGraph graph, Scale scale, Draft start, SplittableRandom random) {
        this.graph = graph;
        this.scale = scale;
        this.random = random;
        construction = new Construction(graph, Weights.PLAIN, scale);
        plant = new Plant(graph, start, scale);
        annealer = new Annealer(plant, false, random);
    }

    /**
     * Shows the design after each temperature, and returns the last.
     *
     * @param length the moves for each of the premises
     */
    Plant cool(double heat, long length, Consumer<Plant> show, Budget budget) {
        long moves = length * graph.premises.length / TEMPERATURES / FOLLOWINGS;

        for (int step = 0; step < TEMPERATURES && !budget.isExhausted(); step++) {
            double progress = step / (TEMPERATURES - 1.0);
            double temperature =
                    progress == 1 ? 0 : graph.typicalChange * heat * HOT * Math.pow(COLD / (heat * HOT), progress);
            Budget stage = budget.until((step + 1.0) / TEMPERATURES);

            double evening = Math.max(0, Math.min(1, 2 - 2 * progress / EVENING_ENDS_AT));
            scale.evenOut(evening);
            for (int following = 1; following <= FOLLOWINGS; following++) {
                scale.follow(plant, progress);
                annealer.run(scale.spendWeight() * temperature, moves, stage.until((double) following / FOLLOWINGS));
            }
            if (step % TEMPERATURES_BETWEEN_CABINETS == 0 && evening > 0 && !budget.isExhausted()) {
                replaceCabinets(evening > 0.5 ? graph.prices.housing() : graph.prices.cabinet());
            }
            show.accept(plant);
        }
        return plant;
    }

    private void replaceCabinets(PriceSteps price) {
        Plant replaced = construction.withNewCabinets(plant.toDraft(), price);
        if (replaced != null && replaced.cost() < plant.cost()) {
            plant = replaced;
            annealer = new Annealer(plant, false, random);
        }
    }
}
