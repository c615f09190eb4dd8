package dev.trunkline.files.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.trunkline.core.engine.Outcome;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.NamedTree;
import dev.trunkline.core.model.Tree;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.files.survey.Survey;
import java.io.IOException;
import java.io.Writer;

/** Streams a design, or a verdict on one, as one line of JSON. Nodes and edges keep the instance's order. */
public final class DesignJson {
    static final JsonFactory JSON =
            JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

    private DesignJson() {}

    public static void write(DesignReport report, Writer target) throws IOException {
        try (JsonGenerator json = JSON.createGenerator(target)) {
            json.writeStartObject();
            writeHead(report, json);
            if (report.instance().geography() != null) {
                Survey survey = report.survey();
                SurveyJson.writeBill(survey, json);
                SurveyJson.writeUnserved(survey, json);
            }
            writeTree(report.instance(), report.outcome().tree(), json);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    public static void write(Verdict verdict, Writer target) throws IOException {
        try (JsonGenerator json = JSON.createGenerator(target)) {
            json.writeStartObject();
            json.writeBooleanField("valid", verdict.valid());
            json.writeArrayFieldStart("faults");
            for (String fault : verdict.faults()) {
                json.writeString(fault);
            }
            json.writeEndArray();
            json.writeNumberField("objective", verdict.objective());
            writeBreakdown(verdict, json);
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    static void writeHead(DesignReport report, JsonGenerator json) throws IOException {
        json.writeStringField("plan", report.plan());
        json.writeNumberField("revision", report.revision());
        json.writeBooleanField("final", report.isFinal());
        json.writeStringField("problem", report.instance().problem().label());
        writeOutcome(report.outcome(), json);
        writeBreakdown(report.verdict(), json);
        if (report.publication() != null) {
            PublicationJson.writeLineage(report.publication(), json);
        }
    }

    static void writeOutcome(Outcome outcome, JsonGenerator json) throws IOException {
        json.writeStringField("algorithm", outcome.algorithm());
        json.writeNumberField("objective", outcome.objective());
        Double lowerBound = outcome.lowerBound();
        if (lowerBound == null) {
            json.writeNullField("lowerBound");
        } else {
            json.writeNumberField("lowerBound", lowerBound.doubleValue());
        }
        json.writeBooleanField("optimal", outcome.optimal());
        json.writeNumberField("solveSeconds", outcome.solveSeconds());
    }

    private static void writeBreakdown(Verdict verdict, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("breakdown");
        json.writeNumberField("costBuilt", verdict.costBuilt());
        json.writeNumberField("cableCost", verdict.cableCost());
        json.writeNumberField("prizesWon", verdict.prizesWon());
        json.writeNumberField("prizesMissed", verdict.prizesMissed());
        json.writeNumberField("nodesServed", verdict.nodesServed());
        json.writeNumberField("nodesWanted", verdict.nodesWanted());
        json.writeEndObject();
    }

    private static void writeTree(Instance instance, Tree tree, JsonGenerator json) throws IOException {
        NamedTree named = new NamedTree(instance, tree);
        json.writeArrayFieldStart("nodes");
        for (String id : named.nodes().toList()) {
            json.writeString(id);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("edges");
        for (NamedTree.Edge edge : named.edges().toList()) {
            json.writeStartObject();
            json.writeStringField("id", edge.id());
            json.writeStringField("from", edge.from());
            json.writeStringField("to", edge.to());
            json.writeEndObject();
        }
        json.writeEndArray();
        if (instance.points() != null) {
            writeBranchPoints(named, json);
        }
    }

    private static void writeBranchPoints(NamedTree tree, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("branchPoints");
        for (NamedTree.BranchPoint point : tree.branchPoints().toList()) {
            json.writeStartObject();
            json.writeStringField("id", point.id());
            json.writeFieldName("position");
            json.writeArray(point.position(), 0, point.position().length);
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
