package dev.trunkline.core.constrained;

import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.ShortestPaths;
import dev.trunkline.core.constrained.graph.TreeForm;
import dev.trunkline.core.constrained.local.Growth;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Buildout;
import dev.trunkline.core.solve.Staging;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A tree is built node by node, and each node has a price of its own. */
record TreeStaging(Function<Instance, RouteGraph> graphOf) implements Staging {
    @Override
    public IntStream servable(Instance instance) {
        RouteGraph graph = graphOf.apply(instance);
        int root = graph.root == RouteGraph.NONE ? Feasibility.inMostPopulousPiece(graph) : graph.root;
        double[] distance =
                ShortestPaths.from(graph, root, graph.length, arc -> true).distance();
        return IntStream.range(0, graph.nodeCount)
                .filter(node -> graph.prize[node] > 0 || graph.homes[node] > 0)
                .filter(node -> Double.isFinite(distance[node]) && graph.isInReach(node));
    }

    @Override
    public @Nullable Buildout buildout(Instance instance, Solution first, Solution second, SplittableRandom random) {
        RouteGraph graph = graphOf.apply(instance);
        TreeForm form = new TreeForm(graph);
        RootedTree base = form.fromInstance(first.tree());
        if (instance.nodes().roots().length == 0) {
            base = base.hungFrom(startIn(base, graph, random));
        }
        IntPredicate isKept = form.arcsOf(second.tree());
        // Even a free link must lose against a kept one.
        Growth.Style style = new Growth.Style(
                arc -> isKept.test(arc) ? 0 : Math.max(Double.MIN_NORMAL, graph.trench[arc] + graph.cable[arc]), 0, 0);
        RootedTree whole = Growth.extend(graph, base, style, Budget.unlimited()).trimmed();
        return whole.isSound() ? new NodeByNode(graph, whole) : null;
    }

    /** With no root, building may start at any node that is wanted. */
    private static int startIn(RootedTree tree, RouteGraph graph, SplittableRandom random) {
        int[] wanted =
                IntStream.of(tree.topDown()).filter(node -> graph.wanted[node]).toArray();
        return wanted.length == 0 ? tree.root() : wanted[random.nextInt(wanted.length)];
    }

    private static final class NodeByNode implements Buildout {
        private final RouteGraph graph;
        private final RootedTree whole;
        private final int[] stepOf;
        private final double[] price;
        private final List<Step> steps = new ArrayList<>();

        NodeByNode(RouteGraph graph, RootedTree whole) {
            this.graph = graph;
            this.whole = whole;
            stepOf = new int[graph.nodeCount];
            price = IntStream.of(whole.topDown()).mapToDouble(whole::ownSpend).toArray();
            for (int node : whole.topDown()) {
                stepOf[node] = steps.size();
                steps.add(new Step(
                        node == whole.root() ? NONE : stepOf[whole.parent(node)],
                        graph.wanted[node] ? node : NONE,
                        graph.prize[node],
                        graph.homes[node],
                        graph.required[node],
                        whole.ownSpend(node)));
            }
        }

        @Override
        public List<Step> steps() {
            return steps;
        }

        @Override
        public Solution solution(IntPredicate isTaken) {
            return new Solution(new TreeForm(graph).toInstance(whole.keeping(node -> isTaken.test(stepOf[node]))));
        }

        @Override
        public Ledger open() {
            return new Ledger() {
                private double spend;

                @Override
                public boolean take(int step, double mostSpend) {
                    boolean fits = spend + price[step] <= mostSpend;
                    spend += fits ? price[step] : 0;
                    return fits;
                }

                @Override
                public double spend() {
                    return spend;
                }

                @Override
                public long work() {
                    return price.length;
                }
            };
        }
    }
}
