package dev.trunkline.files.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.core.fibre.model.Catalogue;
import dev.trunkline.core.fibre.model.FibreKind;
import dev.trunkline.core.model.Terms;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The catalogue that a fibre design was priced with, in the form that an instance gives it. */
final class CatalogueJson {
    private CatalogueJson() {}

    /** Writes the field, or nothing for another problem. */
    static void write(Terms terms, JsonGenerator json) throws IOException {
        write(terms, false, json);
    }

    /** The same for an instance, which must go on saying that default prices are illustrative. */
    static void writeMarked(Terms terms, JsonGenerator json) throws IOException {
        write(terms, true, json);
    }

    private static void write(Terms terms, boolean marked, JsonGenerator json) throws IOException {
        if (terms.problem() != FibreKind.FIBRE) {
            return;
        }
        Catalogue catalogue = Catalogue.of(terms);
        json.writeObjectFieldStart("equipment");

        if (marked && catalogue.isIllustrative()) {
            json.writeNumberField(Catalogue.ILLUSTRATIVE_MARK, 1);
        }
        writeSizes("terminals", catalogue.terminals(), "ports", "cost", json);
        writeSizes("cabinets", catalogue.cabinets(), "ports", "cost", json);
        writeSizes("cables", catalogue.cables(), "fibres", "costPerMetre", json);
        writeNumber("sparePercent", catalogue.sparePercent(), json);
        writeNumber("officePortCost", catalogue.officePortCost(), json);
        writeNumber("closureCost", catalogue.closureCost(), json);
        Map<String, Double> numbers = Catalogue.numbersOf(terms);
        for (String part : List.of("splitter", "drop", "optics")) {
            json.writeObjectFieldStart(part);
            for (Map.Entry<String, Double> number : numbers.entrySet()) {
                if (number.getKey().startsWith(part + ".")) {
                    writeNumber(number.getKey().substring(part.length() + 1), number.getValue(), json);
                }
            }
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private static void writeSizes(
            String name, List<Catalogue.Size> sizes, String capacity, String cost, JsonGenerator json)
            throws IOException {
        json.writeArrayFieldStart(name);
        for (Catalogue.Size size : sizes) {
            json.writeStartObject();
            json.writeNumberField(capacity, size.capacity());
            writeNumber(cost, size.cost(), json);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeNumber(String name, double value, JsonGenerator json) throws IOException {
        if (value == Math.rint(value)) {
            json.writeNumberField(name, (long) value);
        } else {
            json.writeNumberField(name, value);
        }
    }
}
