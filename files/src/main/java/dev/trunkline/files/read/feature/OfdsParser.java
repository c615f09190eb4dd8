package dev.trunkline.files.read.feature;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.trunkline.files.read.JsonCursor;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.feature.ExistingNetwork.Item;
import dev.trunkline.files.read.table.Column;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;

/** Reads the JSON of the Open Fibre Data Standard as an existing network: spans are built streets, and nodes are sites. */
final class OfdsParser {
    private final JsonCursor cursor;
    private final JsonParser json;
    private final Source source;
    private final ExistingNetwork network;

    OfdsParser(JsonCursor cursor, Source source, List<Column> wanted) {
        this.cursor = cursor;
        this.json = cursor.tokens();
        this.source = source;
        this.network = new ExistingNetwork(source, wanted);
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
        List<Feature> features = network.finish(
                "is not GeoJSON, and as Open Fibre Data Standard JSON",
                "any in files that it links to are not fetched");
        return new Layer(Layer.Form.OFDS, features, Layer.LONGITUDE_LATITUDE, "", List.of());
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
        if (network.wantsNodes()) {
            nodes.forEach(network::addNode);
            return;
        }
        Map<String, Coordinate> locationById = new HashMap<>();
        nodes.forEach(node -> node.positions().forEach(location -> locationById.put(node.field("id"), location)));
        spans.forEach(span ->
                network.addSpan(span, locationById.get(span.field("start")), locationById.get(span.field("end"))));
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
                item.positions()
                        .addAll(List.of(GeoJsonParser.readShape(cursor, source).getCoordinates()));
            } else {
                item.fields().put(name, words());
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
}
