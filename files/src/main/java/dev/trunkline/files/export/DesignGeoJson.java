package dev.trunkline.files.export;

import static dev.trunkline.files.export.SurveyJson.writePosition;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.NamedTree;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.files.survey.Survey;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** A design's {@link DesignFeatures} as GeoJSON. */
final class DesignGeoJson {
    /** Without it a GIS would take metres for degrees. */
    static final String LOCAL_CRS = "LOCAL_CS[\"Local grid\",UNIT[\"metre\",1]]";

    private final JsonGenerator json;

    DesignGeoJson(JsonGenerator json) {
        this.json = json;
    }

    static void write(VerifiedDesign design, Writer target) throws IOException {
        try (JsonGenerator json = DesignJson.JSON.createGenerator(target)) {
            DesignGeoJson writer = new DesignGeoJson(json);
            Survey survey = new Survey(design);
            json.writeStartObject();
            writer.writeHead(design, survey);
            writer.writeFeatures(DesignFeatures.of(survey));
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private void writeHead(VerifiedDesign design, Survey survey) throws IOException {
        json.writeStringField("type", "FeatureCollection");
        json.writeStringField("name", design.plan());
        json.writeNumberField("revision", design.summary().revision());
        json.writeStringField("problem", design.instance().problem().label());
        DesignJson.writeResult(design.summary(), json);
        CatalogueJson.write(design.instance().terms(), json);
        if (survey.placed().isMeasured()) {
            SurveyJson.writeBill(survey, json);
        }
        writeSource(design.instance().geography());
        // The lines' ends give only two coordinates of each.
        if (design.tree().branchPoints().length > 0) {
            DesignJson.writeBranchPoints(new NamedTree(design.instance(), design.tree()), json);
        }
    }

    void writeSource(@Nullable Geography geography) throws IOException {
        if (geography != null) {
            json.writeNumberField("mapRules", geography.rules());
        }
        if (geography != null && !geography.attribution().isEmpty()) {
            json.writeStringField("attribution", geography.attribution());
        }
        if (geography != null && !geography.onEarth()) {
            writeLocalCrs(json);
        }
    }

    void writeFeatures(Iterable<MapFeature> features) throws IOException {
        json.writeArrayFieldStart("features");
        for (MapFeature feature : features) {
            writeFeature(feature);
        }
        json.writeEndArray();
    }

    private void writeFeature(MapFeature feature) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
        for (Map.Entry<String, Object> property : feature.properties().entrySet()) {
            json.writeObjectField(property.getKey(), property.getValue());
        }
        json.writeEndObject();
        json.writeFieldName("geometry");
        Geometry geometry = feature.geometry();
        if (geometry == null) {
            json.writeNull();
        } else {
            writeGeometry(geometry);
        }
        json.writeEndObject();
    }

    private void writeGeometry(Geometry geometry) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", geometry.getGeometryType());
        json.writeFieldName("coordinates");
        if (geometry instanceof Point) {
            writePosition(geometry.getCoordinate(), json);
        } else if (geometry instanceof Polygon) {
            json.writeStartArray();
            writePositions(geometry);
            json.writeEndArray();
        } else {
            writePositions(geometry);
        }
        json.writeEndObject();
    }

    private void writePositions(Geometry line) throws IOException {
        json.writeStartArray();
        for (Coordinate position : line.getCoordinates()) {
            writePosition(position, json);
        }
        json.writeEndArray();
    }

    static void writeLocalCrs(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("crs");
        json.writeStringField("type", "name");
        json.writeObjectFieldStart("properties");
        json.writeStringField("name", LOCAL_CRS);
        json.writeEndObject();
        json.writeEndObject();
    }
}
