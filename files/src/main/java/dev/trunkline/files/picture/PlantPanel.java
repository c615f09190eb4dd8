package dev.trunkline.files.picture;

import dev.trunkline.files.export.Rounding;
import dev.trunkline.files.plant.Cabinet;
import dev.trunkline.files.plant.LightPath;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.plant.Route;
import dev.trunkline.files.plant.Section;
import dev.trunkline.files.plant.Terminal;
import dev.trunkline.files.plant.Tier;
import dev.trunkline.files.survey.CabinetArea;
import dev.trunkline.files.survey.Segment;
import dev.trunkline.files.survey.Survey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.locationtech.jts.geom.Coordinate;

/** Draws a fibre design's areas, cables and equipment. All that belongs to one cabinet has its colour. */
final class PlantPanel {
    static final String FEEDER_DASHES = "7 5";

    /** With more, premises and terminals are plain dots with no tooltips, which keeps the file small. */
    private static final int MOST_MARKED_PREMISES = 10_000;

    private static final int MOST_NUMBERED_CABINETS = 99;

    private static final double CLEAR_OF_OFFICE = 18;

    private final Survey survey;
    private final Plant plant;
    private final Viewport view;
    private final double radius;
    private final List<CabinetArea> areas;
    private final int mostFibres;

    private record Stroke(double width, String colour) {}

    PlantPanel(Survey survey, Plant plant, Viewport view, double radius) {
        this.survey = survey;
        this.plant = plant;
        this.view = view;
        this.radius = radius;
        this.areas = CabinetArea.of(survey, plant);
        this.mostFibres = plant.sections().mapToInt(Section::fibres).reduce(96, Math::max);
    }

    /** Grows with the square root, so that a cable's section is in proportion to its size. */
    double width(int fibres) {
        double scale = Math.max(0.4, Math.min(1, radius / 3));
        return Math.rint(5 * scale * (0.8 + 6.5 * Math.sqrt((double) fibres / mostFibres))) / 5;
    }

    /** The sizes that a legend shows: all that are used or, of many, the least, the middle and the largest. */
    List<Integer> samples(Tier tier) {
        List<Integer> sizes = plant.sections()
                .filter(section -> section.tier() == tier)
                .map(Section::fibres)
                .distinct()
                .sorted()
                .toList();
        return sizes.size() <= (tier == Tier.FEEDER ? 3 : 6)
                ? sizes
                : List.of(sizes.get(0), sizes.get(sizes.size() / 2), sizes.get(sizes.size() - 1));
    }

    void drawAreas(Svg svg) throws XMLStreamException {
        for (CabinetArea area : view.isDiagram() ? List.<CabinetArea>of() : areas) {
            svg.area(view.course(area.outline()), colourOf(area));
        }
    }

    void drawCables(Svg svg) throws XMLStreamException {
        List<List<Coordinate>> ducts = survey.segments().stream()
                .filter(segment -> segment.use() == Segment.Use.DUCT)
                .map(view::segment)
                .toList();
        svg.lines(ducts, Palette.DUCT_BED, width(mostFibres) + radius, MapPanel.SOLID);
        Map<Stroke, List<List<Coordinate>>> lines =
                new TreeMap<>(Comparator.comparingDouble(Stroke::width).thenComparing(Stroke::colour));
        for (CabinetArea area : areas) {
            String colour = colourOf(area);
            area.cabinet()
                    .terminals()
                    .forEach(terminal -> terminal.drops()
                            .forEach(drop -> add(lines, new Stroke(Math.max(0.2, radius / 4), colour), drop.route())));
            area.cabinet()
                    .distribution()
                    .forEach(section -> add(lines, new Stroke(width(section.fibres()), colour), section.route()));
        }
        drawLines(svg, lines, MapPanel.SOLID);
        lines.clear();
        plant.sections()
                .filter(section -> section.tier() == Tier.FEEDER)
                .forEach(section -> add(lines, new Stroke(width(section.fibres()), Palette.FEEDER), section.route()));
        drawLines(svg, lines, FEEDER_DASHES);
    }

    private void add(Map<Stroke, List<List<Coordinate>>> lines, Stroke stroke, Route route) {
        lines.computeIfAbsent(stroke, unseen -> new ArrayList<>()).addAll(view.route(route));
    }

    private static void drawLines(Svg svg, Map<Stroke, List<List<Coordinate>>> lines, String dashes)
            throws XMLStreamException {
        for (Map.Entry<Stroke, List<List<Coordinate>>> entry : lines.entrySet()) {
            svg.lines(entry.getValue(), entry.getKey().colour(), entry.getKey().width(), dashes);
        }
    }

    void drawSites(Svg svg) throws XMLStreamException {
        boolean isCrowded = plant.lightPaths().count() > MOST_MARKED_PREMISES;
        for (CabinetArea area : areas) {
            if (isCrowded) {
                drawDots(svg, area);
            } else {
                drawTerminals(svg, area);
            }
        }
        for (Plant.Closure closure : plant.closures()) {
            mark(svg, Equipment.CLOSURE, closure.node(), Palette.INK, "");
        }
    }

    private void drawDots(Svg svg, CabinetArea area) throws XMLStreamException {
        List<Terminal> terminals = area.cabinet().terminals();
        svg.lines(
                dots(terminals.stream()
                        .flatMap(terminal -> terminal.drops().stream())
                        .map(drop -> drop.route().to())),
                colourOf(area),
                1.5 * radius,
                MapPanel.SOLID);
        svg.lines(dots(terminals.stream().map(Terminal::node)), Palette.PAPER, radius, MapPanel.SOLID);
    }

    private List<List<Coordinate>> dots(Stream<Integer> nodes) {
        return nodes.flatMap(node -> Stream.ofNullable(view.node(node)))
                .map(at -> List.of(at, at))
                .toList();
    }

    private void drawTerminals(Svg svg, CabinetArea area) throws XMLStreamException {
        for (Terminal terminal : area.cabinet().terminals()) {
            for (Terminal.Drop drop : terminal.drops()) {
                LightPath path = new LightPath(area.cabinet(), terminal, drop);
                mark(
                        svg,
                        Equipment.PREMISES,
                        path.premises(),
                        colourOf(area),
                        ", " + Rounding.rounded(path.metres()) + " m, " + Rounding.rounded(plant.lossDb(path)) + " dB");
            }
            mark(svg, Equipment.TERMINAL, terminal.node(), colourOf(area), use(terminal.homes(), terminal.ports()));
        }
    }

    /** Each shows its homes, where there is room. One that its office would hide is drawn below that. */
    void drawCabinets(Svg svg) throws XMLStreamException {
        for (CabinetArea area : areas) {
            Cabinet cabinet = area.cabinet();
            Coordinate at = view.node(cabinet.node());
            if (at == null) {
                continue;
            }
            boolean isNumbered = numbersCabinets();
            Coordinate office = view.node(cabinet.office());
            Coordinate shown = isNumbered && office != null && office.distance(at) < CLEAR_OF_OFFICE
                    ? new Coordinate(at.x, office.y + CLEAR_OF_OFFICE)
                    : at;
            Equipment.CABINET.draw(
                    svg,
                    shown,
                    isNumbered ? 4.5 : radius,
                    colourOf(area),
                    tooltip(Equipment.CABINET, cabinet.node(), use(cabinet.homes(), cabinet.ports())));
            if (isNumbered) {
                svg.text(
                        "text",
                        Integer.toString(cabinet.homes()),
                        "x",
                        shown.x,
                        "y",
                        shown.y + 3.6,
                        "font-size",
                        cabinet.homes() < 1000 ? 10.5 : 8.5,
                        "font-weight",
                        "bold",
                        "text-anchor",
                        "middle",
                        "fill",
                        Palette.PAPER,
                        "pointer-events",
                        "none");
            }
        }
    }

    boolean numbersCabinets() {
        return areas.size() <= MOST_NUMBERED_CABINETS;
    }

    private void mark(Svg svg, Equipment equipment, int node, String colour, String detail) throws XMLStreamException {
        Coordinate at = view.node(node);
        if (at != null) {
            equipment.draw(svg, at, radius, colour, tooltip(equipment, node, detail));
        }
    }

    private String tooltip(Equipment equipment, int node, String detail) {
        return survey.nodeId(node) + ": " + equipment.caption() + detail;
    }

    private static String use(int homes, int ports) {
        return ", " + homes + " of " + ports + " ports";
    }

    private static String colourOf(CabinetArea area) {
        return Palette.CABINETS.get(area.shade());
    }
}
