package dev.trunkline.files.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.core.model.Listing;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a solution places on its tree. */
final class LayerJson {
    private final List<String> layers;
    private final JsonGenerator json;
    private final BiFunction<String, String, @Nullable Integer> phaseOf;
    private final Map<List<String>, List<Listing.Placement>> byLayerAndParent;

    private LayerJson(
            List<String> layers,
            List<Listing.Placement> placements,
            BiFunction<String, String, @Nullable Integer> phaseOf,
            JsonGenerator json) {
        this.phaseOf = phaseOf;
        this.layers = layers;
        this.json = json;
        this.byLayerAndParent = placements.stream()
                .collect(Collectors.groupingBy(
                        placed -> List.of(placed.layer(), Objects.requireNonNullElse(placed.parent(), ""))));
    }

    /** Writes the first layer as a field. Each thing lists those that belong to it, and the last layer is ids alone. */
    static void writeNested(
            List<String> layers,
            List<Listing.Placement> placements,
            BiFunction<String, String, @Nullable Integer> phaseOf,
            JsonGenerator json)
            throws IOException {
        if (!layers.isEmpty()) {
            new LayerJson(layers, placements, phaseOf, json).write(0, "");
        }
    }

    private void write(int level, String parent) throws IOException {
        json.writeArrayFieldStart(layers.get(level));
        for (Listing.Placement placed : byLayerAndParent.getOrDefault(List.of(layers.get(level), parent), List.of())) {
            if (level + 1 == layers.size()) {
                json.writeString(placed.node());
            } else {
                json.writeStartObject();
                json.writeStringField("node", placed.node());
                SeriesJson.writePhaseOfItem(phaseOf.apply(placed.layer(), placed.node()), json);
                write(level + 1, placed.node());
                json.writeEndObject();
            }
        }
        json.writeEndArray();
    }

    /** A difference holds things without their parents, so it cannot be nested. */
    static void writeFlat(List<Listing.Placement> placements, JsonGenerator json) throws IOException {
        if (placements.isEmpty()) {
            return;
        }
        json.writeArrayFieldStart("placements");
        for (Listing.Placement placed : placements) {
            json.writeStartObject();
            json.writeStringField("layer", placed.layer());
            json.writeStringField("node", placed.node());
            json.writeStringField("parent", placed.parent());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
