package dev.trunkline.core.fibre;

import dev.trunkline.core.fibre.equip.Equipping;
import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.PathForest;
import dev.trunkline.core.fibre.graph.PriceSteps;
import dev.trunkline.core.fibre.graph.TrenchProblem;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.fibre.local.Scale;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a design in stages: the trenches for some price of cable, and then the equipment on them. */
final class Construction {
    /** A home pays somewhat more than its least share, since equipment is seldom full and its fibre costs too. */
    private static final double SHARE_FACTOR = 1.35;

    /** About what equipping costs in units of work. */
    static final long WORK_OF_A_NODE = 200;

    private static final double TRENCH_SHARE = 0.8;

    private final FibreGraph graph;
    private final Weights weights;
    private final Scale scale;

    /** The weights choose the customers, and the scale goes to the plants. */
    Construction(FibreGraph graph, Weights weights, Scale scale) {
        this.weights = weights;
        this.scale = scale;
        this.graph = graph;
    }

    /** Null if no forest was found that serves the required premises. */
    @Nullable
    Plant build(double cablePrice, long seed, Budget budget) {
        double perHome = SHARE_FACTOR * graph.prices.leastShareOfHome();
        double[] charges = IntStream.of(graph.premises)
                .mapToDouble(premises -> perHome * graph.homes[premises])
                .toArray();
        TrenchProblem trenches = new TrenchProblem(graph, weights, charges, edge -> graph.priceOf(edge, cablePrice));
        Tree tree = Objects.requireNonNull(trenches.solve(seed, budget.share(TRENCH_SHARE), unused -> {})
                        .best())
                .tree();
        int[] forest = Draft.spanningForest(graph, tree.edges());
        int[] forRequired = ReachRepair.apply(graph, forest, graph::isRequired);
        BitSet chosen = new BitSet();
        IntStream.of(tree.nodes()).forEach(chosen::set);
        int[] forChosen = ReachRepair.apply(graph, forRequired, chosen::get);
        Plant plant = equip(forChosen);
        if (!Arrays.equals(forChosen, forRequired) && (plant == null || !budget.isExhausted())) {
            plant = cheaper(plant, equip(forRequired));
        }
        return plant != null ? plant : equip(graph.shortest.parentEdge());
    }

    /** Tries forests of short paths at random, for when no other can be equipped. Null if the budget ends first. */
    @Nullable
    Plant buildAtRandom(SplittableRandom random, Budget budget) {
        Plant plant = null;
        while (plant == null && !budget.isExhausted()) {
            double[] weight = DoubleStream.of(graph.metres)
                    .map(metres -> (metres + 1) * Math.exp(6 * random.nextDouble()))
                    .toArray();
            int[] forest = PathForest.grow(graph.adjacency, graph.offices, edge -> weight[edge])
                    .parentEdge();
            plant = equip(ReachRepair.apply(graph, forest, graph::isRequired));
            budget.spend(WORK_OF_A_NODE * graph.nodeCount());
        }
        return plant;
    }

    @Nullable
    Plant equip(int[] forest) {
        return plantOf(new Equipping(graph, forest)
                .equip(weights, SHARE_FACTOR * graph.prices.cabinet().leastShare()));
    }

    /** The same trenches and terminals, with their cabinets placed anew. */
    @Nullable
    Plant withNewCabinets(Draft draft, PriceSteps price) {
        return plantOf(new Equipping(graph, draft.parentEdge()).placeCabinets(draft.terminalOf(), price));
    }

    private @Nullable Plant plantOf(@Nullable Draft draft) {
        Plant plant = draft == null ? null : new Plant(graph, draft, scale);
        return plant != null && plant.servesAllRequired() ? plant : null;
    }

    static @Nullable Plant cheaper(@Nullable Plant one, @Nullable Plant other) {
        return one == null || (other != null && other.cost() < one.cost()) ? other : one;
    }
}
