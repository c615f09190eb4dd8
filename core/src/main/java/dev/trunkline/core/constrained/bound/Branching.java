package dev.trunkline.core.constrained.bound;

import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.ShadowPrices;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Divides a scope in two where its relaxation errs most. The bound at the best prices is that of a mixture of a lean
 * tree and a rich one, so a district that only the rich one serves is either touched or left alone. A path beyond the
 * reach, or a detour that many cables take, is decided by an arc. What the dual ascent itself leaves is decided by a
 * node at which the tree forks.
 */
final class Branching {
    private static final int NONE = RouteGraph.NONE;

    /** The relaxation's tree is not its best, so only about this share of their gap is the ascent's. */
    private static final double ASCENT_SHARE = 0.5;

    private final RouteGraph graph;
    private final Scope scope;
    private final Pricing pricing;
    private final Relaxation.Result best;
    private final RootedTree tree;

    Branching(RouteGraph graph, Scope scope, Pricing pricing) {
        this.graph = graph;
        this.scope = scope;
        this.pricing = pricing;
        best = pricing.best;
        tree = best.tree();
    }

    /** Gives no parts if the scope holds no tree but that of the relaxation. */
    List<Scope> split() {
        if (scope.root == NONE) {
            return byNode(tree.root());
        }
        int tooLong = tree.isSound() ? NONE : longestWayRound();
        if (tooLong != NONE) {
            return byArc(tree.arcInto(tooLong));
        }
        double[] load = tree.loads();
        IntToDoubleFunction unpaid = node -> best.prices().perSpend(graph)
                * (load[node] - 1)
                * pricing.relaxation.relaxed().detour(tree.arcInto(node));
        double error = Math.max(0, ASCENT_SHARE * (best.prices().value(graph, best.outcome()) - best.bound()));
        int detour = graph.hasCables
                ? highest(tree, node -> scope.isOpen(node) ? unpaid.applyAsDouble(node) : 0, error)
                : NONE;
        List<Scope> parts = pricing.lean == null || pricing.rich == null
                ? List.of()
                : byDistrict(pricing.lean, pricing.rich, detour == NONE ? error : unpaid.applyAsDouble(detour));
        if (!parts.isEmpty()) {
            return parts;
        }
        return detour == NONE ? byShape() : byArc(tree.arcInto(detour));
    }

    /** The node whose arc does most to take others beyond the reach. */
    private int longestWayRound() {
        double[] least = scope.paths(graph.length).distance();
        double[] beyond = tree.subtreeSums(node -> tree.depth(node) > graph.mostCable ? 1 : 0);
        return highest(node -> scope.isOpen(node)
                ? Math.sqrt(beyond[node]) * (least[tree.parent(node)] + graph.length[tree.arcInto(node)] - least[node])
                : 0);
    }

    /** The node below the root with the highest score above zero. */
    private int highest(IntToDoubleFunction score) {
        return highest(tree, score, 0);
    }

    private static int highest(RootedTree among, IntToDoubleFunction score, double floor) {
        int highest = NONE;
        double most = floor;
        for (int i = 1; i < among.topDown().length; i++) {
            double value = score.applyAsDouble(among.topDown()[i]);
            if (value > most) {
                most = value;
                highest = among.topDown()[i];
            }
        }
        return highest;
    }

    /** The district is the branch that gains most, with all that lies nearer to it than to the rest of the two trees. */
    private List<Scope> byDistrict(RootedTree lean, RootedTree rich, double leastGain) {
        ShadowPrices prices = best.prices();
        double[] gain = rich.subtreeSums(node ->
                lean.holds(node) ? 0 : prices.worth(graph, node) - prices.perSpend(graph) * rich.ownSpend(node));
        int top = highest(
                rich,
                node -> lean.holds(node) || scope.required.get(node)
                        ? Double.NEGATIVE_INFINITY
                        : gain[node] + prices.perSpend(graph) * rich.ownSpend(node),
                leastGain);
        if (top == NONE) {
            return List.of();
        }
        BitSet district = districtBelow(top, lean, rich);
        if (district.intersects(scope.required) || scope.groups.contains(district)) {
            return List.of();
        }
        Scope touching = scope.copy();
        Scope avoiding = scope.copy();
        touching.groups.add(district);
        avoiding.nodes.andNot(district);
        return List.of(touching, avoiding);
    }

    private BitSet districtBelow(int top, RootedTree lean, RootedTree rich) {
        BitSet district = new BitSet();
        BitSet seen = new BitSet();
        IntArrayList queue = new IntArrayList();
        for (int node : rich.topDown()) {
            district.set(
                    node,
                    !lean.holds(node) && (node == top || (node != rich.root() && district.get(rich.parent(node)))));
        }
        scope.nodes.stream()
                .filter(node -> lean.holds(node) || rich.holds(node))
                .forEach(queue::add);
        queue.forEach(seen::set);
        for (int i = 0; i < queue.size(); i++) {
            int node = queue.getInt(i);
            for (int in = graph.start[node]; in < graph.start[node + 1]; in++) {
                int next = graph.tail[in];
                if (scope.arcs.get(graph.twin[in]) && !seen.get(next)) {
                    seen.set(next);
                    district.set(next, district.get(node));
                    queue.add(next);
                }
            }
        }
        return district;
    }

    private List<Scope> byShape() {
        int[] children = new int[graph.nodeCount];
        IntStream.of(tree.topDown()).skip(1).forEach(node -> children[tree.parent(node)]++);
        double[] below = tree.subtreeSums(node -> graph.wanted[node] ? 1 : 0);
        int fork = highest(node -> scope.required.get(node) ? 0 : (1 + children[node]) * Math.log(2 + below[node]));
        if (fork != NONE) {
            return byNode(fork);
        }
        int open = highest(node -> scope.isOpen(node) ? 1 + children[node] : 0);
        if (open != NONE) {
            return byArc(tree.arcInto(open));
        }
        int outside = scope.nodes.stream()
                .filter(node -> !scope.required.get(node))
                .findFirst()
                .orElse(NONE);
        return outside == NONE ? List.of() : byNode(outside);
    }

    private List<Scope> byNode(int node) {
        Scope with = scope.copy();
        Scope without = scope.copy();
        with.required.set(node);
        without.nodes.clear(node);
        return List.of(with, without);
    }

    private List<Scope> byArc(int arc) {
        Scope with = scope.copy();
        Scope without = scope.copy();
        with.force(arc);
        without.arcs.clear(arc);
        return List.of(with, without);
    }
}
