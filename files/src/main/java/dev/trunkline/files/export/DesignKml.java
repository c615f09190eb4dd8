package dev.trunkline.files.export;

import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Coordinates;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.files.survey.Survey;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/** A design's {@link DesignFeatures} as KML 2.2, with a folder for each kind. */
final class DesignKml {
    private static final Pattern NOT_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\t]]");
    private static final String UNSERVED = "unserved";

    /** KML's colours are opacity, blue, green and red. */
    private record Style(String colour, double size) {}

    private static final Style PLAIN = new Style("ff2b2117", 1);
    private static final Map<String, Style> STYLES = Map.of(
            "trench",
            new Style("ffc66317", 4),
            "duct",
            new Style("ff89a012", 4),
            "drop",
            new Style("ffd6b08f", 2),
            "office",
            new Style("ff2f30d3", 4),
            "premises",
            new Style("ff9b5f2f", 1.5),
            UNSERVED,
            new Style("ff128ae0", 1.5),
            "terminal",
            new Style("ff478b2e", 2),
            "cabinet",
            new Style("ff823bc2", 3),
            "cabinet area",
            new Style("30823bc2", 1));

    private final XMLStreamWriter xml;

    private DesignKml(XMLStreamWriter xml) {
        this.xml = xml;
    }

    /** Off a map, coordinates are taken for degrees if they can be. */
    static boolean fits(Instance instance) {
        Geography geography = instance.geography();
        Coordinates positions = instance.nodes().coordinates();
        if (geography != null) {
            return geography.onEarth();
        }
        return positions != null
                && positions.dimensions() >= 2
                && IntStream.range(0, instance.nodes().count())
                        .noneMatch(node ->
                                Math.abs(positions.get(node, 0)) > 180 || Math.abs(positions.get(node, 1)) > 90);
    }

    /** Leaves the target open. */
    static void write(VerifiedDesign design, Writer target) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(target);
            new DesignKml(xml).writeDocument(design);
            xml.flush();
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void writeDocument(VerifiedDesign design) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeStartElement("kml");
        xml.writeDefaultNamespace("http://www.opengis.net/kml/2.2");
        xml.writeStartElement("Document");
        text("name", design.plan());
        Survey survey = new Survey(design);
        String description = FeatureLayer.description(survey);
        if (!description.isEmpty()) {
            // A viewer shows a description as HTML.
            text("description", description.replace("&", "&amp;").replace("<", "&lt;"));
        }
        List<FeatureLayer> layers = FeatureLayer.of(survey);
        writeStyle(UNSERVED);
        for (FeatureLayer layer : layers) {
            writeStyle(layer.kind());
        }
        for (FeatureLayer layer : layers) {
            writeSchema(layer);
        }
        for (FeatureLayer layer : layers) {
            xml.writeStartElement("Folder");
            text("name", layer.kind());
            for (MapFeature feature : layer.features()) {
                writePlacemark(feature);
            }
            close();
        }
        close();
        close();
    }

    private void writeStyle(String kind) throws XMLStreamException {
        Style style = STYLES.getOrDefault(kind, PLAIN);
        open("Style", "id", idOf(kind, "style"));
        group("IconStyle", "color", style.colour, "scale", Double.toString(style.size / 4));
        // A label on every home would hide the map.
        group("LabelStyle", "scale", kind.equals("office") || kind.equals("cabinet") ? "1" : "0");
        group("LineStyle", "color", style.colour, "width", Double.toString(style.size));
        group("PolyStyle", "color", style.colour);
        close();
    }

    private void writeSchema(FeatureLayer layer) throws XMLStreamException {
        open("Schema", "name", layer.kind(), "id", idOf(layer.kind(), "fields"));
        for (Map.Entry<String, FeatureLayer.FieldType> field : layer.fields().entrySet()) {
            if (!field.getKey().equals("name")) {
                open(
                        "SimpleField",
                        "name",
                        field.getKey(),
                        "type",
                        switch (field.getValue()) {
                            case BOOLEAN -> "bool";
                            case INTEGER -> "int";
                            case REAL -> "double";
                            case TEXT -> "string";
                        });
                xml.writeEndElement();
            }
        }
        close();
    }

    private void writePlacemark(MapFeature feature) throws XMLStreamException {
        Map<String, Object> properties = feature.properties();
        xml.writeStartElement("Placemark");
        text("name", String.valueOf(properties.getOrDefault("name", properties.get("id"))));
        text(
                "styleUrl",
                "#" + idOf(Boolean.FALSE.equals(properties.get("served")) ? UNSERVED : feature.kind(), "style"));
        xml.writeStartElement("ExtendedData");
        open("SchemaData", "schemaUrl", "#" + idOf(feature.kind(), "fields"));
        for (Map.Entry<String, Object> property : properties.entrySet()) {
            if (!property.getKey().equals("name")) {
                text("SimpleData", spelt(property.getValue()), "name", property.getKey());
            }
        }
        xml.writeEndElement();
        xml.writeEndElement();
        Geometry shape = feature.geometry();
        if (shape != null) {
            writeShape(shape);
        }
        close();
    }

    private void writeShape(Geometry shape) throws XMLStreamException {
        List<String> nested = shape instanceof Polygon
                ? List.of("Polygon", "outerBoundaryIs", "LinearRing")
                : List.of(shape.getGeometryType());
        for (String element : nested) {
            xml.writeStartElement(element);
        }
        if (shape instanceof LineString) {
            // It then follows the ground, and does not vanish in a hill.
            text("tessellate", "1");
        }
        text(
                "coordinates",
                Arrays.stream(shape.getCoordinates())
                        .map(position -> plain(position.x) + "," + plain(position.y))
                        .collect(Collectors.joining(" ")));
        for (int open = nested.size(); open > 0; open--) {
            xml.writeEndElement();
        }
    }

    /** GDAL reads "true" as 0. */
    private static String spelt(Object value) {
        if (value instanceof Boolean flag) {
            return flag ? "1" : "0";
        }
        return value instanceof BigDecimal figure ? figure.toPlainString() : value.toString();
    }

    private static String plain(double degrees) {
        return BigDecimal.valueOf(degrees).toPlainString();
    }

    private static String idOf(String kind, String role) {
        return kind.replace(' ', '-') + "-" + role;
    }

    /** An element whose children are each given as a name and then its text. */
    private void group(String name, String... children) throws XMLStreamException {
        xml.writeStartElement(name);
        for (int i = 0; i < children.length; i += 2) {
            text(children[i], children[i + 1]);
        }
        xml.writeEndElement();
    }

    private void text(String name, String content, String... attributes) throws XMLStreamException {
        open(name, attributes);
        xml.writeCharacters(NOT_XML.matcher(content).replaceAll(" "));
        xml.writeEndElement();
    }

    private void open(String name, String... attributes) throws XMLStreamException {
        xml.writeStartElement(name);
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(attributes[i], attributes[i + 1]);
        }
    }

    private void close() throws XMLStreamException {
        xml.writeEndElement();
        xml.writeCharacters("\n");
    }
}
