package dev.trunkline.core.prize;

import dev.trunkline.core.constrained.ConstrainedProblem;
import dev.trunkline.core.constrained.graph.Routes;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.core.prize.verify.PrizeCollectingRules;
import dev.trunkline.core.problems.ProblemDefinition;

/** Registers the prize-collecting problem. */
public final class PrizeDefinition extends ProblemDefinition {
    public PrizeDefinition() {
        super(
                PrizeKind.PRIZE_COLLECTING,
                new PrizeCollectingRules(),
                new ConstrainedProblem(new PrizeCollecting(), new PrizeCollectingRules(), Routes::ofEdges));
    }
}
