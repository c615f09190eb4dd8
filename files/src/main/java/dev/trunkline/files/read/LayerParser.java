package dev.trunkline.files.read;

import dev.trunkline.core.model.Listing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads what a design places on its tree: nested lists, in which a thing is its node's id or an object with a node. */
final class LayerParser {
    private final List<String> layers;
    private final JsonCursor json;
    private final List<Listing.Placement> placements = new ArrayList<>();

    private LayerParser(List<String> layers, JsonCursor json) {
        this.layers = layers;
        this.json = json;
    }

    /** Takes the list of the first layer, at the cursor. */
    static List<Listing.Placement> parse(List<String> layers, JsonCursor json) throws IOException {
        LayerParser parser = new LayerParser(layers, json);
        parser.readLayer(0).forEach(node -> parser.placements.add(new Listing.Placement(layers.get(0), node, null)));
        return parser.placements;
    }

    private List<String> readLayer(int level) throws IOException {
        json.expectArray(layers.get(level));
        List<String> nodes = new ArrayList<>();
        while (json.nextElement()) {
            nodes.add(json.isObject() ? readThing(level) : json.text(layers.get(level)));
        }
        return nodes;
    }

    private String readThing(int level) throws IOException {
        List<String> names = level + 1 < layers.size() ? List.of("node", layers.get(level + 1)) : List.of("node");
        JsonCursor.Members members = json.object(new JsonFields("one of the " + layers.get(level), names, Map.of()));
        String node = null;
        List<String> children = List.of();
        for (String field = members.next(); field != null; field = members.next()) {
            if (field.equals("node")) {
                node = json.text(field);
            } else {
                children = readLayer(level + 1);
            }
        }
        String parent = members.required(node, "node");
        children.forEach(child -> placements.add(new Listing.Placement(layers.get(level + 1), child, parent)));
        return parent;
    }
}
