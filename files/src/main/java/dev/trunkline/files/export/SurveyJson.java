package dev.trunkline.files.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.files.survey.Bill;
import dev.trunkline.files.survey.Survey;
import dev.trunkline.files.survey.Unserved;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** The fields that the design of a map has beyond those of any other. */
final class SurveyJson {
    private SurveyJson() {}

    static void writeBill(Survey survey, JsonGenerator json) throws IOException {
        Bill bill = survey.bill();
        json.writeObjectFieldStart("bill");
        writeFigure("trenchMetres", bill.trench(), json);
        writeFigure("reusedDuctMetres", bill.duct(), json);
        writeFigure("cableMetres", bill.cable(), json);
        writeFigure("dropMetres", bill.drop(), json);
        writeFigure("fibreMetres", bill.fibre(), json);
        writeFigure("homesServed", bill.homesServed(), json);
        writeFigure("homes", survey.homes(), json);
        writeFigure("cost", bill.cost(), json);
        writeFigure("costPerHome", bill.costPerHome(), json);
        json.writeEndObject();
    }

    static void writeUnserved(Survey survey, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("unserved");
        for (Unserved home : survey.unserved()) {
            json.writeStartObject();
            json.writeStringField("id", survey.nodeId(home.node()));
            json.writeStringField("reason", home.reason().label());
            Unserved.Gap gap = home.gap();
            if (gap != null) {
                json.writeObjectFieldStart("gap");
                json.writeFieldName("from");
                writePosition(gap.from(), json);
                json.writeFieldName("to");
                writePosition(gap.to(), json);
                writeFigure("metres", gap.length(), json);
                json.writeStringField("closedEdge", gap.closedEdge());
                json.writeEndObject();
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    static void writeFigure(String name, double value, JsonGenerator json) throws IOException {
        json.writeFieldName(name);
        if (Double.isFinite(value)) {
            json.writeNumber(Rounding.plain(value));
        } else {
            json.writeNull();
        }
    }

    static void writePosition(@Nullable Coordinate position, JsonGenerator json) throws IOException {
        if (position == null) {
            json.writeNull();
        } else {
            json.writeArray(new double[] {position.x, position.y}, 0, 2);
        }
    }
}
