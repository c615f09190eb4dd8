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
import java.util.Objects;

/** Translates between a k-tree instance and a graph in which one tree is wanted. Prizes play no part. */
final class KInstance {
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

    Tree toInstance(Tree tree) {
        Tree forest = merged.toInstance(tree);
        return instance.points() == null ? forest : PointLinks.asLinks(instance.nodes(), edges, forest);
    }

    /** The nodes in the graph of the instance's tree. */
    int[] nodesOf(Tree tree) {
        return merged.toGraph(tree).nodes();
    }

    static double objective(Instance instance, Tree tree) {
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
