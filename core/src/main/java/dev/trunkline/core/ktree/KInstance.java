package dev.trunkline.core.ktree;

import dev.trunkline.core.graph.CompensatedSum;
import dev.trunkline.core.ktree.model.KTreeKind;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.PrizeInstance;
import dev.trunkline.core.solve.Scoreboard;
import java.util.Objects;

/** Translates between a k-tree instance and a graph in which one tree is wanted. Prizes play no part. */
final class KInstance implements Scoreboard.Form<Tree> {
    private final PrizeInstance merged;
    private final Instance instance;
    private final Edges edges;

    KInstance(Instance instance) {
        Nodes nodes = instance.nodes();
        PointSet points = instance.points();
        this.instance = instance;
        edges = points == null ? instance.edges() : PointLinks.of(instance, points);
        Nodes unprized = new Nodes(nodes.ids(), new double[nodes.count()], nodes.flags(), null);
        merged = new PrizeInstance(new Instance(instance.terms(), unprized, edges));
    }

    int k() {
        return (int) instance.terms().number(KTreeKind.K);
    }

    PrizeGraph graph() {
        return merged.graph();
    }

    void checkConnected() {
        merged.checkFeasible();
    }

    @Override
    public double objective(Tree tree) {
        return KGraph.sum(graph().cost(), tree.edges());
    }

    @Override
    public Tree toInstance(Tree tree) {
        Tree forest = merged.toInstance(tree);
        return instance.points() == null ? forest : PointLinks.asLinks(instance.nodes(), edges, forest);
    }

    /** Among points only the nodes carry over, since the graph may lack the tree's links. */
    @Override
    public Tree fromInstance(Tree tree) {
        return merged.fromInstance(tree);
    }

    static double objectiveOf(Instance instance, Tree tree) {
        CompensatedSum sum = new CompensatedSum();
        for (int edge : tree.edges()) {
            sum.add(instance.edges().costToBuild(edge));
        }
        int[] links = tree.links();
        for (int i = 0; i < links.length; i += 2) {
            sum.add(Objects.requireNonNull(instance.nodes().coordinates()).distance(links[i], links[i + 1]));
        }
        return sum.value();
    }
}
