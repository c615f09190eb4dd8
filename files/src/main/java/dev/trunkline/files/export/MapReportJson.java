package dev.trunkline.files.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.files.map.Finding;
import dev.trunkline.files.map.MapReport;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;

/** Streams the report on a map as one line of JSON, or its places alone as GeoJSON. */
public final class MapReportJson {
    private MapReportJson() {}

    public static void write(MapReport report, Writer target) throws IOException {
        try (JsonGenerator json = DesignJson.JSON.createGenerator(target)) {
            json.writeStartObject();
            json.writeNumberField("mapRules", report.rules());
            writeRead(report, json);
            DesignJson.writeTexts("assumed", report.assumed(), json);
            DesignJson.writeTexts("leftOut", report.leftOut(), json);
            DesignJson.writeTexts("suspect", report.suspect(), json);
            json.writeObjectFieldStart("placeCounts");
            for (Map.Entry<Finding, Integer> count : report.counts().entrySet()) {
                json.writeNumberField(count.getKey().label(), count.getValue());
            }
            json.writeEndObject();
            json.writeFieldName("places");
            writePlaces(report, json);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    public static void writePlaces(MapReport report, Writer target) throws IOException {
        try (JsonGenerator json = DesignJson.JSON.createGenerator(target)) {
            writePlaces(report, json);
            json.writeRaw('\n');
        }
    }

    private static void writeRead(MapReport report, JsonGenerator json) throws IOException {
        MapReport.Totals totals = report.totals();
        json.writeObjectFieldStart("read");
        json.writeArrayFieldStart("files");
        for (MapReport.File file : report.files()) {
            json.writeStartObject();
            json.writeStringField("name", file.name());
            json.writeStringField("role", file.role());
            json.writeNumberField("features", file.features());
            json.writeStringField("crs", file.crs());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeNumberField("streets", totals.streets());
        SurveyJson.writeFigure("streetMetres", totals.streetMetres(), json);
        json.writeNumberField("obstacles", totals.obstacles());
        json.writeNumberField("offices", totals.offices());
        json.writeNumberField("premises", totals.premises());
        SurveyJson.writeFigure("homes", totals.homes(), json);
        SurveyJson.writeFigure("reachableHomes", totals.reachableHomes(), json);
        json.writeEndObject();
    }

    private static void writePlaces(MapReport report, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "FeatureCollection");
        if (!report.onEarth()) {
            DesignGeoJson.writeLocalCrs(json);
        }
        json.writeArrayFieldStart("features");
        for (MapReport.Place place : report.places()) {
            writePlace(place, json);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void writePlace(MapReport.Place place, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
        json.writeStringField("kind", place.kind().label());
        json.writeStringField("message", place.message());
        json.writeEndObject();
        json.writeFieldName("geometry");
        if (place.position() == null) {
            json.writeNull();
        } else {
            json.writeStartObject();
            json.writeStringField("type", "Point");
            json.writeFieldName("coordinates");
            SurveyJson.writePosition(place.position(), json);
            json.writeEndObject();
        }
        json.writeEndObject();
    }
}
