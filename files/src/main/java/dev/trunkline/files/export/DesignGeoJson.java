package dev.trunkline.files.export;

import static dev.trunkline.files.export.SurveyJson.writeFigure;
import static dev.trunkline.files.export.SurveyJson.writePosition;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.survey.PlacedInstance;
import dev.trunkline.files.survey.Segment;
import dev.trunkline.files.survey.Survey;
import dev.trunkline.files.survey.Unserved;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.locationtech.jts.geom.Coordinate;

/** A design as GeoJSON: a line for each segment, and a point for each office and home. Properties are flat, for GIS. */
final class DesignGeoJson {
    /** Without it a GIS would take metres for degrees. */
    private static final String LOCAL_CRS = "LOCAL_CS[\"Local grid\",UNIT[\"metre\",1]]";

    private final JsonGenerator json;
    private final Survey survey;
    private final PlacedInstance placed;
    private final String lengthName;

    private DesignGeoJson(Survey survey, JsonGenerator json) {
        this.json = json;
        this.survey = survey;
        this.placed = survey.placed();
        this.lengthName = placed.isMap() ? "metres" : "length";
    }

    static void write(VerifiedDesign design, Writer target) throws IOException {
        try (JsonGenerator json = DesignJson.JSON.createGenerator(target)) {
            DesignGeoJson writer = new DesignGeoJson(new Survey(design), json);
            json.writeStartObject();
            writer.writeHead(design);
            writer.writeFeatures();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private void writeHead(VerifiedDesign design) throws IOException {
        json.writeStringField("type", "FeatureCollection");
        json.writeStringField("name", design.plan());
        json.writeNumberField("revision", design.summary().revision());
        json.writeStringField("problem", design.instance().problem().label());
        DesignJson.writeResult(design.summary(), json);
        Geography geography = design.instance().geography();
        if (geography != null) {
            SurveyJson.writeBill(survey, json);
            writeText("attribution", geography.attribution());
        }
        if (geography != null && !geography.onEarth()) {
            json.writeObjectFieldStart("crs");
            json.writeStringField("type", "name");
            json.writeObjectFieldStart("properties");
            json.writeStringField("name", LOCAL_CRS);
            json.writeEndObject();
            json.writeEndObject();
        }
    }

    private void writeFeatures() throws IOException {
        json.writeArrayFieldStart("features");
        for (Segment segment : survey.segments()) {
            writeSegment(segment);
        }
        for (int node = 0; node < placed.nodeCount(); node++) {
            if (survey.isServed(node) && (placed.isOffice(node) || placed.isHome(node))) {
                startSite(node);
                endSite(node);
            }
        }
        for (Unserved home : survey.unserved()) {
            startSite(home.node());
            writeReason(home);
            endSite(home.node());
        }
        json.writeEndArray();
    }

    private void writeSegment(Segment segment) throws IOException {
        startFeature(segment.use().name().toLowerCase(Locale.ROOT), survey.idOf(segment));
        json.writeStringField("from", survey.nodeId(segment.from()));
        json.writeStringField("to", survey.nodeId(segment.to()));
        writeFigure("fibres", segment.fibres(), json);
        json.writeNumberField(lengthName, segment.length());
        if (segment.edge() != Segment.LINK) {
            json.writeNumberField("cost", segment.cost());
        }
        writeOffice(segment.from());
        MapEdges.Street street = placed.street(segment.edge());
        if (street != null) {
            json.writeStringField("street_id", street.id());
            writeText("name", street.name());
            writeText("class", street.roadClass());
        }
        endFeature(placed.course(segment));
    }

    private void startSite(int node) throws IOException {
        startFeature(placed.isOffice(node) ? "office" : "premises", survey.nodeId(node));
        writeText("name", placed.label(node));
        if (placed.isHome(node)) {
            Nodes nodes = placed.instance().nodes();
            json.writeBooleanField("served", survey.isServed(node));
            writeFigure("homes", placed.homes(node), json);
            json.writeNumberField("prize", nodes.prize()[node]);
            json.writeBooleanField("required", nodes.isRequired(node));
            writeOffice(node);
        }
    }

    private void endSite(int node) throws IOException {
        Coordinate position = placed.position(node);
        endFeature(position == null ? List.of() : List.of(position));
    }

    private void writeOffice(int node) throws IOException {
        int office = survey.officeOf(node);
        writeText("office", office < 0 ? "" : survey.nodeId(office));
    }

    private void writeReason(Unserved home) throws IOException {
        json.writeStringField("reason", home.reason().label());
        Unserved.Gap gap = home.gap();
        if (gap == null) {
            return;
        }
        writeFigure("gap_" + lengthName, gap.length(), json);
        Coordinate from = gap.from();
        Coordinate to = gap.to();
        if (from != null && to != null) {
            json.writeNumberField("gap_from_x", from.x);
            json.writeNumberField("gap_from_y", from.y);
            json.writeNumberField("gap_to_x", to.x);
            json.writeNumberField("gap_to_y", to.y);
        }
        if (gap.closedEdge() != null) {
            json.writeStringField("gap_closed_edge", gap.closedEdge());
        }
    }

    private void writeText(String name, String text) throws IOException {
        if (!text.isEmpty()) {
            json.writeStringField(name, text);
        }
    }

    private void startFeature(String kind, String id) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
        json.writeStringField("kind", kind);
        json.writeStringField("id", id);
    }

    private void endFeature(List<Coordinate> positions) throws IOException {
        json.writeEndObject();
        json.writeFieldName("geometry");
        if (positions.isEmpty()) {
            json.writeNull();
        } else {
            writeGeometry(positions);
        }
        json.writeEndObject();
    }

    private void writeGeometry(List<Coordinate> positions) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", positions.size() == 1 ? "Point" : "LineString");
        json.writeFieldName("coordinates");
        if (positions.size() == 1) {
            writePosition(positions.get(0), json);
        } else {
            json.writeStartArray();
            for (Coordinate position : positions) {
                writePosition(position, json);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }
}
