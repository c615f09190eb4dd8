package dev.trunkline.core.directed;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Scoreboard;

/** Between an instance and the graph that the algorithms solve. Arcs are given by their {@link Digraph#source} index. */
interface Translation extends Scoreboard.Form<int[]> {
    static Translation of(Instance instance) {
        return instance.points() == null ? new ArcTranslation(instance) : new PointTranslation(instance);
    }

    Digraph graph();

    /** The arcs that a tree of the instance runs along. */
    @Override
    int[] fromInstance(Tree tree);
}
