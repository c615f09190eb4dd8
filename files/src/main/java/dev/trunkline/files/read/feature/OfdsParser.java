package dev.trunkline.files.read.feature;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.JsonCursor;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.Subject;
import dev.trunkline.files.read.table.Column;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;

/** Reads the JSON of the Open Fibre Data Standard as an existing network: spans are built streets, and nodes are sites. */
final class OfdsParser {
    private static final Set<String> NOT_STANDING =
            Set.of("proposed", "planned", "underconstruction", "decommissioned");

    private final JsonCursor cursor;
    private final JsonParser json;
    private final Source source;
    private final PropertyPicker properties;
    private final List<Feature> features = new ArrayList<>();
    private final Map<String, Integer> leftOut = new TreeMap<>();
    private int straightSpans;

    /** A node or a span, with those of its fields that are text, a number or a list of such. */
    private record Item(String place, Map<String, String> fields, List<Coordinate> positions) {
        String field(String name) {
            return fields.getOrDefault(name, "");
        }
    }

    OfdsParser(JsonCursor cursor, Source source, List<Column> wanted) {
        this.cursor = cursor;
        this.json = cursor.tokens();
        this.source = source;
        this.properties = new PropertyPicker(wanted);
    }

    /** Whether the start of some JSON is that of a package of networks or of one network, and not GeoJSON. */
    static boolean begins(String head) throws IOException {
        try (JsonParser start = new JsonFactory().createParser(head)) {
            start.nextToken();
            for (String name = start.nextFieldName();
                    name != null && !name.matches("(?i)type|features|geometry");
                    name = start.nextFieldName()) {
                if (start.nextToken() == JsonToken.START_ARRAY && name.matches("networks|spans|nodes")) {
                    return true;
                }
                start.skipChildren();
            }
            return false;
        } catch (JsonProcessingException reportedWhenItIsRead) {
            return false;
        }
    }

    Layer parse() throws IOException {
        do {
            readNetwork();
        } while (json.nextToken() != null);
        String kinds = wantsNodes() ? "nodes" : "spans";
        String tally = leftOut.entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .collect(Collectors.joining(", "));
        if (features.isEmpty()) {
            throw new BadInputException("is not GeoJSON, and as Open Fibre Data Standard JSON it has no " + kinds
                    + " that stand"
                    + (tally.isEmpty() ? "; any in files that it links to are not fetched" : ", only " + tally));
        }
        source.note(kinds + " of an existing network" + (wantsNodes() ? "" : ", which are free to use") + ": "
                + features.size() + (tally.isEmpty() ? "" : "; left out: " + tally));
        if (straightSpans > 0) {
            source.note("spans with no route, which were drawn straight: " + straightSpans);
        }
        return new Layer(Layer.Form.OFDS, features, Layer.LONGITUDE_LATITUDE, "", properties.otherNames());
    }

    private boolean wantsNodes() {
        return source.portion().subject() == Subject.SITES;
    }

    /** Reads a network, or a package of them. */
    private void readNetwork() throws IOException {
        List<Item> nodes = new ArrayList<>();
        List<Item> spans = new ArrayList<>();
        expectObject("a network");
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            if (json.nextToken() != JsonToken.START_ARRAY || !name.matches("networks|spans|nodes")) {
                json.skipChildren();
                continue;
            }
            while (cursor.nextElement()) {
                switch (name) {
                    case "nodes" -> nodes.add(readItem("node", nodes.size()));
                    case "spans" -> spans.add(readItem("span", spans.size()));
                    default -> readNetwork();
                }
            }
        }
        if (wantsNodes()) {
            nodes.forEach(node -> add(
                    node, Shapes.all(node.positions.stream().map(Shapes::point).toList())));
            return;
        }
        Map<String, Coordinate> locationById = new HashMap<>();
        nodes.forEach(node -> node.positions.forEach(location -> locationById.put(node.field("id"), location)));
        spans.forEach(span -> add(span, Shapes.line(path(span, locationById))));
    }

    private Item readItem(String kind, int earlier) throws IOException {
        expectObject("a " + kind);
        Item item = new Item(
                "line " + json.currentTokenLocation().getLineNr() + ", " + kind + " " + (earlier + 1),
                new HashMap<>(),
                new ArrayList<>());
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            if (cursor.isObject() && (name.equals("route") || name.equals("location"))) {
                item.positions.addAll(
                        List.of(GeoJsonParser.readShape(cursor, source).getCoordinates()));
            } else {
                item.fields.put(name, words());
            }
        }
        return item;
    }

    private String words() throws IOException {
        if (!cursor.isArray()) {
            String word = cursor.isObject() || json.hasToken(JsonToken.VALUE_NULL) ? "" : json.getText();
            json.skipChildren();
            return word;
        }
        List<String> words = new ArrayList<>();
        while (cursor.nextElement()) {
            words.add(words());
        }
        return String.join(",", words);
    }

    private void expectObject(String kind) {
        if (!cursor.isObject()) {
            throw cursor.error(kind + " must be a JSON object");
        }
    }

    /** A route need not quite reach its nodes, and may run either way, but spans must meet where they share one. */
    private static List<Coordinate> path(Item span, Map<String, Coordinate> locationById) {
        List<Coordinate> route = span.positions;
        Coordinate start = locationById.get(span.field("start"));
        Coordinate end = locationById.get(span.field("end"));
        boolean isReversed = !route.isEmpty()
                && gap(start, route.get(route.size() - 1)) + gap(end, route.get(0))
                        < gap(start, route.get(0)) + gap(end, route.get(route.size() - 1));
        CoordinateList path = new CoordinateList();
        Stream.of(
                        Stream.ofNullable(isReversed ? end : start),
                        route.stream(),
                        Stream.ofNullable(isReversed ? start : end))
                .flatMap(part -> part)
                .forEach(position -> path.add(position, false));
        return path;
    }

    private static double gap(@Nullable Coordinate node, Coordinate position) {
        return node == null ? 0 : node.distance(position);
    }

    private void add(Item item, Geometry shape) {
        String status = item.field("status");
        String reason = NOT_STANDING.contains(status.toLowerCase(Locale.ROOT))
                ? status
                : item.field("transmissionMedium").equals("microwave")
                        ? "microwave"
                        : shape.isEmpty() ? "with no position" : "";
        if (!reason.isEmpty()) {
            leftOut.merge(reason, 1, Integer::sum);
            return;
        }
        straightSpans += item.positions.isEmpty() ? 1 : 0;
        properties.offer("status", "built");
        properties.offer("id", item.field("id"));
        properties.offer("name", item.field("name"));
        features.add(new Feature(item.place, shape, properties.take()));
    }
}
