package dev.trunkline.core.directed;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.ScoredSolution;
import java.util.BitSet;

/** Between an instance and the graph that the algorithms solve. Arcs are given by their {@link Digraph#source} index. */
interface Translation {
    static Translation of(Instance instance) {
        return instance.points() == null ? new ArcTranslation(instance) : new PointTranslation(instance);
    }

    Digraph graph();

    /** The instance's tree of these arcs, with its objective. */
    ScoredSolution solution(int[] arcs, String algorithm);

    /** The arcs that a tree of the instance runs along. */
    BitSet arcsAlong(Tree tree);
}
