package dev.trunkline.files.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.core.compare.Comparison;
import dev.trunkline.core.compare.Side;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes a comparison of two designs as one line of JSON, or as GeoJSON to draw. */
public final class ComparisonJson {
    private final Comparison comparison;
    private final JsonGenerator json;

    private ComparisonJson(Comparison comparison, JsonGenerator json) {
        this.comparison = comparison;
        this.json = json;
    }

    public static void write(Comparison comparison, Writer target) throws IOException {
        try (JsonGenerator json = DesignJson.JSON.createGenerator(target)) {
            ComparisonJson writer = new ComparisonJson(comparison, json);
            json.writeStartObject();
            writer.writeFigures();
            writer.writeLists();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    /** Both designs must have their instances. */
    public static void writeGeoJson(Comparison comparison, Writer target) throws IOException {
        try (JsonGenerator json = DesignJson.JSON.createGenerator(target)) {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            new ComparisonJson(comparison, json).writeFigures();
            DesignGeoJson map = new DesignGeoJson(json);
            map.writeSource(Objects.requireNonNull(comparison.second().design())
                    .instance()
                    .geography());
            map.writeFeatures(ComparisonFeatures.of(comparison));
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private void writeFigures() throws IOException {
        Side first = comparison.first();
        Side second = comparison.second();
        writeSide("first", first);
        writeSide("second", second);
        json.writeObjectFieldStart("change");
        writeAmounts(
                second.objective() - first.objective(),
                second.spend() - first.spend(),
                second.homesServed() - first.homesServed(),
                comparison.costChanges());
        json.writeEndObject();
    }

    private void writeSide(String name, Side side) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeStringField("plan", side.plan());
        json.writeNumberField("revision", side.revision());
        json.writeStringField("problem", side.problem());
        writeAmounts(side.objective(), side.spend(), side.homesServed(), side.costs());
        json.writeEndObject();
    }

    private void writeAmounts(double objective, double spend, double homes, Map<String, Double> costs)
            throws IOException {
        json.writeNumberField("objective", objective);
        json.writeNumberField("spend", spend);
        json.writeObjectField("homesServed", Double.isNaN(homes) ? null : Double.valueOf(homes));
        json.writeObjectFieldStart("costs");
        for (Map.Entry<String, Double> line : costs.entrySet()) {
            json.writeNumberField(line.getKey(), line.getValue());
        }
        json.writeEndObject();
    }

    private void writeLists() throws IOException {
        LineageJson.writeIfFetched("added", comparison.added(), json);
        LineageJson.writeIfFetched("dropped", comparison.dropped(), json);
        List<String> won = comparison.premisesWon();
        List<String> lost = comparison.premisesLost();
        if (won != null && lost != null) {
            DesignJson.writeTexts("premisesWon", won, json);
            DesignJson.writeTexts("premisesLost", lost, json);
        }
        LineageJson.writeEquipment(comparison.equipment(), json);
    }
}
