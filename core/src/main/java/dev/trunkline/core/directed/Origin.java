package dev.trunkline.core.directed;

import dev.trunkline.core.model.Coordinates;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The root of a directed set of points, from which every route leads away on every axis. */
public final class Origin {
    private Origin() {}

    /**
     * Gives a directed set of points with no root one at zero: the first point that lies there, or else a new last node
     * named "origin". Any other instance is returned as it is.
     */
    public static Instance added(Instance instance) {
        Nodes nodes = instance.nodes();
        PointSet points = instance.points();
        if (!instance.problem().isDirected() || points == null || nodes.roots().length > 0) {
            return instance;
        }
        Coordinates coordinates = Objects.requireNonNull(nodes.coordinates());
        int axes = coordinates.dimensions();
        int root = IntStream.range(0, nodes.count())
                .filter(node -> IntStream.range(0, axes).allMatch(axis -> coordinates.get(node, axis) == 0))
                .findFirst()
                .orElse(nodes.count());
        int count = Math.max(nodes.count(), root + 1);
        byte[] flags = Arrays.copyOf(nodes.flags(), count);
        flags[root] |= Nodes.ROOT;
        Nodes rooted = new Nodes(
                root < nodes.count() ? nodes.ids() : withNewName(nodes.ids()),
                Arrays.copyOf(nodes.prize(), count),
                flags,
                new Coordinates(axes, Arrays.copyOf(coordinates.values(), count * axes)));
        // Radii play no part in this problem.
        return new Instance(instance.terms(), rooted, instance.edges(), new PointSet(points.cutoff(), null));
    }

    private static Ids withNewName(Ids ids) {
        String name = "origin";
        for (int number = 2; ids.indexOf(name) >= 0; number++) {
            name = "origin-" + number;
        }
        return Ids.named(Stream.concat(IntStream.range(0, ids.count()).mapToObj(ids::get), Stream.of(name))
                .toList());
    }
}
