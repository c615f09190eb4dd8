package dev.trunkline.core.prize.search;

import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.PrizeInstance;
import dev.trunkline.core.solve.Incumbent;
import dev.trunkline.core.solve.ScoredSolution;
import java.util.Objects;

/** An incumbent, spoken to in the trees of a prize-collecting graph. */
public final class Scoreboard {
    private final PrizeInstance translation;
    private final Incumbent incumbent;

    public Scoreboard(PrizeInstance translation, Incumbent incumbent) {
        this.translation = translation;
        this.incumbent = incumbent;
    }

    public PrizeGraph graph() {
        return translation.graph();
    }

    public void offer(Tree tree, String algorithm) {
        incumbent.offer(new ScoredSolution(translation.toInstance(tree), graph().objective(tree), algorithm));
    }

    public void raiseBound(double bound) {
        incumbent.raiseBound(bound);
    }

    Incumbent incumbent() {
        return incumbent;
    }

    Tree tree() {
        return translation.toGraph(Objects.requireNonNull(incumbent.best()).tree());
    }

    void declareOptimal() {
        incumbent.raiseBound(incumbent.objective());
    }
}
