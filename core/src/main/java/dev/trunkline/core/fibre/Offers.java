package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.fibre.local.Standing;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.ScoredSolution;
import org.jspecify.annotations.Nullable;

/** Hands an incumbent the plants that are valid and beat it, by enough to be worth the equipment that they move. */
record Offers(FibreGraph graph, Incumbent incumbent, Standing standing) {
    Offers(FibreGraph graph, Incumbent incumbent) {
        this(graph, incumbent, Standing.NOTHING);
    }

    void offer(@Nullable Plant plant, String algorithm) {
        if (plant != null && plant.isValid() && plant.objective() < incumbent.objective() && isWorthMoving(plant)) {
            double objective = plant.recount();
            if (plant.isValid()) {
                incumbent.offer(new ScoredSolution(plant.toDraft().toSolution(graph), objective, algorithm));
            }
        }
    }

    private boolean isWorthMoving(Plant plant) {
        ScoredSolution best = incumbent.best();
        return best == null
                || best.objective() - plant.objective() > plant.weighMoving(standing.reluctanceOf(best.solution()));
    }
}
