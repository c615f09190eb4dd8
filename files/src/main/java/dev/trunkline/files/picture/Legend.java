package dev.trunkline.files.picture;

import dev.trunkline.core.design.Phase;
import dev.trunkline.core.design.VerifiedDesign;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.export.Rounding;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.plant.Tier;
import dev.trunkline.files.survey.Bill;
import dev.trunkline.files.survey.Survey;
import dev.trunkline.files.survey.Unserved;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.locationtech.jts.geom.Coordinate;

/** Rows under the map, of lines and of symbols. It explains only what the picture holds. */
final class Legend {
    static final double LETTER_WIDTH = 7;
    private static final double SAMPLE_LENGTH = 28;
    private static final double SPACE = 22;
    private static final int MOST_PHASES_WITH_FIGURES = 3;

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
        PlantPanel equipment = map.equipment();
        Plant plant = survey.plant();
        if (equipment != null && plant != null) {
            drawPlant(equipment, plant, showsCandidates);
            return;
        }
        if (!survey.phases().isEmpty()) {
            drawPhases();
            return;
        }
        drawDesignLines(map);
        if (showsCandidates) {
            drawCandidateLines();
        }
        nextRow();
        drawOffice();
        symbol(Symbol.SERVED, count(survey.bill().homesServed()));
        drawUnserved();
    }

    /** Of many phases, the first few and the last. */
    private void drawPhases() throws XMLStreamException {
        List<VerifiedDesign> phases = survey.phases();
        for (VerifiedDesign design : phases) {
            Phase phase = Phase.of(design);
            String figures = phases.size() > MOST_PHASES_WITH_FIGURES
                    ? ""
                    : ": " + Rounding.rounded(phase.pays(design)) + " for "
                            + Rounding.rounded(phase.added(design, Costing::homesServed)) + " homes";
            if (phase.number() <= Palette.CABINETS.size() || phase.number() == phases.size()) {
                line(PhasePanel.colourOf(phase.number()), 4, MapPanel.SOLID, "Phase " + phase.number() + figures);
            }
        }
        nextRow();
        drawOffice();
        equipment(Equipment.PREMISES, survey.bill().homesServed(), "");
        Plant plant = survey.plant();
        if (plant != null) {
            equipment(Equipment.CABINET, plant.cabinets().size(), "");
            equipment(Equipment.TERMINAL, (double) plant.terminals().count(), "");
            nextRow();
        }
        drawUnserved();
    }

    private void drawPlant(PlantPanel panel, Plant plant, boolean showsCandidates) throws XMLStreamException {
        drawOffice();
        equipment(
                Equipment.CABINET,
                plant.cabinets().size(),
                panel.numbersCabinets() ? ", with its homes and area" : ", in its area");
        equipment(Equipment.TERMINAL, (double) plant.terminals().count(), "");
        equipment(Equipment.CLOSURE, plant.closures().size(), "");
        if (survey.bill().duct() > 0) {
            line(Palette.DUCT_BED, 9, MapPanel.SOLID, "Reused duct");
        }
        if (showsCandidates) {
            drawCandidateLines();
        }
        nextRow();
        drawSizes(panel, Tier.FEEDER, "Feeder, fibres:", Palette.FEEDER, PlantPanel.FEEDER_DASHES);
        drawSizes(panel, Tier.DISTRIBUTION, "Distribution, fibres:", Palette.CABINETS.get(0), MapPanel.SOLID);
        line(Palette.CABINETS.get(0), 0.5, MapPanel.SOLID, "Drop");
        nextRow();
        equipment(Equipment.PREMISES, survey.bill().homesServed(), "");
        drawUnserved();
    }

    private void drawSizes(PlantPanel panel, Tier tier, String heading, String colour, String dashes)
            throws XMLStreamException {
        List<Integer> sizes = panel.samples(tier);
        if (!sizes.isEmpty()) {
            caption(heading);
            x -= heading.length() + SPACE / 2;
            for (int size : sizes) {
                line(colour, panel.width(size), dashes, Integer.toString(size));
                x -= SPACE / 3;
            }
            x += SPACE;
        }
    }

    private void equipment(Equipment equipment, double count, String remark) throws XMLStreamException {
        if (count > 0) {
            equipment.draw(
                    svg,
                    new Coordinate(x + 7, y),
                    equipment == Equipment.CABINET ? 3.6 : 4.5,
                    Palette.CABINETS.get(0),
                    equipment.caption());
            x += 22;
            caption(equipment.caption() + count(count) + remark);
        }
    }

    private void nextRow() {
        x = DesignPicture.MARGIN;
        y += 28;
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

    private void drawOffice() throws XMLStreamException {
        if (survey.placed().instance().nodes().roots().length > 0) {
            symbol(Symbol.OFFICE, "");
        }
    }

    private void drawUnserved() throws XMLStreamException {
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
