package dev.trunkline.core.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A solution, or a part of one, by the users' ids. */
public record Listing(List<String> nodes, List<NamedTree.Edge> edges) {
    public static Listing of(Instance instance, Tree tree) {
        NamedTree named = new NamedTree(instance, tree);
        return new Listing(named.nodes().toList(), named.edges().toList());
    }

    /** What this one has and the other lacks. */
    public Listing without(Listing other) {
        return new Listing(without(nodes, other.nodes), without(edges, other.edges));
    }

    private static <T> List<T> without(List<T> items, List<T> others) {
        Set<T> excluded = new HashSet<>(others);
        return items.stream().filter(item -> !excluded.contains(item)).toList();
    }
}
