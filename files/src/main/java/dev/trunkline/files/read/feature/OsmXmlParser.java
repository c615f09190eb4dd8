package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Decimals;
import dev.trunkline.files.read.Quote;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams OpenStreetMap's XML, as its API, Overpass and JOSM write it. */
final class OsmXmlParser {
    private final XMLStreamReader xml;
    private final OsmData data;
    private final Map<String, String> tags = new LinkedHashMap<>();
    private final LongArrayList members = new LongArrayList();
    private final LongArrayList innerWays = new LongArrayList();
    private final LongArrayList centre = new LongArrayList();

    private OsmXmlParser(XMLStreamReader xml, OsmData data) {
        this.xml = xml;
        this.data = data;
    }

    static void parse(BufferedInputStream text, OsmData data) throws IOException {
        XmlInput.parse(text, xml -> new OsmXmlParser(xml, data).readDocument());
    }

    private void readDocument() throws XMLStreamException {
        boolean sawRoot = false;
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            String name = xml.getLocalName();
            if (!sawRoot && !name.equals("osm")) {
                throw error("is XML, but neither OpenStreetMap's nor KML: it begins with " + Quote.of(name));
            }
            sawRoot = true;
            if (name.equals("node") || name.equals("way") || name.equals("relation")) {
                readElement(name);
            } else if (name.equals("remark") && data.readsAll()) {
                data.addRemark(xml.getElementText());
            }
        }
    }

    private void readElement(String type) throws XMLStreamException {
        if (attribute("action").equals("delete") || attribute("visible").equals("false")) {
            readChildren();
            return;
        }
        long id = whole("id");
        boolean isNode = type.equals("node");
        double longitude = isNode ? degrees("lon") : 0;
        double latitude = isNode ? degrees("lat") : 0;
        readChildren();
        if (!centre.isEmpty()) {
            data.addCentre(type, id, centre.getLong(0), tags);
        }
        switch (type) {
            case "node" -> data.addNode(id, longitude, latitude, tags);
            case "way" -> data.addWay(id, members.toLongArray(), tags);
            default -> data.addRelation(id, members.toLongArray(), innerWays.toLongArray(), tags);
        }
    }

    private void readChildren() throws XMLStreamException {
        tags.clear();
        members.clear();
        innerWays.clear();
        centre.clear();
        while (nextChild()) {
            switch (xml.getLocalName()) {
                case "tag" -> tags.put(attribute("k"), attribute("v"));
                case "nd" -> members.add(node());
                case "center" -> centre.add(node());
                case "member" -> {
                    readMember();
                    continue;
                }
                default -> {}
            }
            skipContent();
        }
    }

    /** With Overpass's "out geom", a member holds its positions. */
    private void readMember() throws XMLStreamException {
        if (!attribute("type").equals("way")) {
            skipContent();
            return;
        }
        long way = whole("ref");
        (attribute("role").equals("inner") ? innerWays : members).add(way);
        LongArrayList nodes = new LongArrayList();
        while (nextChild()) {
            if (data.readsAll() && xml.getLocalName().equals("nd")) {
                nodes.add(node());
            }
            skipContent();
        }
        data.addMember(way, nodes.toLongArray());
    }

    /** Overpass may give a node's id, its position, both or, outside the area that was asked for, neither. */
    private long node() {
        boolean hasPosition = !attribute("lat").isEmpty();
        if (attribute("ref").isEmpty()) {
            return hasPosition ? data.addUnnamedNode(degrees("lon"), degrees("lat")) : data.missingNode();
        }
        if (hasPosition) {
            data.addNode(whole("ref"), degrees("lon"), degrees("lat"), Map.of());
        }
        return whole("ref");
    }

    /** Moves to the start of the next child. False at the parent's end. */
    private boolean nextChild() throws XMLStreamException {
        int event = xml.next();
        while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT) {
            event = xml.next();
        }
        return event == XMLStreamConstants.START_ELEMENT;
    }

    private void skipContent() throws XMLStreamException {
        for (int depth = 1; depth > 0; ) {
            depth += nextChild() ? 1 : -1;
        }
    }

    private String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private long whole(String name) {
        try {
            return Long.parseLong(attribute(name).strip());
        } catch (NumberFormatException e) {
            throw error("\"" + name + "\" must be a whole number, not " + Quote.of(attribute(name)));
        }
    }

    private double degrees(String name) {
        double value = Decimals.parse(attribute(name).strip());
        if (Double.isNaN(value)) {
            throw error(Decimals.complaint("\"" + name + "\"", attribute(name)));
        }
        return value;
    }

    private BadInputException error(String cause) {
        return new BadInputException("line " + xml.getLocation().getLineNumber() + ": " + cause);
    }
}
