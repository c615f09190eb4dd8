package dev.trunkline.files.read;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Finds the version of the map rules that a design records, which must be known before its map is read. */
public final class DesignRules {
    private static final JsonFields DESIGN = new JsonFields("the design", List.of("mapRules", "features"), Map.of());
    private static final JsonFields FEATURE = new JsonFields("a feature", List.of("properties"), Map.of());
    private static final JsonFields PROPERTIES = new JsonFields("a feature", List.of("mapRules"), Map.of());

    private final JsonCursor json;
    private OptionalInt rules = OptionalInt.empty();

    private DesignRules(JsonCursor json) {
        this.json = json;
    }

    /** It stands in the design itself or, since a GIS keeps only the features of a file, in one of those. */
    public static OptionalInt of(Source design) {
        return design.read((text, storedBytes) ->
                JsonCursor.parse(text, design.limits(), json -> new DesignRules(json).read(DESIGN)));
    }

    private OptionalInt read(JsonFields fields) throws IOException {
        JsonCursor.Members members = json.object(fields);
        for (String field = members.next(); field != null; field = members.next()) {
            switch (field) {
                case "features" -> {
                    json.expectArray(field);
                    while (json.nextElement()) {
                        read(FEATURE);
                    }
                }
                case "properties" -> read(PROPERTIES);
                default -> readVersion(field);
            }
        }
        return rules;
    }

    private void readVersion(String field) throws IOException {
        double version = json.number(field);
        if (version < 1 || version != Math.rint(version)) {
            throw json.error("\"" + field + "\" must be a whole number from 1");
        }
        rules = OptionalInt.of((int) version);
    }
}
