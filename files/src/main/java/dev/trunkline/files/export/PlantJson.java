package dev.trunkline.files.export;

import static dev.trunkline.files.export.SurveyJson.writeFigure;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.files.plant.Cabinet;
import dev.trunkline.files.plant.LightPath;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.survey.FibreBill;
import dev.trunkline.files.survey.Materials;
import dev.trunkline.files.survey.Survey;
import java.io.IOException;

/** The fields that only a fibre design has. */
final class PlantJson {
    private PlantJson() {}

    /** Writes the fields of the bill that hold money, without the braces. */
    static void writeBill(Survey survey, Plant plant, JsonGenerator json) throws IOException {
        FibreBill bill = survey.fibreBill();
        writeMaterials(bill.ofPlan(), json);
        json.writeBooleanField("illustrativePrices", plant.catalogue().isIllustrative());
        if (plant.catalogue().isIllustrative()) {
            json.writeStringField("note", Plant.ILLUSTRATIVE);
        }
        json.writeArrayFieldStart("cabinets");
        for (Cabinet cabinet : plant.cabinets()) {
            json.writeStartObject();
            json.writeStringField("node", survey.nodeId(cabinet.node()));
            json.writeStringField("office", survey.nodeId(cabinet.office()));
            json.writeNumberField("homesServed", cabinet.homes());
            writeMaterials(bill.ofCabinet(cabinet), json);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("shared");
        for (int office : survey.placed().instance().nodes().roots()) {
            json.writeStartObject();
            json.writeStringField("office", survey.nodeId(office));
            writeMaterials(bill.sharedAt(office), json);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeMaterials(Materials materials, JsonGenerator json) throws IOException {
        json.writeNumberField("cost", materials.total());
        writeFigure("costPerHome", materials.costPerHome(), json);
        json.writeArrayFieldStart("items");
        for (Materials.Row row : materials.rows()) {
            json.writeStartObject();
            json.writeStringField("item", row.material().label());
            json.writeObjectField("size", row.size() == 0 ? null : Integer.valueOf(row.size()));
            json.writeStringField("description", row.material().describe(row.size()));
            json.writeNumberField("quantity", Rounding.quantity(row.quantity()));
            json.writeStringField("unit", row.material().unit());
            json.writeObjectField("unitPrice", Rounding.price(row.unitPrice()));
            json.writeNumberField("cost", row.cost());
            json.writeStringField("line", row.material().line());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    static void writeLightPathsAndClosures(Survey survey, JsonGenerator json) throws IOException {
        Plant plant = survey.plant();
        if (plant == null) {
            return;
        }
        json.writeArrayFieldStart("premises");
        for (LightPath path : plant.lightPaths().toList()) {
            json.writeStartObject();
            json.writeStringField("id", survey.nodeId(path.premises()));
            json.writeNumberField("homes", path.drop().homes());
            json.writeStringField("terminal", survey.nodeId(path.terminal().node()));
            json.writeStringField("cabinet", survey.nodeId(path.cabinet().node()));
            json.writeStringField("office", survey.nodeId(path.cabinet().office()));
            writeFigure("dropMetres", path.drop().route().metres(), json);
            writeFigure("lightPathMetres", path.metres(), json);
            writeFigure("lossDb", plant.lossDb(path), json);
            SeriesJson.writePhaseOfItem(survey.phasing().ofServed(path.premises()), json);
            json.writeEndObject();
        }
        json.writeEndArray();
        DesignJson.writeTexts(
                "closures",
                plant.closures().stream()
                        .map(closure -> survey.nodeId(closure.node()))
                        .toList(),
                json);
    }
}
