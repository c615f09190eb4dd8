package dev.trunkline.core.directed;

import dev.trunkline.core.exact.BranchAndBound;
import dev.trunkline.core.exact.Dual;
import dev.trunkline.core.exact.DualAscent;
import dev.trunkline.core.exact.ReducedCostFixing;
import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.exact.Subproblem;
import dev.trunkline.core.solve.Budget;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The trees of a graph that obey some decisions. To split it, the graph is reduced, bounded by dual ascent, and
 * searched along the dual's free arcs. While the reduced costs remove enough it is only tightened. Then, if it has
 * fallen apart, all parts but the largest are solved by themselves; if not, it tries {@link CostSharing}, and last branches on a node being in or out.
 */
final class DirectedSubproblem implements Subproblem {
    private static final double WORTH_SHARING = 0.3;
    private static final double LEAST_DOUBT = 1e-3;
    private static final double WORTH_TIGHTENING = 0.1;

    private final BestArborescence best;
    private final SplittableRandom random;
    private final Digraph unreduced;
    private final Restriction decisions;
    private double lowerBound;
    private boolean sharingPays;
    private @Nullable CostSharing sharing;
    private @Nullable Arborescence guide;

    DirectedSubproblem(
            BestArborescence best, SplittableRandom random, Digraph graph, Restriction decisions, boolean sharingPays) {
        this.sharingPays = sharingPays;
        this.best = best;
        this.random = random;
        this.unreduced = graph;
        this.decisions = decisions;
    }

    @Override
    public double lowerBound() {
        return lowerBound;
    }

    @Override
    public List<Subproblem> split(Budget budget) {
        budget.spend(unreduced.size());
        Digraph graph = Reduction.of(unreduced, decisions, budget);
        if (graph == null) {
            return List.of();
        }
        if (IntStream.range(0, graph.nodeCount()).allMatch(graph::isRequired)) {
            best.offer(MinimumArborescence.spanning(graph, node -> true));
            return List.of();
        }
        Restriction learnt = Restriction.none();
        Dual ascended = DualAscent.run(graph.in(), graph.prize(), Digraph.ROOT, random, budget);
        learn(graph, ascended, learnt, budget);
        if (mustBranch(graph, learnt, budget)) {
            Restriction solved = solveSmallerParts(graph, budget);
            if (solved != null) {
                return List.of(child(graph, solved));
            }
            if (sharingPays) {
                shareCosts(graph, graph.forfeited() + ascended.total(), learnt, budget);
            }
        }
        if (mustBranch(graph, learnt, budget)) {
            return branch(graph, ascended, learnt);
        }
        return isSettled() ? List.of() : List.of(child(graph, learnt));
    }

    private boolean isSettled() {
        return lowerBound >= best.objective();
    }

    private boolean mustBranch(Digraph graph, Restriction learnt, Budget budget) {
        return !isSettled()
                && !budget.isExhausted()
                && learnt.droppedEdges().cardinality() < WORTH_TIGHTENING * graph.arcCount();
    }

    private Subproblem child(Digraph graph, Restriction childDecisions) {
        DirectedSubproblem child = new DirectedSubproblem(best, random, graph, childDecisions, sharingPays);
        child.lowerBound = lowerBound;
        return child;
    }

    /** The slower bound is tried again below this part only if it closes enough of the gap that dual ascent leaves. */
    private void shareCosts(Digraph graph, double ascentBound, Restriction learnt, Budget budget) {
        sharing = CostSharing.of(graph, budget);
        CostSharing relaxation = sharing;
        if (relaxation == null) {
            sharingPays = false;
            return;
        }
        Dual shared = relaxation.dual(best.objective() - graph.forfeited(), random, budget);
        best.offer(Descent.improve(
                PathGrowth.by(graph, arc -> graph.cost(arc) * (1 - relaxation.built(arc)), budget), budget));
        learn(graph, shared, learnt, budget);
        double gain = graph.forfeited() + shared.total() - ascentBound;
        sharingPays = budget.isExhausted() || gain >= WORTH_SHARING * (best.objective() - ascentBound);
    }

    private void learn(Digraph graph, Dual dual, Restriction learnt, Budget budget) {
        double bound = graph.forfeited() + dual.total();
        lowerBound = Math.max(lowerBound, best.roundUp(bound));
        if (isSettled() || budget.isExhausted()) {
            return;
        }
        Arborescence tree = PathGrowth.fromDual(graph, dual, budget);
        // A descent costs more than the rest of the split, so it is kept for trees that come close.
        if (tree.objective() - best.objective() < best.objective() - lowerBound) {
            tree = Descent.improve(tree, budget);
        }
        best.offer(tree);
        guide = guide == null || tree.objective() < guide.objective() ? tree : guide;
        ReducedCostFixing.directed(graph.in(), graph.out(), graph.prize())
                .restrict(dual, Digraph.ROOT, best.toBeat() - graph.forfeited(), learnt);
        budget.spend(4 * graph.size());
    }

    /** Decisions that fix a best tree in each part but the largest, or null if only one part is left to solve. */
    private @Nullable Restriction solveSmallerParts(Digraph graph, Budget budget) {
        List<Digraph> parts = graph.asSource().parts().stream()
                .filter(part ->
                        !IntStream.range(0, part.nodeCount()).allMatch(part::isRequired) && part.nodeCount() > 2)
                .sorted(Comparator.comparingLong(Digraph::size))
                .toList();
        if (parts.size() < 2) {
            return null;
        }
        Restriction fixed = Restriction.none();
        for (Digraph part : parts.subList(0, parts.size() - 1)) {
            BestArborescence bestOfPart = new BestArborescence(PathGrowth.byCost(part.asSource(), budget));
            BranchAndBound search = bestOfPart.toProve(random);
            search.run(budget);
            if (!search.isFinished()) {
                break;
            }
            IntStream.of(part.source()).forEach(fixed.droppedEdges()::set);
            for (int arc : bestOfPart.tree().in(part).sourceArcs()) {
                fixed.droppedEdges().clear(arc);
                fixed.requiredNodes().set(graph.head()[arc]);
            }
        }
        return fixed;
    }

    /** How near the relaxation comes to building half of a node; without one, whether the best tree here forks there. */
    private double doubt(Digraph graph, int node, int[] children) {
        if (sharing == null) {
            return children[node] > 1 ? 1 : 0;
        }
        double built = IntStream.range(graph.firstInto(node), graph.endInto(node))
                .mapToDouble(sharing::built)
                .sum();
        return Math.max(0, built * (1 - built));
    }

    /** On the undecided node that the most cuts enclose, and that is most in {@link #doubt}. */
    private List<Subproblem> branch(Digraph graph, Dual dual, Restriction learnt) {
        int[] children = Objects.requireNonNull(guide).childCounts();
        int chosen = Digraph.NONE;
        double bestScore = -1;
        for (int node = 1; node < children.length; node++) {
            double score = dual.enclosing()[node] * (LEAST_DOUBT + doubt(graph, node, children));
            if (score > bestScore && !graph.isRequired(node) && !learnt.isDecided(node)) {
                chosen = node;
                bestScore = score;
            }
        }
        if (chosen == Digraph.NONE) {
            return List.of(child(graph, learnt));
        }
        Restriction without = learnt.copy();
        without.droppedNodes().set(chosen);
        learnt.requiredNodes().set(chosen);
        return List.of(child(graph, learnt), child(graph, without));
    }
}
