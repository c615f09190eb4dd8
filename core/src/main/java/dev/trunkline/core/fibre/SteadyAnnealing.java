package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.fibre.local.Annealer;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.fibre.local.Scale;
import dev.trunkline.core.fibre.local.Standing;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.StandingDesign;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Anneals a design with the change penalty in the price of every move, so that only those which are worth it stay. */
final class SteadyAnnealing {
    /** The lengths of the rounds, in moves for each of the premises. */
    private static final long[] ROUNDS = {50, 200, 2000, 20_000};

    private static final int TEMPERATURES = 8;
    /** As a share of the penalty. */
    private static final double HOT = 0.1;

    private final double penalty;
    private final FibreGraph graph;
    private final Standing standing;
    private final Consumer<Solution> found;
    private Draft best;
    private double leastJudged;

    SteadyAnnealing(FibreGraph graph, StandingDesign standing, Solution start, Consumer<Solution> found) {
        this.graph = graph;
        this.standing = Standing.underPenalty(standing);
        this.found = found;
        penalty = standing.penalty();
        best = Draft.of(graph, start);
        leastJudged = new Plant(graph, best, newScale()).penalisedObjective();
    }

    void run(SplittableRandom random, Budget budget) {
        double hottest = Math.min(penalty, graph.typicalChange) * HOT;
        for (int round = 0; round < ROUNDS.length && !budget.isExhausted(); round++) {
            Plant plant = new Plant(graph, best, newScale());
            Annealer annealer = new Annealer(plant, false, random);
            Budget rest = budget.until(1);
            for (int step = 1; step <= TEMPERATURES; step++) {
                // The first round only descends, since heat undoes more of a standing design than a short round wins
                // back.
                double temperature = round == 0 ? 0 : hottest * (TEMPERATURES - step) / TEMPERATURES;
                annealer.run(
                        temperature,
                        ROUNDS[round] * graph.premises.length / TEMPERATURES,
                        rest.until((double) step / TEMPERATURES));
                keepIfBest(plant);
            }
        }
    }

    private Scale newScale() {
        return new Scale(graph, Weights.PLAIN, standing);
    }

    private void keepIfBest(Plant plant) {
        if (plant.isValid() && plant.penalisedObjective() < leastJudged) {
            leastJudged = plant.penalisedObjective();
            best = plant.toDraft();
            found.accept(best.toSolution(graph));
        }
    }
}
