package dev.trunkline.core.fibre.stage;

import dev.trunkline.core.fibre.bound.Relaxation;
import dev.trunkline.core.fibre.bound.Relaxations;
import dev.trunkline.core.fibre.graph.Draft;
import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.fibre.graph.NearestFirst;
import dev.trunkline.core.fibre.graph.PathForest;
import dev.trunkline.core.fibre.graph.Weights;
import dev.trunkline.core.fibre.local.Plant;
import dev.trunkline.core.fibre.local.Scale;
import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.solve.Budget;
import dev.trunkline.core.solve.Buildout;
import dev.trunkline.core.solve.Staging;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fibre network is built by digging trenches and connecting premises, each to the sites that it keeps for good. */
public final class FibreStaging implements Staging {
    @Override
    public IntStream servable(Instance instance) {
        // Under a coverage, premises with no prize are wanted too.
        FibreGraph graph = new FibreGraph(instance.withTerms(instance.terms().with(Constraints.COVERAGE, 1)));
        NearestFirst search = new NearestFirst(graph);
        return IntStream.of(graph.premises)
                .filter(premises -> search.siteFor(premises, graph.shortest.distance(), edge -> graph.metres[edge])
                        != FibreGraph.NONE);
    }

    @Override
    public @Nullable Buildout buildout(Instance instance, Solution first, Solution second, SplittableRandom random) {
        FibreGraph graph = new FibreGraph(instance);
        Draft kept = Draft.of(graph, first);
        Draft added = Draft.of(graph, second);
        Draft both = new Draft(
                forestOf(graph, first, added.parentEdge()),
                either(kept.terminalOf(), added.terminalOf()),
                either(kept.cabinetOf(), added.cabinetOf()));
        // The plant gives up the premises that the joined trenches take too far.
        Plant plant = new Plant(graph, both, Scale.plain(graph));
        return plant.servesAllRequired() ? new Connections(graph, plant.toDraft()) : null;
    }

    @Override
    public Relaxed relaxed(Instance instance, Solution typical, double weightOfPrizes, Budget budget) {
        FibreGraph graph = new FibreGraph(instance);
        Relaxations relaxations = new Relaxations(graph);
        Relaxation relaxation = Objects.requireNonNullElseGet(
                graph.premises.length == 0
                        ? null
                        : relaxations.byShares(typical, new Weights(weightOfPrizes, 0), budget),
                relaxations::simple);
        return (weight, seed, share) -> relaxation.bound(new Weights(weight, 0), seed, share, proved -> {});
    }

    private static int[] forestOf(FibreGraph graph, Solution first, int[] otherEdges) {
        double[] weight = new double[graph.edgeCount()];
        Arrays.fill(weight, Double.POSITIVE_INFINITY);
        IntStream.of(otherEdges)
                .filter(edge -> edge != FibreGraph.NONE)
                .forEach(edge -> weight[edge] = Math.max(Double.MIN_NORMAL, graph.trench[edge]));
        IntStream.of(first.tree().edges()).forEach(edge -> weight[edge] = 0);
        return PathForest.grow(graph.adjacency, graph.offices, edge -> weight[edge])
                .parentEdge();
    }

    private static int[] either(int[] preferred, int[] other) {
        return IntStream.range(0, preferred.length)
                .map(node -> preferred[node] == FibreGraph.NONE ? other[node] : preferred[node])
                .toArray();
    }
}
