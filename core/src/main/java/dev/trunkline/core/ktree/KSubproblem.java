package dev.trunkline.core.ktree;

import dev.trunkline.core.exact.Dual;
import dev.trunkline.core.exact.DualAscent;
import dev.trunkline.core.exact.Restriction;
import dev.trunkline.core.exact.Subproblem;
import dev.trunkline.core.graph.UnionFind;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.prize.local.Constructions;
import dev.trunkline.core.prize.tree.PrizeGraph;
import dev.trunkline.core.prize.tree.SortedGraph;
import dev.trunkline.core.solve.Budget;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The k-trees of a graph that obey a restriction. They are bounded by dual ascent on a {@link SizePricing}, whose
 * multiplier climbs from the parent's. Every dual on the way rules out nodes and edges by its reduced costs. While that
 * removes enough the part is only tightened; then it branches on a node being in or out.
 */
final class KSubproblem implements Subproblem {
    private static final int ASCENTS_BEFORE_BRANCHING = 16;
    private static final int ASCENTS_IN_A_BRANCH = 4;
    /** Shares of the mean cost of the best tree's edges. */
    private static final double FIRST_STRIDE = 0.2;

    private static final double STRIDE_IN_A_BRANCH = 0.06;
    private static final double WORTH_TIGHTENING = 0.1;

    private final Proof proof;
    private final KGraph unrestricted;
    private final Restriction restriction;
    private final boolean inBranch;
    private double multiplier;
    private double lowerBound;
    private @Nullable Tree guide;

    KSubproblem(Proof proof, KGraph graph, double multiplier) {
        this(proof, graph, Restriction.none(), multiplier, 0, false);
    }

    private KSubproblem(
            Proof proof,
            KGraph graph,
            Restriction restriction,
            double multiplier,
            double lowerBound,
            boolean inBranch) {
        this.proof = proof;
        this.unrestricted = graph;
        this.restriction = restriction;
        this.multiplier = multiplier;
        this.lowerBound = lowerBound;
        this.inBranch = inBranch;
    }

    @Override
    public double lowerBound() {
        return lowerBound;
    }

    @Override
    public List<Subproblem> split(Budget budget) {
        budget.spend(4 * unrestricted.sorted().size());
        KGraph restricted = unrestricted.restricted(restriction);
        KGraph graph = restricted == null ? null : SizeReductions.apply(restricted, proof.toBeat());
        if (graph == null) {
            return List.of();
        }
        if (graph.nodeCount() == graph.treeSize()) {
            proof.offer(graph, new Fitting(graph).fit(new int[] {0}, budget));
            return List.of();
        }
        Restriction learnt = Restriction.none();
        int root = root(graph);
        bound(graph, root, learnt, budget);
        if (isSettled()) {
            return List.of();
        }
        int node = budget.isExhausted() || removedShare(graph.graph(), learnt) >= WORTH_TIGHTENING
                ? -1
                : branchingNode(graph, root, learnt);
        if (node < 0) {
            return List.of(child(graph, learnt, inBranch));
        }
        Restriction without = learnt.copy();
        without.droppedNodes().set(node);
        learnt.requiredNodes().set(node);
        return List.of(child(graph, learnt, true), child(graph, without, true));
    }

    private Subproblem child(KGraph graph, Restriction decisions, boolean branched) {
        return new KSubproblem(proof, graph, decisions, multiplier, lowerBound, branched);
    }

    private boolean isSettled() {
        return lowerBound >= proof.best();
    }

    /** A required node, or else the one with the most edges that are worth their cost. */
    private int root(KGraph graph) {
        int[] required = graph.requiredNodes();
        if (required.length > 0) {
            return required[proof.random().nextInt(required.length)];
        }
        PrizeGraph plain = graph.graph();
        UnionFind clusters = new UnionFind(graph.nodeCount());
        double[] worth = new double[graph.nodeCount()];
        for (int edge = 0; edge < plain.edgeCount() && plain.cost()[edge] <= multiplier; edge++) {
            clusters.union(plain.from()[edge], plain.to()[edge]);
            worth[plain.from()[edge]] += multiplier - plain.cost()[edge];
            worth[plain.to()[edge]] += multiplier - plain.cost()[edge];
        }
        int best = 0;
        for (int node = 1; node < worth.length; node++) {
            if (worth[node] * clusters.sizeOf(node) > worth[best] * clusters.sizeOf(best)) {
                best = node;
            }
        }
        return best;
    }

    /** The bound is nearly concave in the multiplier, so a stride that fails is reversed and shortened. */
    private void bound(KGraph graph, int root, Restriction learnt, Budget budget) {
        int[] twinSlots = graph.sorted().twinSlots();
        double scale = Math.max(Math.abs(multiplier), proof.best() / graph.k());
        double stride = scale
                * (inBranch ? STRIDE_IN_A_BRANCH : FIRST_STRIDE)
                * proof.random().nextDouble(0.5, 1.5);
        Ascent best = ascend(graph, root, multiplier, twinSlots, learnt, budget);
        int ascents = inBranch ? ASCENTS_IN_A_BRANCH : ASCENTS_BEFORE_BRANCHING;
        for (int i = 1; i < ascents && !isSettled() && !budget.isExhausted(); i++) {
            Ascent next = ascend(graph, root, multiplier + stride, twinSlots, learnt, budget);
            if (next.bound() > best.bound()) {
                best = next;
                multiplier = proof.allowed(multiplier + stride);
                stride *= 1.3;
            } else {
                stride *= -0.6;
            }
        }
        if (!isSettled() && !budget.isExhausted()) {
            Tree collected = Constructions.fromDual(best.pricing().sorted(), twinSlots, best.dual(), root, budget);
            guide = new Fitting(graph).fitAndPolish(collected.nodes(), budget);
            proof.offer(graph, guide);
            lowerBound = proof.roundUp(lowerBound);
        }
    }

    private record Ascent(SizePricing pricing, Dual dual, double bound) {}

    private Ascent ascend(KGraph graph, int root, double trial, int[] twinSlots, Restriction learnt, Budget budget) {
        SizePricing pricing = SizePricing.of(graph, proof.allowed(trial), 1);
        SortedGraph priced = pricing.sorted();
        Dual dual = DualAscent.run(priced.arcs(), priced.graph().prize(), root, proof.random(), budget);
        double bound = dual.bound(priced.graph().prize(), root) - pricing.constant();
        lowerBound = Math.max(lowerBound, proof.roundUp(bound));
        if (!isSettled()) {
            priced.fixing(twinSlots).restrict(dual, root, proof.toBeat() + pricing.constant(), learnt);
            budget.spend(4 * priced.size());
        }
        return new Ascent(pricing, dual, bound);
    }

    private static double removedShare(PrizeGraph graph, Restriction learnt) {
        int removed = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            removed += learnt.allows(edge, graph.from()[edge], graph.to()[edge]) ? 0 : 1;
        }
        return (double) removed / graph.edgeCount();
    }

    /** The root while none is required; then the undecided node with most edges in the guide. -1 if all are decided. */
    private int branchingNode(KGraph graph, int root, Restriction learnt) {
        PrizeGraph plain = graph.graph();
        if (!plain.isRequired(root)) {
            return learnt.isDecided(root) ? -1 : root;
        }
        int[] treeDegree = new int[graph.nodeCount()];
        for (int edge : guide == null ? new int[0] : guide.edges()) {
            treeDegree[plain.from()[edge]]++;
            treeDegree[plain.to()[edge]]++;
        }
        return IntStream.range(0, treeDegree.length)
                .filter(node -> !plain.isRequired(node) && !learnt.isDecided(node))
                .boxed()
                .max(Comparator.comparingLong(
                        node -> (long) treeDegree[node] << 32 | graph.sorted().degree(node)))
                .orElse(-1);
    }
}
