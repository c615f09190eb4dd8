package dev.trunkline.core.edit;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Nodes and edges to take out of an instance and to put in. Removals come first, so an id may be replaced. What stays
 * keeps its id and its order.
 *
 * @param removeNodes their edges go with them
 */
public record GraphEdit(
        List<String> removeNodes,
        List<String> removeEdges,
        List<Node> addNodes,
        List<Edge> addEdges,
        List<Street> addStreets,
        List<Premises> addPremises) {
    /**
     * A node as an instance has it.
     *
     * @param flags those of {@link Nodes}
     * @param position empty if it has none
     * @param homes NaN unless given
     * @param radius for a point, and NaN unless given
     */
    public record Node(
            String id, double prize, byte flags, double[] position, double homes, boolean isSite, double radius) {}

    /** An edge as an instance has it. The status is one of {@link Edges}. */
    public record Edge(
            @Nullable String id,
            String from,
            String to,
            double cost,
            @Nullable Double cable,
            byte status) {}

    /**
     * A street on a map. What is null follows from the plan.
     *
     * @param line x and y of its points, pair after pair
     * @param cost that of the whole line, in place of a rate
     * @param tolerance how many metres its ends may fall short of the streets that they join
     */
    public record Street(
            @Nullable String id,
            String name,
            String roadClass,
            double[] line,
            @Nullable Double costPerMetre,
            @Nullable Double cost,
            byte status,
            @Nullable Double tolerance) {}

    /** Premises on a map. What is null follows from the plan. */
    public record Premises(
            @Nullable String id,
            String name,
            double x,
            double y,
            double homes,
            @Nullable Double prize,
            @Nullable Boolean required) {}

    /** One that does nothing, and whose lists can be filled. */
    public static GraphEdit empty() {
        return new GraphEdit(
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>());
    }

    public boolean isEmpty() {
        return Stream.of(removeNodes, removeEdges, addNodes, addEdges, addStreets, addPremises)
                .allMatch(List::isEmpty);
    }

    /** Returns a well-formed instance, or throws a {@link BadInputException}. Takes time linear in the instance. */
    public Instance applyTo(Instance instance) {
        return isEmpty() ? instance : new GraphEditor(instance, this).apply();
    }
}
