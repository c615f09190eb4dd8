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
        switch (type) {
            case "node" -> data.addNode(id, longitude, latitude, tags);
            case "way" -> data.addWay(id, members.toLongArray(), tags);
            default -> data.addRelation(id, members.toLongArray(), tags);
        }
    }

    private void readChildren() throws XMLStreamException {
        tags.clear();
        members.clear();
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT && ++depth == 2) {
                readChild();
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            }
        }
    }

    private void readChild() {
        switch (xml.getLocalName()) {
            case "tag" -> tags.put(attribute("k"), attribute("v"));
            case "nd" -> {
                members.add(whole("ref"));
                if (!attribute("lat").isEmpty()) {
                    data.addNode(whole("ref"), degrees("lon"), degrees("lat"), Map.of());
                }
            }
            case "member" -> {
                if (attribute("type").equals("way") && !attribute("role").equals("inner")) {
                    members.add(whole("ref"));
                }
            }
            default -> {}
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
