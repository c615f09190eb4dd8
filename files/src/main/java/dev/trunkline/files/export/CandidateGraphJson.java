package dev.trunkline.files.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.survey.PlacedInstance;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/** The candidate network of a design: all that a drawing needs and that no change to the plan can alter. */
public final class CandidateGraphJson {

    private final Instance instance;
    private final PlacedInstance placed;
    private final JsonGenerator json;

    private CandidateGraphJson(VerifiedDesign design, JsonGenerator json) {
        this.instance = design.instance();
        this.placed = new PlacedInstance(instance, design.tree());
        this.json = json;
    }

    public static void write(VerifiedDesign design, JsonGenerator json) throws IOException {
        new CandidateGraphJson(design, json).write();
    }

    private void write() throws IOException {
        Geography geography = instance.geography();
        json.writeStartObject();
        json.writeStringField("coordinates", coordinateKind());
        json.writeStringField("attribution", geography == null ? "" : geography.attribution());
        json.writeBooleanField("pointSet", instance.points() != null);
        writeNodes();
        writeEdges();
        if (geography != null) {
            writeRoutes(geography.edges());
        }
        json.writeEndObject();
    }

    private String coordinateKind() {
        Geography geography = instance.geography();
        if (geography != null) {
            return geography.onEarth() ? "degrees" : "metres";
        }
        if (placed.isOnEarth()) {
            return "degrees";
        }
        return IntStream.range(0, instance.nodes().count()).anyMatch(node -> placed.position(node) != null)
                ? "plain"
                : "none";
    }

    private void writeNodes() throws IOException {
        JsonColumns nodes = new JsonColumns(json, instance.nodes().count());
        json.writeObjectFieldStart("nodes");
        nodes.text("id", instance.nodes().ids()::get);
        nodes.text("name", placed::label);
        writePositions(placed, 0, nodes);
        json.writeEndObject();
    }

    static void writePositions(PlacedInstance placed, int firstNode, JsonColumns columns) throws IOException {
        columns.numbers("x", row -> ordinate(placed, firstNode + row, Coordinate.X));
        columns.numbers("y", row -> ordinate(placed, firstNode + row, Coordinate.Y));
    }

    private static double ordinate(PlacedInstance placed, int node, int axis) {
        Coordinate position = placed.position(node);
        return position == null ? Double.NaN : position.getOrdinate(axis);
    }

    private void writeEdges() throws IOException {
        Edges all = instance.edges();
        JsonColumns edges = new JsonColumns(json, all.count());
        json.writeObjectFieldStart("edges");
        edges.text("id", all.ids()::get);
        edges.numbers("from", edge -> all.from()[edge]);
        edges.numbers("to", edge -> all.to()[edge]);
        json.writeEndObject();
    }

    private void writeRoutes(MapEdges routes) throws IOException {
        JsonColumns edges = new JsonColumns(json, instance.edges().count());
        json.writeObjectFieldStart("routes");
        edges.text("kind", edge -> MapEdges.KINDS.get(routes.kind()[edge]));
        edges.numbers("metres", edge -> routes.metres()[edge]);
        edges.numbers("street", edge -> routes.street()[edge]);
        json.writeFieldName("bendStart");
        json.writeArray(routes.bendStart(), 0, routes.bendStart().length);
        json.writeFieldName("bends");
        json.writeArray(routes.bends(), 0, routes.bends().length);
        json.writeEndObject();

        List<MapEdges.Street> all = routes.streets();
        JsonColumns streets = new JsonColumns(json, all.size());
        json.writeObjectFieldStart("streets");
        streets.text("id", street -> all.get(street).id());
        streets.text("name", street -> all.get(street).name());
        streets.text("class", street -> all.get(street).roadClass());
        json.writeEndObject();
    }
}
