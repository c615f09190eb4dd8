package dev.trunkline.files.picture;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.locationtech.jts.geom.Coordinate;

/** Writes SVG elements. Attributes are given as a name, then its value. Styles are attributes, which every viewer takes. */
final class Svg {
    private static final Pattern NOT_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

    private final XMLStreamWriter xml;

    interface Drawing {
        void drawOn(Svg svg) throws XMLStreamException;
    }

    private Svg(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static void write(Writer target, Drawing drawing) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(target);
            drawing.drawOn(new Svg(xml));
            xml.flush();
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    void open(String name, Object... attributes) throws XMLStreamException {
        xml.writeStartElement(name);
        writeAttributes(attributes);
    }

    void close() throws XMLStreamException {
        xml.writeEndElement();
        xml.writeCharacters("\n");
    }

    void shape(String name, Object... attributes) throws XMLStreamException {
        xml.writeEmptyElement(name);
        writeAttributes(attributes);
        xml.writeCharacters("\n");
    }

    void text(String name, String content, Object... attributes) throws XMLStreamException {
        open(name, attributes);
        xml.writeCharacters(NOT_XML.matcher(content).replaceAll(" "));
        close();
    }

    /** Lines in one style, a limited number to a path, since parsers refuse very long attributes. */
    void lines(List<List<Coordinate>> lines, String colour, double width, String dashes) throws XMLStreamException {
        if (lines.isEmpty()) {
            return;
        }
        open("g", "fill", "none", "stroke", colour, "stroke-width", width, "stroke-dasharray", dashes);
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < lines.size(); i++) {
            append(lines.get(i), path);
            if (path.length() > Short.MAX_VALUE || i == lines.size() - 1) {
                shape("path", "d", path.toString());
                path.setLength(0);
            }
        }
        close();
    }

    /** A closed shape, with a faint fill and a stronger outline of one colour. */
    void area(List<Coordinate> ring, String colour) throws XMLStreamException {
        if (!ring.isEmpty()) {
            StringBuilder path = new StringBuilder();
            append(ring, path);
            shape(
                    "path",
                    "d",
                    path + "z",
                    "fill",
                    colour,
                    "fill-opacity",
                    "0.11",
                    "stroke",
                    colour,
                    "stroke-opacity",
                    "0.4");
        }
    }

    private static void append(List<Coordinate> line, StringBuilder path) {
        char command = 'M';
        for (Coordinate point : line) {
            path.append(command).append(number(point.x)).append(' ').append(number(point.y));
            command = 'L';
        }
    }

    private void writeAttributes(Object... attributes) throws XMLStreamException {
        for (int i = 0; i < attributes.length; i += 2) {
            Object value = attributes[i + 1];
            xml.writeAttribute(
                    attributes[i].toString(), value instanceof Double real ? number(real) : value.toString());
        }
    }

    private static String number(double value) {
        long tenths = Math.round(value * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }
}
