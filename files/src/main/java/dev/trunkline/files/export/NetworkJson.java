package dev.trunkline.files.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.core.model.geo.Routes;
import dev.trunkline.files.survey.Layout;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/** The candidate network of a design: all that a drawing needs and that no change to the plan can alter. */
public final class NetworkJson {
    private static final List<String> KINDS = List.of("street", "drop", "line");

    private final Instance instance;
    private final Layout layout;
    private final JsonGenerator json;

    private NetworkJson(VerifiedDesign design, JsonGenerator json) {
        this.instance = design.instance();
        this.layout = new Layout(instance, design.tree());
        this.json = json;
    }

    public static void write(VerifiedDesign design, JsonGenerator json) throws IOException {
        new NetworkJson(design, json).write();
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
            writeRoutes(geography.routes());
        }
        json.writeEndObject();
    }

    private String coordinateKind() {
        Geography geography = instance.geography();
        if (geography != null) {
            return geography.onEarth() ? "degrees" : "metres";
        }
        return IntStream.range(0, instance.nodes().count()).anyMatch(node -> layout.position(node) != null)
                ? "plain"
                : "none";
    }

    private void writeNodes() throws IOException {
        JsonColumns nodes = new JsonColumns(json, instance.nodes().count());
        json.writeObjectFieldStart("nodes");
        nodes.text("id", instance.nodes().ids()::get);
        nodes.text("name", layout::label);
        writePositions(layout, 0, nodes);
        json.writeEndObject();
    }

    static void writePositions(Layout layout, int firstNode, JsonColumns columns) throws IOException {
        columns.numbers("x", row -> ordinate(layout, firstNode + row, Coordinate.X));
        columns.numbers("y", row -> ordinate(layout, firstNode + row, Coordinate.Y));
    }

    private static double ordinate(Layout layout, int node, int axis) {
        Coordinate position = layout.position(node);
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

    private void writeRoutes(Routes routes) throws IOException {
        JsonColumns edges = new JsonColumns(json, instance.edges().count());
        json.writeObjectFieldStart("routes");
        edges.text("kind", edge -> KINDS.get(routes.kind()[edge]));
        edges.numbers("metres", edge -> routes.metres()[edge]);
        edges.numbers("street", edge -> routes.street()[edge]);
        json.writeFieldName("bendStart");
        json.writeArray(routes.bendStart(), 0, routes.bendStart().length);
        json.writeFieldName("bends");
        json.writeArray(routes.bends(), 0, routes.bends().length);
        json.writeEndObject();

        List<Routes.Street> all = routes.streets();
        JsonColumns streets = new JsonColumns(json, all.size());
        json.writeObjectFieldStart("streets");
        streets.text("id", street -> all.get(street).id());
        streets.text("name", street -> all.get(street).name());
        streets.text("class", street -> all.get(street).roadClass());
        json.writeEndObject();
    }
}
