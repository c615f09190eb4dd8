package dev.trunkline.app.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.solve.Parameter;
import dev.trunkline.files.map.MapSetting;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** The API's description: {@code openapi.json}, with the parameters that the problems declare. */
final class OpenApi {
    private static final String SUBMIT_PARAMETERS = "/paths/~1v1~1plans~1{plan}/put/parameters";
    private static final String UPLOAD_PARAMETERS = "/paths/~1v1~1plans~1{plan}~1files/post/parameters";

    private static final String CHECK_PARAMETERS = "/paths/~1v1~1check/post/parameters";
    private static final String PROBLEM_NAME = "/components/schemas/ProblemName";

    private OpenApi() {}

    static JsonNode description() throws IOException {
        try (InputStream in = Objects.requireNonNull(OpenApi.class.getResourceAsStream("openapi.json"))) {
            JsonNode description = new ObjectMapper().readTree(in);
            Set<String> named = new HashSet<>();
            for (Parameter parameter : Problems.allParameters()) {
                if (named.add(parameter.name())) {
                    add(parameter, (ArrayNode) description.at(SUBMIT_PARAMETERS));
                }
            }
            Problems.allTerms().forEach(term -> add(term, (ArrayNode) description.at(SUBMIT_PARAMETERS)));
            Problems.labels().forEach(((ObjectNode) description.at(PROBLEM_NAME)).putArray("enum")::add);
            describeUpload(description);
            return description;
        }
    }

    /** An upload takes all that a submission does, and the settings of a map. */
    private static void describeUpload(JsonNode description) {
        ArrayNode parameters = (ArrayNode) description.at(UPLOAD_PARAMETERS);
        for (MapSetting setting : MapSetting.values()) {
            ObjectNode schema = addQuery(UploadRoutes.nameOf(setting), setting.description(), parameters);
            if (setting.isRepeatable()) {
                schema = schema.put("type", "array").putObject("items");
            }
            schema.put("type", setting.valueLabel().isEmpty() ? "boolean" : "string");
        }
        ((ArrayNode) description.at(CHECK_PARAMETERS)).addAll(parameters);
        parameters.addAll((ArrayNode) description.at(SUBMIT_PARAMETERS));
    }

    private static void add(Parameter parameter, ArrayNode parameters) {
        addQuery(SolvingQuery.nameOf(parameter.name()), parameter.summary(), parameters)
                .put("type", parameter.whole() ? "integer" : "number");
    }

    private static void add(Term term, ArrayNode parameters) {
        if (term.shape() == Term.Shape.FLAG) {
            addQuery(term.name(), term.summary(), parameters).put("type", "boolean");
        } else if (term.shape() == Term.Shape.CHOICE) {
            term.choices()
                    .forEach(addQuery(term.name(), term.summary(), parameters)
                            .put("type", "string")
                            .putArray("enum")::add);
        } else if (term.shape() == Term.Shape.SHARE) {
            addQuery(term.name(), term.summary(), parameters).put("type", "string");
        } else if (term.shape() != Term.Shape.GROUP) {
            addQuery(term.name(), term.summary(), parameters)
                    .put("type", term.shape() == Term.Shape.COUNT ? "integer" : "number")
                    .put("minimum", 0);
        }
    }

    /** Returns the new parameter's empty schema. */
    private static ObjectNode addQuery(String name, String description, ArrayNode parameters) {
        return parameters
                .addObject()
                .put("name", name)
                .put("in", "query")
                .put("description", description)
                .putObject("schema");
    }
}
