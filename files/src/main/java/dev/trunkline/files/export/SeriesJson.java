package dev.trunkline.files.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.core.design.FrontierPoint;
import dev.trunkline.core.design.Phase;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.survey.Phasing;
import dev.trunkline.files.survey.PlacedInstance;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A frontier or a roll-out in JSON: the figures of all its designs, and what each design says of its own place. */
public final class SeriesJson {
    private SeriesJson() {}

    /** One line, with a row for each design. */
    public static void write(List<VerifiedDesign> series, Writer target) throws IOException {
        VerifiedDesign last = series.get(series.size() - 1);
        try (JsonGenerator json = DesignJson.JSON.createGenerator(target)) {
            json.writeStartObject();
            json.writeStringField("plan", last.plan());
            json.writeNumberField("revision", last.summary().revision());
            json.writeStringField("problem", last.summary().problem());
            json.writeNumberField("solveSeconds", last.summary().solveSeconds());
            json.writeNumberField("homes", SeriesSheet.homesInAll(series));
            if (last.place() instanceof Phase phase) {
                json.writeObjectField("leastObjective", phase.leastObjective());
            }
            json.writeArrayFieldStart(last.place() instanceof Phase ? "phases" : "points");
            for (VerifiedDesign design : series) {
                json.writeStartObject();
                writeRow(design, json);
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void writeRow(VerifiedDesign design, JsonGenerator json) throws IOException {
        writePlace(design, json);
        json.writeNumberField("spend", design.costing().spend());
        json.writeNumberField("homesServed", design.costing().homesServed());
        json.writeNumberField("prizesWon", design.costing().prizesWon());
        json.writeNumberField("objective", design.objective());
    }

    /** Writes nothing for a design that stands alone. */
    static void writePlace(VerifiedDesign design, JsonGenerator json) throws IOException {
        if (design.place() instanceof FrontierPoint point) {
            json.writeNumberField("point", point.number());
            double further = point.costPerFurtherHome();
            json.writeObjectField("costPerFurtherHome", Double.isFinite(further) ? Double.valueOf(further) : null);
            json.writeNumberField("mostPrizes", point.mostPrizes());
        } else if (design.place() instanceof Phase phase) {
            json.writeNumberField("phase", phase.number());
            json.writeNumberField("budget", phase.budget());
            json.writeNumberField("added", phase.pays(design));
            json.writeNumberField("paid", design.installed().spend());
            json.writeBooleanField("unfinished", phase.unfinished());
        }
    }

    /** The phases up to the design's own, each with the wanted nodes that it is the first to serve. */
    static void writePhases(VerifiedDesign design, Phasing phasing, JsonGenerator json) throws IOException {
        if (phasing.count() == 0) {
            return;
        }
        PlacedInstance placed = new PlacedInstance(design.instance(), design.tree());
        json.writeArrayFieldStart("phases");
        for (VerifiedDesign phase : Phase.upTo(design)) {
            json.writeStartObject();
            writeRow(phase, json);
            DesignJson.writeTexts(
                    "served",
                    phase.solution()
                            .served()
                            .sorted()
                            .filter(node -> placed.isHome(node)
                                    && Objects.equals(
                                            phasing.ofServed(node),
                                            Phase.of(phase).number()))
                            .mapToObj(design.instance().nodes().ids()::get)
                            .toList(),
                    json);
            if (Plant.isFibre(design.instance())) {
                DesignJson.writeTexts(
                        "closures",
                        phasing.closuresOf(Phase.of(phase).number())
                                .mapToObj(design.instance().nodes().ids()::get)
                                .toList(),
                        json);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    static void writePhaseOfItem(@Nullable Integer phase, JsonGenerator json) throws IOException {
        if (phase != null) {
            json.writeNumberField("phase", phase);
        }
    }
}
