package dev.trunkline.files.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.files.plant.Cabinet;
import dev.trunkline.files.plant.LightPath;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.plant.Section;
import dev.trunkline.files.plant.Terminal;
import dev.trunkline.files.survey.CabinetArea;
import dev.trunkline.files.survey.Survey;
import java.io.IOException;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** The part of an {@link OverlayJson} that only a fibre design has. Equipment is named by the index of its node. */
record PlantOverlayJson(Survey survey, Plant plant, JsonGenerator json) {
    void write() throws IOException {
        json.writeObjectFieldStart("plant");
        writeCabinets();
        writeTerminals();
        writePremises();
        json.writeFieldName("closures");
        writeIndices(plant.closures().stream().mapToInt(Plant.Closure::node).toArray());
        writeSections();
        json.writeEndObject();
    }

    private void writeCabinets() throws IOException {
        json.writeArrayFieldStart("cabinets");
        for (CabinetArea area : CabinetArea.of(survey, plant)) {
            Cabinet cabinet = area.cabinet();
            json.writeStartObject();
            json.writeNumberField("node", cabinet.node());
            json.writeNumberField("homes", cabinet.homes());
            json.writeNumberField("ports", cabinet.ports());
            json.writeNumberField("splitters", cabinet.splitters());
            json.writeNumberField("shade", area.shade());
            json.writeArrayFieldStart("area");
            for (Coordinate corner : area.outline()) {
                SurveyJson.writePosition(corner, json);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void writeTerminals() throws IOException {
        List<Terminal> all = plant.terminals().toList();
        int[] cabinets = plant.cabinets().stream()
                .flatMapToInt(cabinet -> cabinet.terminals().stream().mapToInt(terminal -> cabinet.node()))
                .toArray();
        JsonColumns columns = new JsonColumns(json, all.size());
        json.writeObjectFieldStart("terminals");
        columns.numbers("node", row -> all.get(row).node());
        columns.numbers("cabinet", row -> cabinets[row]);
        columns.numbers("homes", row -> all.get(row).homes());
        columns.numbers("ports", row -> all.get(row).ports());
        json.writeEndObject();
    }

    private void writePremises() throws IOException {
        List<LightPath> all = plant.lightPaths().toList();
        JsonColumns columns = new JsonColumns(json, all.size());
        json.writeObjectFieldStart("premises");
        columns.numbers("node", row -> all.get(row).premises());
        columns.numbers("terminal", row -> all.get(row).terminal().node());
        columns.numbers("metres", row -> Math.rint(10 * all.get(row).metres()) / 10);
        columns.numbers("lossDb", row -> Math.rint(100 * plant.lossDb(all.get(row))) / 100);
        json.writeEndObject();
    }

    private void writeSections() throws IOException {
        json.writeArrayFieldStart("cables");
        for (Section section : plant.sections().toList()) {
            json.writeStartObject();
            json.writeStringField("tier", section.tier().label());
            json.writeNumberField("source", section.source());
            json.writeNumberField("size", section.fibres());
            json.writeNumberField("lit", section.lit());
            json.writeFieldName("edges");
            writeIndices(section.route().edges());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void writeIndices(int[] indices) throws IOException {
        json.writeArray(indices, 0, indices.length);
    }
}
