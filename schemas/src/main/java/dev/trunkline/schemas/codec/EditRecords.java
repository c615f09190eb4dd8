package dev.trunkline.schemas.codec;

import dev.trunkline.core.edit.GraphEdit;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.schemas.avro.Change;
import dev.trunkline.schemas.avro.InlineEdge;
import dev.trunkline.schemas.avro.InlineNode;
import dev.trunkline.schemas.avro.NewPremises;
import dev.trunkline.schemas.avro.NewStreet;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The part of a change that edits the graph, to and from its record. */
final class EditRecords {
    private EditRecords() {}

    static void put(GraphEdit edit, Change change) {
        change.setRemoveNodes(List.copyOf(edit.removeNodes()));
        change.setRemoveEdges(List.copyOf(edit.removeEdges()));
        change.setAddNodes(edit.addNodes().stream().map(EditRecords::toRecord).toList());
        change.setAddEdges(edit.addEdges().stream()
                .map(edge -> new InlineEdge(
                        edge.id(),
                        edge.from(),
                        edge.to(),
                        edge.cost(),
                        edge.cable(),
                        InlineInstances.symbol(edge.status())))
                .toList());
        change.setAddStreets(edit.addStreets().stream()
                .map(street -> new NewStreet(
                        street.id(),
                        street.name(),
                        street.roadClass(),
                        list(street.line()),
                        street.costPerMetre(),
                        street.cost(),
                        InlineInstances.symbol(street.status()),
                        street.tolerance()))
                .toList());
        change.setAddPremises(edit.addPremises().stream()
                .map(site -> new NewPremises(
                        site.id(), site.name(), site.x(), site.y(), site.homes(), site.prize(), site.required()))
                .toList());
    }

    static GraphEdit of(Change change) {
        return new GraphEdit(
                change.getRemoveNodes(),
                change.getRemoveEdges(),
                change.getAddNodes().stream().map(EditRecords::fromRecord).toList(),
                change.getAddEdges().stream()
                        .map(edge -> new GraphEdit.Edge(
                                edge.getId(),
                                edge.getFrom(),
                                edge.getTo(),
                                edge.getCost(),
                                edge.getCable(),
                                InlineInstances.status(edge.getStatus())))
                        .toList(),
                change.getAddStreets().stream()
                        .map(street -> new GraphEdit.Street(
                                street.getId(),
                                street.getName(),
                                street.getRoadClass(),
                                array(street.getLine()),
                                street.getCostPerMetre(),
                                street.getCost(),
                                InlineInstances.status(street.getStatus()),
                                street.getTolerance()))
                        .toList(),
                change.getAddPremises().stream()
                        .map(site -> new GraphEdit.Premises(
                                site.getId(),
                                site.getName(),
                                site.getX(),
                                site.getY(),
                                site.getHomes(),
                                site.getPrize(),
                                site.getRequired()))
                        .toList());
    }

    private static InlineNode toRecord(GraphEdit.Node node) {
        return new InlineNode(
                node.id(),
                node.prize(),
                (node.flags() & Nodes.REQUIRED) != 0,
                (node.flags() & Nodes.ROOT) != 0,
                list(node.position()),
                ifGiven(node.radius()),
                ifGiven(node.homes()),
                node.isSite());
    }

    private static GraphEdit.Node fromRecord(InlineNode node) {
        return new GraphEdit.Node(
                node.getId(),
                node.getPrize() + 0.0,
                (byte) ((node.getRequired() ? Nodes.REQUIRED : 0) | (node.getRoot() ? Nodes.ROOT : 0)),
                array(node.getPosition()),
                Objects.requireNonNullElse(node.getHomes(), Double.NaN),
                node.getSite(),
                Objects.requireNonNullElse(node.getRadius(), Double.NaN));
    }

    private static @Nullable Double ifGiven(double value) {
        return Double.isNaN(value) ? null : Double.valueOf(value);
    }

    private static List<Double> list(double[] values) {
        return DoubleStream.of(values).boxed().toList();
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
