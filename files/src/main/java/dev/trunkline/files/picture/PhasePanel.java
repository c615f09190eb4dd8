package dev.trunkline.files.picture;

import dev.trunkline.files.plant.Cabinet;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.plant.Terminal;
import dev.trunkline.files.survey.Phasing;
import dev.trunkline.files.survey.Segment;
import dev.trunkline.files.survey.Survey;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Draws a roll-out so far, with each trench, home, terminal and cabinet in the colour of its phase. */
final class PhasePanel {
    private final Survey survey;
    private final Phasing phasing;
    private final Viewport view;
    private final double radius;

    PhasePanel(Survey survey, Viewport view, double radius) {
        this.survey = survey;
        this.phasing = survey.phasing();
        this.view = view;
        this.radius = radius;
    }

    static String colourOf(@Nullable Integer phase) {
        return phase == null ? Palette.INK : Palette.CABINETS.get((phase - 1) % Palette.CABINETS.size());
    }

    void drawTrenches(Svg svg) throws XMLStreamException {
        Map<Integer, List<Segment>> byPhase = survey.segments().stream()
                .collect(Collectors.groupingBy(
                        segment -> Objects.requireNonNull(phasing.ofEdge(survey.idOf(segment))),
                        TreeMap::new,
                        Collectors.toList()));
        for (Map.Entry<Integer, List<Segment>> phase : byPhase.entrySet()) {
            svg.open("g", "data-phase", phase.getKey());
            svg.text("title", "Phase " + phase.getKey());
            for (boolean drops : new boolean[] {true, false}) {
                svg.lines(
                        phase.getValue().stream()
                                .filter(segment -> (segment.use() == Segment.Use.DROP) == drops)
                                .map(view::segment)
                                .toList(),
                        colourOf(phase.getKey()),
                        Math.max(0.5, radius * (drops ? 0.3 : 1)),
                        MapPanel.SOLID);
            }
            svg.close();
        }
    }

    void drawSites(Svg svg) throws XMLStreamException {
        for (int node = 0; node < survey.placed().nodeCount(); node++) {
            if (survey.isServed(node) && survey.placed().isHome(node)) {
                mark(svg, Equipment.PREMISES, node, phasing.ofServed(node));
            }
        }
        Plant plant = survey.plant();
        if (plant == null) {
            return;
        }
        for (Terminal terminal : plant.terminals().toList()) {
            mark(
                    svg,
                    Equipment.TERMINAL,
                    terminal.node(),
                    phasing.ofPlacement("terminals", survey.nodeId(terminal.node())));
        }
        for (Cabinet cabinet : plant.cabinets()) {
            mark(
                    svg,
                    Equipment.CABINET,
                    cabinet.node(),
                    phasing.ofPlacement("cabinets", survey.nodeId(cabinet.node())));
        }
    }

    private void mark(Svg svg, Equipment equipment, int node, @Nullable Integer phase) throws XMLStreamException {
        Coordinate at = view.node(node);
        if (at != null) {
            equipment.draw(
                    svg,
                    at,
                    radius,
                    colourOf(phase),
                    survey.nodeId(node) + ": " + equipment.caption() + " in phase " + phase);
        }
    }
}
