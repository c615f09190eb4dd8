package dev.trunkline.files.picture;

import dev.trunkline.files.survey.Unserved.Reason;
import javax.xml.stream.XMLStreamException;
import org.locationtech.jts.geom.Coordinate;

/** The marks for places. They differ in shape as well as colour, so that they survive a grey print. */
enum Symbol {
    OFFICE("Office"),
    SERVED("Served"),
    NOT_WORTH_COST("Not worth its cost"),
    TOO_FAR("Too far from a street"),
    CUT_OFF("Cut off from every office"),
    BEYOND_REACH("Beyond reach"),
    NO_SITE("No site for a terminal"),
    UNFUNDED("Not chosen within the budget"),
    GAP("Gap that cuts homes off");

    private final String caption;

    Symbol(String caption) {
        this.caption = caption;
    }

    static Symbol of(Reason reason) {
        return switch (reason) {
            case NOT_WORTH_COST -> NOT_WORTH_COST;
            case TOO_FAR -> TOO_FAR;
            case CUT_OFF -> CUT_OFF;
            case BEYOND_REACH -> BEYOND_REACH;
            case NO_SITE -> NO_SITE;
            case UNFUNDED -> UNFUNDED;
        };
    }

    String caption() {
        return caption;
    }

    /** Draws the mark with a tooltip. The radius is that of a home. */
    void draw(Svg svg, Coordinate at, double radius, String tooltip) throws XMLStreamException {
        switch (this) {
            case OFFICE -> square(svg, at, 7.5, Palette.INK, 2.5);
            case SERVED -> circle(svg, at, radius, Palette.SERVED, "none", 0);
            case NOT_WORTH_COST, UNFUNDED ->
                circle(svg, at, radius * 0.85, Palette.PAPER, Palette.UNSERVED, radius * 0.5);
            case TOO_FAR -> triangle(svg, at, Math.max(2.5, radius * 1.5));
            case CUT_OFF -> square(svg, at, Math.max(1.8, radius), Palette.FAULT, 0);
            case BEYOND_REACH -> cross(svg, at, Math.max(1.8, radius), Palette.FAULT);
            case NO_SITE -> circle(svg, at, radius * 0.85, Palette.FAR, Palette.INK, radius * 0.5);
            case GAP -> circle(svg, at, 8, "none", Palette.FAULT, 1.6);
        }
        svg.text("title", tooltip);
        svg.close();
    }

    private static void circle(Svg svg, Coordinate at, double radius, String fill, String stroke, double width)
            throws XMLStreamException {
        svg.open("circle", "cx", at.x, "cy", at.y, "r", radius, "fill", fill, "stroke", stroke, "stroke-width", width);
    }

    private static void square(Svg svg, Coordinate at, double half, String fill, double halo)
            throws XMLStreamException {
        String path = "M" + round(at.x - half) + " " + round(at.y - half) + "h" + round(2 * half) + "v"
                + round(2 * half) + "h-" + round(2 * half) + "z";
        svg.open("path", "d", path, "fill", fill, "stroke", Palette.PAPER, "stroke-width", halo);
    }

    private static void triangle(Svg svg, Coordinate at, double half) throws XMLStreamException {
        String path = "M" + round(at.x) + " " + round(at.y - half) + "l" + round(half) + " " + round(1.8 * half) + "h-"
                + round(2 * half) + "z";
        svg.open("path", "d", path, "fill", Palette.FAR);
    }

    private static void cross(Svg svg, Coordinate at, double half, String colour) throws XMLStreamException {
        double side = round(2 * half);
        String path = "M" + round(at.x - half) + " " + round(at.y - half) + "l" + side + " " + side + "m0 -" + side
                + "l-" + side + " " + side;
        svg.open("path", "d", path, "stroke", colour, "stroke-width", half / 2);
    }

    private static double round(double value) {
        return Math.round(value * 10) / 10.0;
    }
}
