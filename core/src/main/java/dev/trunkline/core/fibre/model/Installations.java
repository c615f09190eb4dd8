package dev.trunkline.core.fibre.model;

import dev.trunkline.core.model.Installation;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Solution;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Sizes the cabinets and the terminals of a valid solution. */
final class Installations {
    private Installations() {}

    /** The cabinets and then the terminals, each in the order of the instance's nodes. */
    static List<Installation> of(Instance instance, Solution solution) {
        Nodes nodes = instance.nodes();
        Catalogue catalogue = Catalogue.of(instance.terms());
        SortedMap<Integer, Integer> atTerminals =
                homesByParent(solution.layers().get(FibreKind.PREMISES), node -> (int) nodes.homes(node));
        SortedMap<Integer, Integer> atCabinets =
                homesByParent(solution.layers().get(FibreKind.TERMINALS), node -> atTerminals.getOrDefault(node, 0));
        return Stream.concat(
                        sized(
                                FibreKind.CABINETS,
                                atCabinets,
                                new Mixes(catalogue.cabinets(), catalogue.sparePercent()),
                                nodes),
                        sized(
                                FibreKind.TERMINALS,
                                atTerminals,
                                new Mixes(catalogue.terminals(), catalogue.sparePercent()),
                                nodes))
                .toList();
    }

    private static SortedMap<Integer, Integer> homesByParent(Layer layer, IntUnaryOperator homesAt) {
        SortedMap<Integer, Integer> homes = new TreeMap<>();
        for (int thing = 0; thing < layer.size(); thing++) {
            homes.merge(layer.parents()[thing], homesAt.applyAsInt(layer.nodes()[thing]), Integer::sum);
        }
        return homes;
    }

    private static Stream<Installation> sized(
            int level, SortedMap<Integer, Integer> homesBySite, Mixes mixes, Nodes nodes) {
        String layer = FibreKind.FIBRE.layers().get(level);
        return homesBySite.entrySet().stream()
                .map(site -> new Installation(
                        layer,
                        nodes.ids().get(site.getKey()),
                        site.getValue(),
                        mixes.forLoad(site.getValue()).stream()
                                .map(Catalogue.Size::capacity)
                                .toList()));
    }
}
