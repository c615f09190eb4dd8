package dev.trunkline.files.picture;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.export.Rounding;
import dev.trunkline.files.survey.Bill;
import dev.trunkline.files.survey.Survey;
import dev.trunkline.files.survey.Unserved;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.locationtech.jts.geom.Coordinate;

/** Two rows under the map, of lines and of symbols. It explains only what the picture holds. */
final class Legend {
    static final double LETTER_WIDTH = 7;
    private static final double SAMPLE_LENGTH = 28;
    private static final double SPACE = 22;

    private final Svg svg;
    private final Survey survey;
    private double x = DesignPicture.MARGIN;
    private double y;

    Legend(Svg svg, Survey survey, double top) {
        this.svg = svg;
        this.survey = survey;
        this.y = top + 28;
    }

    void draw(MapPanel map, boolean showsCandidates) throws XMLStreamException {
        drawDesignLines(map);
        if (showsCandidates) {
            drawCandidateLines();
        }
        x = DesignPicture.MARGIN;
        y += 28;
        drawSymbols();
    }

    private void drawDesignLines(MapPanel map) throws XMLStreamException {
        String trench = Palette.TRENCHES.get(0);
        line(trench, map.width(1), MapPanel.SOLID, "Trench, 1 fibre");
        if (map.mostFibres() > 1) {
            line(trench, map.width(map.mostFibres()), MapPanel.SOLID, Rounding.rounded(map.mostFibres()) + " fibres");
        }
        Bill bill = survey.bill();
        if (bill.duct() > 0) {
            line(Palette.DUCT, 4, MapPanel.SOLID, "Reused duct");
        }
        if (bill.drop() > 0) {
            line(Palette.DROP, 1.2, MapPanel.SOLID, "Drop");
        }
    }

    private void drawCandidateLines() throws XMLStreamException {
        Edges edges = survey.placed().instance().edges();
        if (IntStream.range(0, edges.count()).anyMatch(edge -> survey.placed().kind(edge) == MapEdges.STREET)) {
            line(Palette.STREET, 2, MapPanel.SOLID, survey.placed().isMap() ? "Street not used" : "Edge not used");
        }
        if (IntStream.range(0, edges.count()).anyMatch(edges::isClosed)) {
            line(Palette.FAULT, 1.4, MapPanel.DASHED, "Closed");
        }
    }

    private void drawSymbols() throws XMLStreamException {
        if (survey.placed().instance().nodes().roots().length > 0) {
            symbol(Symbol.OFFICE, "");
        }
        symbol(Symbol.SERVED, count(survey.bill().homesServed()));
        for (Unserved.Reason reason : Unserved.Reason.values()) {
            if (survey.homesUnserved(reason) > 0) {
                symbol(Symbol.of(reason), count(survey.homesUnserved(reason)));
            }
        }
        if (survey.unserved().stream()
                .anyMatch(home -> home.reason() == Unserved.Reason.CUT_OFF && home.gap() != null)) {
            symbol(Symbol.GAP, "");
        }
    }

    private static String count(double homes) {
        return " (" + Rounding.rounded(homes) + ")";
    }

    private void line(String colour, double width, String dashes, String caption) throws XMLStreamException {
        svg.lines(List.of(List.of(new Coordinate(x, y), new Coordinate(x + SAMPLE_LENGTH, y))), colour, width, dashes);
        x += SAMPLE_LENGTH + 10;
        caption(caption);
    }

    private void symbol(Symbol symbol, String count) throws XMLStreamException {
        symbol.draw(svg, new Coordinate(x + 7, y), 4.5, symbol.caption());
        x += 22;
        caption(symbol.caption() + count);
    }

    private void caption(String text) throws XMLStreamException {
        svg.text("text", text, "x", x, "y", y + 4.5, "font-size", 13);
        x += text.length() * LETTER_WIDTH + SPACE;
    }
}
