package dev.trunkline.core.fibre;

import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.Solution;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.core.verify.Verifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Lists the costs of all valid designs of a tiny instance, by asking the verifier about every conceivable one. */
final class EveryDesign {
    private final Instance instance;
    private final Verifier verifier;
    private final List<Costing> valid = new ArrayList<>();

    private EveryDesign(Instance instance) {
        this.instance = instance;
        this.verifier = Problems.verifier(instance);
    }

    static List<Costing> of(Instance instance) {
        EveryDesign all = new EveryDesign(instance);
        Edges edges = instance.edges();
        for (int subset = 0; subset < 1 << edges.count(); subset++) {
            int[] dug = BitSet.valueOf(new long[] {subset}).stream().toArray();
            int[] roots = instance.nodes().roots();
            int[] held = IntStream.concat(
                            IntStream.of(roots),
                            IntStream.of(dug).flatMap(edge -> IntStream.of(edges.from()[edge], edges.to()[edge])))
                    .distinct()
                    .sorted()
                    .toArray();
            if (held.length == dug.length + roots.length && IntStream.of(dug).noneMatch(edges::isClosed)) {
                all.equip(new Tree(held, dug));
            }
        }
        return all.valid;
    }

    private void equip(Tree tree) {
        int[] premises = IntStream.of(tree.nodes())
                .filter(node -> instance.nodes().homes(node) > 0)
                .toArray();
        for (int subset = 0; subset < 1 << premises.length; subset++) {
            int[] served = BitSet.valueOf(new long[] {subset}).stream()
                    .map(place -> premises[place])
                    .toArray();
            forEachChoice(tree, served, new int[served.length], 0, terminalOf -> {
                int[] terminals = IntStream.of(terminalOf).distinct().toArray();
                forEachChoice(tree, terminals, new int[terminals.length], 0, cabinetOf -> {
                    int[] cabinets = IntStream.of(cabinetOf).distinct().toArray();
                    Verdict verdict = verifier.check(new Solution(
                            tree,
                            List.of(
                                    new Layer(
                                            "cabinets",
                                            cabinets,
                                            IntStream.of(cabinets)
                                                    .map(site -> Layer.NONE)
                                                    .toArray()),
                                    new Layer("terminals", terminals, cabinetOf),
                                    new Layer("premises", served, terminalOf))));
                    if (verdict.valid()) {
                        valid.add(verdict.costing());
                    }
                });
            });
        }
    }

    private void forEachChoice(Tree tree, int[] things, int[] sites, int next, Consumer<int[]> action) {
        if (next == things.length) {
            action.accept(sites);
            return;
        }
        for (int site : tree.nodes()) {
            if (site == things[next] || instance.nodes().homes(site) == 0) {
                sites[next] = site;
                forEachChoice(tree, things, sites, next + 1, action);
            }
        }
    }
}
