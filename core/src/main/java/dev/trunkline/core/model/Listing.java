package dev.trunkline.core.model;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A solution, or a part of one, by the users' ids and in the instance's order. */
public record Listing(List<String> nodes, List<NamedTree.Edge> edges, List<Placement> placements) {
    /** A thing of a {@link Layer}. The parent is null in the first layer. */
    public record Placement(
            String layer, String node, @Nullable String parent) {}

    public static Listing of(Instance instance, Solution solution) {
        NamedTree named = new NamedTree(instance, solution.tree());
        return new Listing(named.nodes().toList(), named.edges().toList(), placements(named, solution));
    }

    public static List<Placement> placements(NamedTree named, Solution solution) {
        return solution.layers().stream()
                .flatMap(layer -> placements(layer, named))
                .toList();
    }

    private static Stream<Placement> placements(Layer layer, NamedTree named) {
        return IntStream.range(0, layer.size())
                .boxed()
                .sorted(Comparator.comparingInt(thing -> layer.nodes()[thing]))
                .map(thing -> new Placement(
                        layer.name(),
                        named.nodeId(layer.nodes()[thing]),
                        layer.parents()[thing] == Layer.NONE ? null : named.nodeId(layer.parents()[thing])));
    }

    /** What this one has and the other lacks. */
    public Listing without(Listing other) {
        return new Listing(
                without(nodes, other.nodes), without(edges, other.edges), without(placements, other.placements));
    }

    private static <T> List<T> without(List<T> items, List<T> others) {
        Set<T> excluded = new HashSet<>(others);
        return items.stream().filter(item -> !excluded.contains(item)).toList();
    }
}
