package dev.trunkline.files.read;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.InstanceChange;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Parses a change. An unknown field is an error, since passing over it would drop part of the change unseen. */
final class JsonChangeParser {
    private static final JsonFields CHANGE =
            new JsonFields("a change", List.of("prizes", "required", "costs", "status"), Map.of());

    private final JsonCursor json;

    private interface Value<T> {
        T read(String id) throws IOException;
    }

    JsonChangeParser(JsonCursor json) {
        this.json = json;
    }

    InstanceChange parse() throws IOException {
        InstanceChange change = InstanceChange.empty();
        json.expectObject(CHANGE.kind());
        for (String name = json.nextKey(); name != null; name = json.nextKey()) {
            int index = CHANGE.indexOf(name);
            if (index < 0) {
                throw json.error("a change has the unknown field " + Quote.of(name) + "; its fields are "
                        + String.join(", ", CHANGE.names()));
            }
            if (!json.isNull()) {
                readField(CHANGE.names().get(index), change);
            }
        }
        return change;
    }

    private void readField(String field, InstanceChange change) throws IOException {
        switch (field) {
            case "prizes" -> readMap(field, change.prizes(), json::number);
            case "required" -> readMap(field, change.required(), json::flag);
            case "costs" -> readMap(field, change.costs(), json::number);
            default -> readMap(field, change.status(), this::status);
        }
    }

    private <T> void readMap(String field, Map<String, T> values, Value<T> value) throws IOException {
        json.expectObject("\"" + field + "\"");
        for (String id = json.nextKey(); id != null; id = json.nextKey()) {
            T read = value.read(id);
            T earlier = values.put(id, read);
            if (earlier != null && !earlier.equals(read)) {
                throw json.error("\"" + field + "\" gives " + Quote.of(id) + " two different values");
            }
        }
    }

    private byte status(String id) throws IOException {
        String text = json.text(id);
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "open" -> Edges.OPEN;
            case "built" -> Edges.BUILT;
            case "closed" -> Edges.CLOSED;
            default ->
                throw json.error(
                        "the status of " + Quote.of(id) + " must be open, built or closed, not " + Quote.of(text));
        };
    }
}
