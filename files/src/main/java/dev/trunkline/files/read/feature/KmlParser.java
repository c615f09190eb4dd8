package dev.trunkline.files.read.feature;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.BadRows;
import dev.trunkline.files.read.Decimals;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.table.Column;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Streams the placemarks of KML documents, or of the folder that the user named. No link is ever followed. */
final class KmlParser {
    private static final Pattern ROOT = Pattern.compile("<(\\w+:)?(kml|Document|Folder|Placemark)[\\s>]");
    private static final Pattern COMMA = Pattern.compile("\\s*+,\\s*+");
    private static final Pattern SPACE = Pattern.compile("\\s+");

    /** ArcGIS writes a feature's fields only as a table in its description. */
    private static final Pattern TABLE_ROW =
            Pattern.compile("(?i)<t[dh][^<>]*+>([^<]++)</t[dh]>\\s*+<td[^<>]*+>([^<]*+)</td>");

    private final Source source;
    private final PropertyPicker properties;
    private final List<Feature> features = new ArrayList<>();
    private final Set<String> folders = new LinkedHashSet<>();
    private final BitSet inNamedFolder = new BitSet();
    private final BadRows badRows;
    private int placemarks;
    private int links;

    KmlParser(Source source, List<Column> wanted) {
        this.source = source;
        this.badRows = source.badRows();
        this.properties = new PropertyPicker(wanted);
    }

    static boolean begins(String head) {
        return !head.contains("<osm") && ROOT.matcher(head).find();
    }

    KmlParser read(BufferedInputStream text) throws IOException {
        XmlInput.parse(text, this::readDocument);
        return this;
    }

    /** @param holdsLinked whether the documents that its links name were read too */
    Layer toLayer(boolean holdsLinked) {
        badRows.finish();
        if (links > 0 && !holdsLinked) {
            if (features.isEmpty()) {
                throw new BadInputException(
                        "only links to another file, which is not fetched; give that file, or export the map itself");
            }
            source.note("links to other files, which were not read: " + links);
        }
        List<Feature> chosen = features;
        if (source.portion().isNamed()) {
            source.portion().named("folder", List.copyOf(folders), name -> name);
            chosen = inNamedFolder.stream().mapToObj(features::get).toList();
        }
        return new Layer(Layer.Form.KML, chosen, Layer.LONGITUDE_LATITUDE, "", properties.otherNames());
    }

    /** An open element. A folder holds the features from the given one on. */
    private static final class Element {
        final boolean isFolder;
        final int firstFeature;
        String name = "";

        Element(boolean isFolder, int firstFeature) {
            this.isFolder = isFolder;
            this.firstFeature = firstFeature;
        }
    }

    private void readDocument(XMLStreamReader xml) throws XMLStreamException {
        Deque<Element> open = new ArrayDeque<>();
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                close(open.pop());
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                String tag = tag(xml);
                links += tag.equals("NetworkLink") ? 1 : 0;
                if (tag.equals("Placemark")) {
                    readPlacemark(xml);
                } else if (tag.equals("name") && !open.isEmpty()) {
                    open.element().name = text(xml);
                } else {
                    open.push(new Element(tag.equals("Folder") || tag.equals("Document"), features.size()));
                }
                if (open.size() > source.limits().most(Limit.JSON_DEPTH)) {
                    throw new BadInputException(source.limits().complaint(Limit.JSON_DEPTH, "its nesting depth is"));
                }
            }
        }
    }

    private void close(Element element) {
        if (!element.isFolder || element.name.isEmpty()) {
            return;
        }
        folders.add(element.name);
        if (element.name.equalsIgnoreCase(source.portion().layer())) {
            inNamedFolder.set(element.firstFeature, features.size());
        }
    }

    private void readPlacemark(XMLStreamReader xml) throws XMLStreamException {
        String place = "line " + xml.getLocation().getLineNumber() + ", placemark " + ++placemarks;
        Parts parts = new Parts();
        String field = "";
        Map<String, String> own = new HashMap<>();
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
                parts.close(tag(xml));
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                String tag = tag(xml);
                field = tag.equals("Data") || tag.equals("SimpleData")
                        ? String.valueOf(xml.getAttributeValue(null, "name"))
                        : field;
                switch (tag) {
                    case "name", "address", "description" -> own.putIfAbsent(tag, text(xml));
                    case "SimpleData", "value" -> properties.offer(field, text(xml));
                    case "coordinates" ->
                        parts.addPositions(SPACE.split(String.join(
                                ",", COMMA.split(SPACE.matcher(text(xml)).replaceAll(" ")))));
                    case "coord" -> parts.addPositions(SPACE.matcher(text(xml)).replaceAll(","));
                    default -> depth++;
                }
            }
        }
        offerDescribed(own.getOrDefault("description", ""));
        properties.offer("name", own.getOrDefault("name", ""));
        properties.offer("address", own.getOrDefault("address", ""));
        Feature feature = new Feature(place, Shapes.all(parts.shapes), properties.take());
        badRows.attempt(() -> {
            if (parts.badPosition != null) {
                throw feature.error(
                        "a position is longitude,latitude and perhaps a height, not " + Quote.of(parts.badPosition));
            }
            features.add(feature);
        });
    }

    private void offerDescribed(String html) {
        for (Matcher row = TABLE_ROW.matcher(html); row.find(); ) {
            String value = row.group(2)
                    .strip()
                    .replace("&lt;", "<")
                    .replace("&gt;", ">")
                    .replace("&quot;", "\"")
                    .replace("&amp;", "&");
            properties.offer(row.group(1).strip(), value.equalsIgnoreCase("<Null>") ? "" : value);
        }
    }

    /** The shapes of one placemark, each made when its element ends. */
    private static final class Parts {
        final List<Geometry> shapes = new ArrayList<>();

        @Nullable
        String badPosition;

        private final List<Coordinate> positions = new ArrayList<>();
        private final List<List<Coordinate>> rings = new ArrayList<>();

        void addPositions(String... tuples) {
            for (String tuple : tuples) {
                String[] numbers = tuple.split(",", -1);
                Coordinate position = new Coordinate(
                        Decimals.parse(numbers[0]),
                        numbers.length == 2 || numbers.length == 3 ? Decimals.parse(numbers[1]) : Double.NaN);
                if (position.isValid()) {
                    positions.add(position);
                } else if (!tuple.isEmpty() && badPosition == null) {
                    badPosition = tuple;
                }
            }
        }

        void close(String tag) {
            switch (tag) {
                case "Point" -> take().stream().limit(1).map(Shapes::point).forEach(shapes::add);
                case "LineString", "Track" -> shapes.add(Shapes.line(take()));
                case "LinearRing" -> rings.add(take());
                case "outerBoundaryIs" -> Collections.rotate(rings, 1);
                case "Polygon" -> {
                    shapes.add(BinaryShapes.polygon(rings));
                    rings.clear();
                }
                case "Placemark" -> rings.forEach(ring -> shapes.add(Shapes.line(ring)));
                default -> {}
            }
        }

        private List<Coordinate> take() {
            List<Coordinate> taken = List.copyOf(positions);
            positions.clear();
            return taken;
        }
    }

    /** All the text within the element, which may hold markup. */
    private static String text(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> depth++;
                case XMLStreamConstants.END_ELEMENT -> depth--;
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(xml.getText());
                default -> {}
            }
        }
        return text.toString().strip();
    }

    private static String tag(XMLStreamReader xml) {
        return xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
    }
}
