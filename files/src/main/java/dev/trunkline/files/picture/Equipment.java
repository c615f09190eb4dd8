package dev.trunkline.files.picture;

import java.util.Locale;
import javax.xml.stream.XMLStreamException;
import org.locationtech.jts.geom.Coordinate;

/** The marks for a fibre design's equipment, which differ in shape from each other and from a home's. */
enum Equipment {
    PREMISES("Served"),
    TERMINAL("Terminal"),
    CLOSURE("Closure"),
    CABINET("Cabinet");

    private final String caption;

    Equipment(String caption) {
        this.caption = caption;
    }

    String caption() {
        return caption;
    }

    /** Draws the mark with a tooltip. The radius is that of a home. */
    void draw(Svg svg, Coordinate at, double radius, String colour, String tooltip) throws XMLStreamException {
        switch (this) {
            case PREMISES -> svg.open("circle", "cx", at.x, "cy", at.y, "r", radius * 0.85, "fill", colour);
            case TERMINAL -> box(svg, at, radius * 0.95, radius * 0.95, Palette.PAPER, colour, radius * 0.5);
            case CLOSURE -> diamond(svg, at, radius * 1.5);
            case CABINET ->
                box(
                        svg,
                        at,
                        Math.max(3.5, 2.7 * radius),
                        Math.max(2.6, 2 * radius),
                        colour,
                        Palette.PAPER,
                        radius * 0.55);
        }
        svg.text("title", tooltip);
        svg.close();
    }

    private static void box(Svg svg, Coordinate at, double across, double up, String fill, String stroke, double width)
            throws XMLStreamException {
        svg.open(
                "rect",
                "x",
                at.x - across,
                "y",
                at.y - up,
                "width",
                2 * across,
                "height",
                2 * up,
                "rx",
                up / 3,
                "fill",
                fill,
                "stroke",
                stroke,
                "stroke-width",
                width);
    }

    private static void diamond(Svg svg, Coordinate at, double half) throws XMLStreamException {
        String corners = String.format(
                Locale.ROOT,
                "%.1f,%.1f %.1f,%.1f %.1f,%.1f %.1f,%.1f",
                at.x,
                at.y - half,
                at.x + half,
                at.y,
                at.x,
                at.y + half,
                at.x - half,
                at.y);
        svg.open("polygon", "points", corners, "fill", Palette.INK, "stroke", Palette.PAPER, "stroke-width", half / 5);
    }
}
