package dev.trunkline.files.read;

import dev.trunkline.core.edit.GraphEdit;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.files.read.JsonCursor.Members;
import dev.trunkline.files.read.JsonFields.Mistake;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the lists of a change that edit the graph. Its nodes and edges are written as an instance's are. */
final class JsonEditParser {
    private static final JsonFields NODE = JsonInstanceParser.NODE.with("radius");
    private static final JsonFields PREMISES = new JsonFields(
            "an entry of addPremises",
            List.of("id", "name", "x", "y", "lon", "lat", "homes", "prize", "required"),
            Map.of(
                    "longitude",
                    Mistake.of("lon"),
                    "lng",
                    Mistake.of("lon"),
                    "latitude",
                    Mistake.of("lat"),
                    "profit",
                    Mistake.of("prize")));
    private static final JsonFields STREET = new JsonFields(
            "an entry of addStreets",
            List.of("id", "name", "class", "line", "costPerMetre", "cost", "status", "tolerance"),
            Map.of(
                    "coordinates",
                    Mistake.of("line"),
                    "geometry",
                    Mistake.of("line"),
                    "highway",
                    Mistake.of("class"),
                    "costpermeter",
                    Mistake.of("costPerMetre"),
                    "built",
                    JsonInstanceParser.AS_STATUS,
                    "closed",
                    JsonInstanceParser.AS_STATUS));
    private static final Set<String> TEXTS = Set.of("id", "name", "class", "from", "to");
    private static final Set<String> FLAGS = Set.of("root", "required", "site");

    private final JsonCursor json;

    JsonEditParser(JsonCursor json) {
        this.json = json;
    }

    void read(String field, GraphEdit edit) throws IOException {
        json.expectArray(field);
        while (json.nextElement()) {
            switch (field) {
                case "removeNodes" -> edit.removeNodes().add(json.text(field));
                case "removeEdges" -> edit.removeEdges().add(json.text(field));
                case "addNodes" -> edit.addNodes().add(node(new Item(NODE)));
                case "addEdges" -> edit.addEdges().add(edge(new Item(JsonInstanceParser.EDGE)));
                case "addStreets" -> edit.addStreets().add(street(new Item(STREET)));
                default -> edit.addPremises().add(premises(new Item(PREMISES)));
            }
        }
    }

    private GraphEdit.Node node(Item item) {
        double[] position = Stream.of("x", "y", "z")
                .map(item.numbers::get)
                .takeWhile(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
        if (item.numbers.containsKey("x") != item.numbers.containsKey("y")) {
            throw json.error("a node has only one of \"x\" and \"y\"");
        }
        int flags = (item.flags.getOrDefault("root", false) ? Nodes.ROOT : 0)
                | (item.flags.getOrDefault("required", false) ? Nodes.REQUIRED : 0);
        return new GraphEdit.Node(
                item.required(item.texts, "id"),
                item.numbers.getOrDefault("prize", 0.0),
                (byte) flags,
                position,
                item.numbers.getOrDefault("homes", Double.NaN),
                item.flags.getOrDefault("site", true),
                item.numbers.getOrDefault("radius", Double.NaN));
    }

    private static GraphEdit.Edge edge(Item item) {
        return new GraphEdit.Edge(
                item.texts.get("id"),
                item.required(item.texts, "from"),
                item.required(item.texts, "to"),
                item.required(item.numbers, "cost"),
                item.numbers.get("cable"),
                item.status);
    }

    private static GraphEdit.Street street(Item item) {
        return new GraphEdit.Street(
                item.texts.get("id"),
                item.texts.getOrDefault("name", ""),
                item.texts.getOrDefault("class", ""),
                item.members.required(item.line, "line"),
                item.numbers.get("costPerMetre"),
                item.numbers.get("cost"),
                item.status,
                item.numbers.get("tolerance"));
    }

    private static GraphEdit.Premises premises(Item item) {
        boolean inWords = item.numbers.containsKey("lon") || item.numbers.containsKey("lat");
        return new GraphEdit.Premises(
                item.texts.get("id"),
                item.texts.getOrDefault("name", ""),
                item.required(item.numbers, inWords ? "lon" : "x"),
                item.required(item.numbers, inWords ? "lat" : "y"),
                item.numbers.getOrDefault("homes", 1.0),
                item.numbers.get("prize"),
                item.flags.get("required"));
    }

    /** A height after x and y is passed over, as in GeoJSON. */
    private double[] line() throws IOException {
        DoubleArrayList line = new DoubleArrayList();
        json.expectArray("line");
        while (json.nextElement()) {
            int start = line.size();
            while ((json.isArray() || line.size() > start) && json.nextElement()) {
                line.add(json.number("line"));
            }
            if (line.size() < start + 2) {
                throw json.error("\"line\" must be a list of points, as in [[24.94, 60.17], [24.95, 60.17]]");
            }
            line.size(start + 2);
        }
        return line.toDoubleArray();
    }

    /** The fields of the object at the cursor. */
    private final class Item {
        final Map<String, String> texts = new HashMap<>();
        final Map<String, Double> numbers = new HashMap<>();
        final Map<String, Boolean> flags = new HashMap<>();
        final Members members;
        byte status = Edges.OPEN;
        double @Nullable [] line;

        Item(JsonFields fields) throws IOException {
            members = json.object(fields).onForeign(field -> {
                // Nodes and edges may come from another program's instance, with its extra fields.
                if (fields.equals(PREMISES) || fields.equals(STREET)) {
                    throw json.error(fields.kind() + " has the unknown field " + Quote.of(field) + "; its fields are "
                            + String.join(", ", fields.names()));
                }
            });
            for (String field = members.next(); field != null; field = members.next()) {
                if (!json.isEmptyText() || field.equals("id")) {
                    read(field);
                }
            }
        }

        private void read(String field) throws IOException {
            if (TEXTS.contains(field)) {
                texts.put(field, json.text(field));
            } else if (FLAGS.contains(field)) {
                flags.put(field, json.flag(field));
            } else if (field.equals("status")) {
                status = JsonChangeParser.status(json, texts.getOrDefault("id", "a new edge"));
            } else if (field.equals("line")) {
                line = line();
            } else {
                numbers.put(field, json.number(field));
            }
        }

        <T> T required(Map<String, T> values, String field) {
            return members.required(values.get(field), field);
        }
    }
}
