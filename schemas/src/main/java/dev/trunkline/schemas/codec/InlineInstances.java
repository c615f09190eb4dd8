package dev.trunkline.schemas.codec;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Coordinates;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.schemas.avro.EdgeStatus;
import dev.trunkline.schemas.avro.InlineEdge;
import dev.trunkline.schemas.avro.InlineInstance;
import dev.trunkline.schemas.avro.InlineNode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the form of an instance that other teams' producers write. */
public final class InlineInstances {
    private InlineInstances() {}

    /** Returns a well-formed instance, or throws a {@link BadInputException}. */
    public static Instance toInstance(InlineInstance inline) {
        InstanceBuilder builder = new InstanceBuilder();
        for (InlineNode node : inline.getNodes()) {
            int flags = (node.getRequired() ? Nodes.REQUIRED : 0) | (node.getRoot() ? Nodes.ROOT : 0);
            int index = builder.addNode(node.getId(), node.getPrize(), flags);
            if (!node.getSite()) {
                builder.barSite(index);
            }
            if (node.getHomes() != null) {
                builder.setHomes(index, node.getHomes());
            }
        }
        for (InlineEdge edge : inline.getEdges()) {
            if (edge.getCable() != null) {
                builder.noteGivenLength();
            }
            double cable = Objects.requireNonNullElse(edge.getCable(), edge.getCost());
            builder.addEdge(
                    edge.getId(), edge.getFrom(), edge.getTo(), edge.getCost(), cable, status(edge.getStatus()));
        }
        Instance graph = builder.build(TermRecords.of(inline));
        Nodes nodes = graph.nodes();
        return InstanceCheck.check(new Instance(
                graph.terms(),
                nodes.withCoordinates(coordinates(inline.getNodes())),
                graph.edges(),
                inline.getPoints() ? InstanceBytes.points(inline.getCutoff(), radii(inline.getNodes())) : null));
    }

    static byte status(EdgeStatus status) {
        return switch (status) {
            case OPEN -> Edges.OPEN;
            case BUILT -> Edges.BUILT;
            case CLOSED -> Edges.CLOSED;
        };
    }

    static EdgeStatus symbol(byte status) {
        return switch (status) {
            case Edges.BUILT -> EdgeStatus.BUILT;
            case Edges.CLOSED -> EdgeStatus.CLOSED;
            default -> EdgeStatus.OPEN;
        };
    }

    private static @Nullable Coordinates coordinates(List<InlineNode> nodes) {
        int dimensions =
                nodes.stream().mapToInt(node -> node.getPosition().size()).max().orElse(0);
        if (dimensions == 0) {
            return null;
        }
        double[] values = new double[Math.multiplyExact(nodes.size(), dimensions)];
        Arrays.fill(values, Double.NaN);
        for (int node = 0; node < nodes.size(); node++) {
            List<Double> position = nodes.get(node).getPosition();
            for (int axis = 0; axis < position.size(); axis++) {
                values[node * dimensions + axis] = position.get(axis);
            }
        }
        return new Coordinates(dimensions, values);
    }

    private static double @Nullable [] radii(List<InlineNode> nodes) {
        if (nodes.stream().allMatch(node -> node.getRadius() == null)) {
            return null;
        }
        return nodes.stream().mapToDouble(InlineInstances::radius).toArray();
    }

    private static double radius(InlineNode node) {
        if (node.getRadius() == null) {
            throw new BadInputException("node \"" + node.getId() + "\" has no radius, though others have one");
        }
        return node.getRadius();
    }
}
