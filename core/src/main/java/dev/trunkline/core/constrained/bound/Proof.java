package dev.trunkline.core.constrained.bound;

import dev.trunkline.core.constrained.graph.BestSoFar;
import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.constrained.graph.ShadowPrices;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.solve.Budget;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;

/**
 * Branch and bound over Lagrangian relaxations, which can be paused and resumed. It takes the part with the least bound
 * first, so the bound rises all the time, even where no proof is in sight.
 */
public final class Proof {
    private static final Pricing.Effort AT_FIRST = new Pricing.Effort(0.1, 15);
    private static final Pricing.Effort LATER = new Pricing.Effort(0.03, 4);

    /** A part that loses this share of its arcs to the reduced costs is bounded again before it is divided. */
    private static final double WORTH_BOUNDING_AGAIN = 0.15;

    private static final long MOST_LAYERED_ARCS = 200_000;
    private static final double LAYERS_MUST_CLOSE = 0.25;

    /** Beyond this the newest part goes first, which keeps their number from growing. */
    private static final long MOST_BYTES_WAITING = 64 << 20;

    private record Part(Scope scope, double bound, ShadowPrices prices) {}

    private final RouteGraph graph;
    private final BestSoFar soFar;
    private final BiConsumer<RootedTree, ShadowPrices> listener;
    private final SplittableRandom random;
    private final PriorityQueue<Part> waiting = new PriorityQueue<>(Comparator.comparingDouble(Part::bound));
    private final Deque<Part> dive = new ArrayDeque<>();

    /** Zero for as long as parts are bounded without layers. */
    private int hopLimit;

    private int untriedHopLimit;

    /** The graph must hold all links. The listener hears of the relaxations' trees, which may break any constraint. */
    public Proof(
            RouteGraph graph,
            BestSoFar soFar,
            ShadowPrices first,
            BiConsumer<RootedTree, ShadowPrices> listener,
            SplittableRandom random) {
        this.graph = graph;
        this.soFar = soFar;
        this.listener = listener;
        this.random = random;
        boolean countsHops = graph.constraints.hasReach()
                && DoubleStream.of(graph.length).allMatch(length -> length > 0 && length == graph.length[0]);
        untriedHopLimit = countsHops && graph.length.length > 0
                ? (int) (graph.mostCable * (1 + Constraints.ROUNDING) / graph.length[0])
                : 0;
        waiting.add(new Part(Scope.whole(graph), Double.NEGATIVE_INFINITY, first));
    }

    /**
     * Takes up parts until the budget has spent so much in all.
     *
     * @throws InfeasibleException if it finds that there is no tree
     */
    public void run(long untilSpent, Budget budget) {
        while (budget.spent() < untilSpent && !budget.isExhausted() && !soFar.isOptimal()) {
            Part part = dive.isEmpty() ? waiting.poll() : dive.pop();
            if (part != null && part.bound < soFar.toBeat()) {
                boolean hasRoom = waiting.size() * (graph.size() / 4 + 256) < MOST_BYTES_WAITING;
                split(part, budget).forEach(hasRoom ? waiting::add : dive::push);
            }
            soFar.raiseBound(lowerBound());
        }
    }

    /** The parts' bounds hold only for trees that beat the best, so it caps them. */
    private double lowerBound() {
        double least = Math.min(soFar.toBeat(), waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.element().bound);
        return Math.min(least, dive.stream().mapToDouble(Part::bound).min().orElse(least));
    }

    private List<Part> split(Part part, Budget budget) {
        Scope scope = part.scope;
        budget.spend(graph.size() / 2 + 8L * scope.arcs.cardinality());
        if (!scope.tighten()) {
            return List.of();
        }
        Pricing pricing = price(part, hopLimit, budget);
        Relaxation.Result best = pricing.best;
        if (best.bound() >= soFar.toBeat()) {
            return List.of();
        }
        listener.accept(best.tree(), best.prices());
        Scope narrowed = scope.copy();
        pricing.relaxation.fix(best, soFar.toBeat(), narrowed, budget);
        if (!narrowed.tighten()) {
            return List.of();
        }
        Part same = new Part(narrowed, Math.max(part.bound, best.bound()), best.prices());
        boolean hasShrunk = narrowed.arcs.cardinality() < (1 - WORTH_BOUNDING_AGAIN) * scope.arcs.cardinality();
        if (budget.isExhausted() || hasShrunk || narrowed.root != scope.root || !narrowed.holds(best.tree())) {
            return List.of(same);
        }
        if (untriedHopLimit > 0
                && !best.tree().isSound()
                && (long) untriedHopLimit * narrowed.arcs.cardinality() <= MOST_LAYERED_ARCS) {
            return List.of(tryLayers(same, budget));
        }
        return new Branching(graph, narrowed, pricing)
                .split().stream()
                        .map(half -> new Part(half, same.bound, same.prices))
                        .toList();
    }

    private Pricing price(Part part, int hops, Budget budget) {
        Pricing.Effort effort = Double.isInfinite(part.bound) || hops != hopLimit ? AT_FIRST : LATER;
        return new Pricing(
                graph,
                soFar,
                new Relaxation(graph, part.scope, hops, random),
                part.prices,
                effort,
                lowerBound(),
                budget);
    }

    /** Layers make each step slower, so they are kept only if they close much of the gap. */
    private Part tryLayers(Part part, Budget budget) {
        int hops = untriedHopLimit;
        untriedHopLimit = 0;
        Pricing layered = price(part, hops, budget);
        // Where all prizes seem affordable, neither gives a bound, but only layers give trees within the reach.
        if (part.bound <= 0 || layered.best.bound() - part.bound > LAYERS_MUST_CLOSE * (soFar.toBeat() - part.bound)) {
            hopLimit = hops;
        }
        return new Part(
                part.scope,
                Math.max(part.bound, layered.best.bound()),
                hopLimit > 0 ? layered.best.prices() : part.prices);
    }
}
