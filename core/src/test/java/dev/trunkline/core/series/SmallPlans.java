package dev.trunkline.core.series;

import dev.trunkline.core.constrained.Trials;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Small random instances of each problem, and every design that they have. */
final class SmallPlans {
    static final SolveOptions OPTIONS =
            SolveOptions.of(SolveOptions.AUTO).withThreads(1).withWorkLimit(600_000);

    record Costed(Solution solution, Costing costing, boolean finished) {}

    private SmallPlans() {}

    static Instance of(String problem, SplittableRandom random) {
        return switch (problem) {
            case "fibre" -> fibre(random.nextInt(3, 5), 2, random);
            case "points" -> Trials.points(random, random.nextInt(2, 6));
            default -> Trials.graph(random, problem.equals("cable-trench"));
        };
    }

    static Instance fibre(int count, int mostPremises, SplittableRandom random) {
        InstanceBuilder builder = new InstanceBuilder();
        builder.addNode("n0", 0, Nodes.ROOT);
        int premises = 0;
        for (int node = 1; node < count; node++) {
            boolean isPremises = premises < mostPremises && random.nextInt(3) > 0;
            builder.addNode(
                    "n" + node,
                    isPremises ? random.nextInt(30_000) : 0,
                    isPremises && random.nextInt(4 * mostPremises) == 0 ? Nodes.REQUIRED : 0);
            if (isPremises) {
                builder.setHomes(node, random.nextInt(1, 20));
                premises++;
            }
        }
        for (int edge = 1; edge <= count + count / 5; edge++) {
            int from = edge < count ? edge : random.nextInt(1, count);
            builder.addEdge(
                    null,
                    "n" + from,
                    "n" + random.nextInt(Math.max(0, from - 4), from),
                    random.nextInt(4000),
                    random.nextInt(5, 120),
                    random.nextInt(8) == 0 ? Edges.BUILT : Edges.OPEN);
        }
        return builder.build(Terms.of(FibreKind.FIBRE));
    }

    /** Also those that leave out what is required. */
    static List<Costed> designs(Instance instance) {
        Verifier verifier = Problems.verifier(instance);
        List<List<Layer>> placements =
                instance.problem().layers().isEmpty() ? List.of(List.of()) : placements(instance.nodes());
        List<Costed> designs = new ArrayList<>();
        for (Tree tree : Trials.trees(instance)) {
            for (List<Layer> layers : placements) {
                Solution solution = new Solution(tree, layers);
                Verdict verdict = verifier.checkUnfinished(solution);
                if (verdict.valid()) {
                    designs.add(new Costed(
                            solution,
                            verdict.costing(),
                            verifier.check(solution).valid()));
                }
            }
        }
        return designs;
    }

    private static List<List<Layer>> placements(Nodes nodes) {
        int[] premises = IntStream.range(0, nodes.count())
                .filter(node -> nodes.homes(node) > 0)
                .toArray();
        List<List<Layer>> all = new ArrayList<>();
        for (int subset = 0; subset < 1 << premises.length; subset++) {
            int[] served = BitSet.valueOf(new long[] {subset}).stream()
                    .map(i -> premises[i])
                    .toArray();
            for (Layer underTerminals : layers("premises", served, nodes.count())) {
                for (Layer terminals : layers(
                        "terminals",
                        IntStream.of(underTerminals.parents()).distinct().toArray(),
                        nodes.count())) {
                    int[] sites = IntStream.of(terminals.parents()).distinct().toArray();
                    all.add(List.of(
                            new Layer(
                                    "cabinets",
                                    sites,
                                    IntStream.of(sites).map(site -> Layer.NONE).toArray()),
                            terminals,
                            underTerminals));
                }
            }
        }
        return all;
    }

    private static List<Layer> layers(String name, int[] things, int sites) {
        return IntStream.range(0, (int) Math.pow(sites, things.length))
                .mapToObj(code -> new Layer(
                        name,
                        things,
                        IntStream.range(0, things.length)
                                .map(i -> code / (int) Math.pow(sites, i) % sites)
                                .toArray()))
                .toList();
    }
}
