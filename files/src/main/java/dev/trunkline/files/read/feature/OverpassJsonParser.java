package dev.trunkline.files.read.feature;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.trunkline.files.read.JsonCursor;
import dev.trunkline.files.read.Quote;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Streams the elements of OpenStreetMap's JSON, as Overpass writes it for {@code [out:json]}. */
final class OverpassJsonParser {
    private final JsonCursor cursor;
    private final JsonParser json;
    private final OsmData data;

    /** An element, a member of a relation, or a position. Fields may come in any order. */
    private static final class Item {
        String type = "";
        String role = "";
        long id;
        double longitude = Double.NaN;
        double latitude = Double.NaN;
        final Map<String, String> tags = new LinkedHashMap<>();
        final LongArrayList nodes = new LongArrayList();
        final LongArrayList course = new LongArrayList();
        final LongArrayList centre = new LongArrayList();
        final List<Item> members = new ArrayList<>();

        boolean hasPosition() {
            return !Double.isNaN(longitude + latitude);
        }
    }

    private interface Step {
        void read() throws IOException;
    }

    OverpassJsonParser(JsonCursor cursor, OsmData data) {
        this.cursor = cursor;
        this.json = cursor.tokens();
        this.data = data;
    }

    void readElements() throws IOException {
        readList("elements", () -> add(readItem()));
    }

    private void add(Item element) {
        if (!element.centre.isEmpty()) {
            data.addCentre(element.type, element.id, element.centre.getLong(0), element.tags);
        }
        switch (element.type) {
            case "node" -> {
                if (!element.hasPosition()) {
                    throw cursor.error("node " + element.id + " has no \"lat\" and \"lon\"");
                }
                data.addNode(element.id, element.longitude, element.latitude, element.tags);
            }
            case "way" ->
                data.addWay(
                        element.id,
                        (element.course.isEmpty() ? element.nodes : element.course).toLongArray(),
                        element.tags);
            case "relation" -> {
                element.members.forEach(member -> data.addMember(member.id, member.course.toLongArray()));
                data.addRelation(element.id, ways(element, false), ways(element, true), element.tags);
            }
            default -> {
                // Overpass also lists areas and counts, which have no shape.
                if (element.hasPosition()
                        || !element.course.isEmpty()
                        || !element.nodes.isEmpty()
                        || !element.members.isEmpty()) {
                    throw cursor.error(
                            "an element's \"type\" must be node, way or relation, not " + Quote.of(element.type));
                }
            }
        }
    }

    private static long[] ways(Item relation, boolean inner) {
        return relation.members.stream()
                .filter(member -> member.type.equals("way") && member.role.equals("inner") == inner)
                .mapToLong(member -> member.id)
                .toArray();
    }

    private Item readItem() throws IOException {
        Item item = new Item();
        if (json.hasToken(JsonToken.VALUE_NULL)) {
            return item;
        }
        if (!cursor.isObject()) {
            throw cursor.error("expected an element of OpenStreetMap, not " + Quote.of(json.getText()));
        }
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            readField(name, item);
            json.skipChildren();
        }
        return item;
    }

    private void readField(String name, Item item) throws IOException {
        switch (name) {
            case "type" -> item.type = json.getText();
            case "role" -> item.role = json.getText();
            case "id", "ref" -> item.id = (long) cursor.number(name);
            case "lon" -> item.longitude = cursor.number(name);
            case "lat" -> item.latitude = cursor.number(name);
            case "tags" -> readTags(item);
            case "nodes" -> readList(name, () -> item.nodes.add((long) cursor.number(name)));
            case "geometry" -> readList(name, () -> item.course.add(readPosition()));
            case "center" -> item.centre.add(readPosition());
            case "members" -> readList(name, () -> item.members.add(readItem()));
            default -> {}
        }
    }

    private long readPosition() throws IOException {
        Item position = readItem();
        return position.hasPosition() ? data.addUnnamedNode(position.longitude, position.latitude) : data.missingNode();
    }

    private void readTags(Item item) throws IOException {
        if (!cursor.isObject()) {
            return;
        }
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            item.tags.put(key, json.getText());
            json.skipChildren();
        }
    }

    private void readList(String name, Step step) throws IOException {
        cursor.expectArray(name);
        while (cursor.nextElement()) {
            step.read();
        }
    }
}
