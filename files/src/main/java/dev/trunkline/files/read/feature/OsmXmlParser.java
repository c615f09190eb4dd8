package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Decimals;
import dev.trunkline.files.read.Quote;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Streams OpenStreetMap's XML, as its API, Overpass and JOSM write it. */
final class OsmXmlParser {
    private static final Pattern CODE_PAGE = Pattern.compile("(?i)encoding=[\"']((iso-|windows-)[-\\d]+)");

    private final XMLStreamReader xml;
    private final OsmData data;
    private final Map<String, String> tags = new LinkedHashMap<>();
    private final LongArrayList members = new LongArrayList();

    private OsmXmlParser(XMLStreamReader xml, OsmData data) {
        this.xml = xml;
        this.data = data;
    }

    /** The text is UTF-8 by now, whatever its head declares, unless that is a code page. */
    static void parse(InputStream text, String head, OsmData data) throws IOException {
        Matcher declared = CODE_PAGE.matcher(head);
        Charset charset = declared.find() && Charset.isSupported(declared.group(1))
                ? Charset.forName(declared.group(1))
                : StandardCharsets.UTF_8;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // With no DTD only &amp; and its like can occur, and newer JDKs allow too few of them for a town.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        try {
            text.skipNBytes(head.indexOf('<'));
            new OsmXmlParser(factory.createXMLStreamReader(unclosed(text, charset)), data).readDocument();
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException cause) {
                throw cause;
            }
            String line =
                    e.getLocation() == null ? "" : "line " + e.getLocation().getLineNumber() + ": ";
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            throw new BadInputException(line + "not valid XML: " + cause, e);
        }
    }

    /** The XML parser closes what it has read to the end, and the stream is not its to close. */
    private static Reader unclosed(InputStream text, Charset charset) {
        return new InputStreamReader(text, charset.newDecoder()) {
            @Override
            public void close() {}
        };
    }

    private void readDocument() throws XMLStreamException {
        boolean sawRoot = false;
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            String name = xml.getLocalName();
            if (!sawRoot && !name.equals("osm")) {
                throw error("is XML, but not OpenStreetMap's: it begins with " + Quote.of(name));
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
