package dev.trunkline.files.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Difference;
import dev.trunkline.schemas.avro.Network;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes a published design in the form of {@link DesignJson}, from its record alone. */
public final class PublicationJson {
    private PublicationJson() {}

    /** Writes the fields, without the braces. Nodes and edges are left out unless the record lists them. */
    public static void writeFields(Publication publication, JsonGenerator json) throws IOException {
        Design design = publication.design();
        json.writeStringField("plan", design.getPlan());
        json.writeNumberField("revision", design.getRevision());
        json.writeBooleanField("final", design.getFinal$());
        json.writeStringField("problem", design.getProblem());
        json.writeStringField("algorithm", design.getAlgorithm());
        json.writeNumberField("objective", design.getObjective());
        field("lowerBound", design.getLowerBound(), json);
        json.writeBooleanField("optimal", design.getOptimal());
        json.writeNumberField("solveSeconds", design.getSolveSeconds());
        field("breakdown", design.getBreakdown(), json);
        writeLineage(publication, json);
        Network network = design.getNetwork();
        if (publication.hasLists() && network != null) {
            field("nodes", network.getNodes(), json);
            field("edges", network.getEdges(), json);
        }
    }

    /** Writes where the design came from and what it changed. */
    static void writeLineage(Publication publication, JsonGenerator json) throws IOException {
        field("provenance", publication.design().getProvenance(), json);
        Difference difference = publication.design().getDifference();
        if (difference == null) {
            json.writeNullField("difference");
            return;
        }
        json.writeObjectFieldStart("difference");
        json.writeNumberField("sinceRevision", difference.getSinceRevision());
        json.writeNumberField("objectiveChange", difference.getObjectiveChange());
        json.writeNumberField("edgesAdded", difference.getEdgesAdded());
        json.writeNumberField("edgesDropped", difference.getEdgesDropped());
        json.writeNumberField("nodesWon", difference.getNodesWon());
        json.writeNumberField("nodesLost", difference.getNodesLost());
        if (publication.hasLists()) {
            field("added", publication.added(), json);
            field("dropped", publication.dropped(), json);
        }
        json.writeEndObject();
    }

    private static void field(String name, @Nullable Object value, JsonGenerator json) throws IOException {
        json.writeFieldName(name);
        RecordJson.write(value, json);
    }
}
