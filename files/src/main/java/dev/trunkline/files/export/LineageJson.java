package dev.trunkline.files.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.core.design.Lineage;
import dev.trunkline.core.model.EquipmentChange;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.solve.SolveOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The fields that a published design has beyond those of any other. */
final class LineageJson {
    private LineageJson() {}

    static void write(Lineage lineage, JsonGenerator json) throws IOException {
        writeProvenance(lineage.provenance(), json);
        if (lineage.difference() == null) {
            json.writeNullField("difference");
        } else {
            writeDifference(lineage.difference(), json);
        }
    }

    private static void writeProvenance(Lineage.Provenance provenance, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("provenance");
        json.writeStringField("instanceSha256", provenance.instanceSha256());
        json.writeStringField("changesSha256", provenance.changesSha256());
        json.writeStringField("requestId", provenance.requestId());
        writeOptions(provenance.options(), json);
        json.writeNumberField("task", provenance.task());
        json.writeNumberField("sequence", provenance.sequence());
        json.writeNumberField("objectiveBeforeRefinement", provenance.objectiveBeforeRefinement());
        json.writeStringField("acceptedAt", provenance.acceptedAt().toString());
        json.writeStringField("publishedAt", provenance.publishedAt().toString());
        json.writeStringField("version", provenance.version());
        json.writeNumberField("candidatesOffset", provenance.candidatesOffset());
        json.writeNumberField("previousRevision", provenance.previousRevision());
        json.writeBooleanField("kept", provenance.kept());
        json.writeObjectField("passedOver", provenance.passedOver());
        json.writeEndObject();
    }

    private static void writeOptions(SolveOptions options, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("options");
        json.writeStringField("algorithm", options.algorithm());
        json.writeBooleanField("refine", options.refine());
        json.writeNumberField("timeLimitMillis", options.timeLimit().toMillis());
        json.writeNumberField("workLimit", options.workLimit());
        json.writeNumberField("seed", options.seed());
        json.writeNumberField("threads", options.threads());
        json.writeObjectFieldStart("parameters");
        for (Map.Entry<String, Double> parameter : new TreeMap<>(options.parameters()).entrySet()) {
            json.writeNumberField(parameter.getKey(), parameter.getValue());
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private static void writeDifference(Lineage.Difference difference, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("difference");
        json.writeNumberField("sinceRevision", difference.sinceRevision());
        json.writeNumberField("objectiveChange", difference.objectiveChange());
        json.writeNumberField("edgesAdded", difference.edgesAdded());
        json.writeNumberField("edgesDropped", difference.edgesDropped());
        json.writeNumberField("nodesWon", difference.nodesWon());
        json.writeNumberField("nodesLost", difference.nodesLost());
        writeIfFetched("added", difference.added(), json);
        writeIfFetched("dropped", difference.dropped(), json);
        writeEquipment(difference, json);
        json.writeEndObject();
    }

    private static void writeEquipment(Lineage.Difference difference, JsonGenerator json) throws IOException {
        for (EquipmentChange.Count count : difference.equipmentCounts()) {
            json.writeObjectFieldStart(count.layer());
            json.writeNumberField("added", count.added());
            json.writeNumberField("removed", count.removed());
            json.writeNumberField("resized", count.resized());
            json.writeEndObject();
        }
        writeEquipment(difference.equipment(), json);
    }

    static void writeEquipment(@Nullable List<EquipmentChange> changes, JsonGenerator json) throws IOException {
        if (changes == null || changes.isEmpty()) {
            return;
        }
        json.writeArrayFieldStart("equipment");
        for (EquipmentChange change : changes) {
            json.writeStartObject();
            json.writeStringField("layer", change.layer());
            json.writeStringField("node", change.node());
            json.writeStringField("change", change.kind());
            writePorts("before", change.before(), json);
            writePorts("after", change.after(), json);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writePorts(String name, List<Integer> ports, JsonGenerator json) throws IOException {
        json.writeFieldName(name);
        json.writeArray(ports.stream().mapToInt(Integer::intValue).toArray(), 0, ports.size());
    }

    static void writeIfFetched(String name, @Nullable Listing listing, JsonGenerator json) throws IOException {
        if (listing != null) {
            json.writeObjectFieldStart(name);
            DesignJson.writeTree(listing, json);
            LayerJson.writeFlat(listing.placements(), json);
            json.writeEndObject();
        }
    }
}
