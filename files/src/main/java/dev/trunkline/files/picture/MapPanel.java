package dev.trunkline.files.picture;

import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.export.Rounding;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.survey.PlacedInstance;
import dev.trunkline.files.survey.Segment;
import dev.trunkline.files.survey.Survey;
import dev.trunkline.files.survey.Unserved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Draws the design over the candidate network. */
final class MapPanel {
    static final String SOLID = "none";
    static final String DASHED = "2 4";
    private static final int MOST_CANDIDATES = 500_000;
    private static final int MOST_LABELS = 60;

    private final Survey survey;
    private final PlacedInstance placed;
    private final Viewport view;
    private final int[] offices;
    private final double mostFibres;
    private final double radius;
    private final @Nullable PlantPanel equipment;
    private final @Nullable PhasePanel phases;
    private final List<Envelope> labelled = new ArrayList<>();

    private record Stroke(double width, String colour) {}

    MapPanel(Survey survey, Viewport view) {
        this.survey = survey;
        this.placed = survey.placed();
        this.view = view;
        this.offices = placed.instance().nodes().roots();
        this.mostFibres =
                survey.segments().stream().mapToDouble(Segment::fibres).reduce(1, Math::max);
        long homes =
                IntStream.range(0, placed.nodeCount()).filter(placed::isHome).count();
        this.radius = Math.max(0.6, Math.min(4.5, 85 / Math.sqrt(homes + 1.0)));
        Plant plant = survey.plant();
        this.phases = survey.phases().isEmpty() ? null : new PhasePanel(survey, view, radius);
        this.equipment = plant == null || phases != null ? null : new PlantPanel(survey, plant, view, radius);
    }

    /** Null unless the problem is fibre. A roll-out is drawn by its phases instead. */
    @Nullable
    PlantPanel equipment() {
        return equipment;
    }

    double mostFibres() {
        return mostFibres;
    }

    /** Grows with the square root, so that a cable's section is in proportion to its fibres. */
    double width(double fibres) {
        double thinnest = Math.max(0.5, radius / 2.2);
        return Math.rint(5 * (thinnest + 6 * Math.sqrt(Math.max(0, fibres - 1) / Math.max(mostFibres, 12)))) / 5;
    }

    void draw(Svg svg) throws XMLStreamException {
        svg.shape("rect", "y", Viewport.TOP, "width", Viewport.WIDTH, "height", view.height(), "fill", Palette.GROUND);
        if (equipment != null) {
            equipment.drawAreas(svg);
        }
        if (!view.isDiagram() && placed.instance().edges().count() <= MOST_CANDIDATES) {
            drawCandidates(svg);
        }
        if (phases != null) {
            phases.drawTrenches(svg);
        } else if (equipment == null) {
            drawSegments(svg);
        } else {
            equipment.drawCables(svg);
        }
        for (Unserved home : survey.unserved()) {
            drawNode(svg, home.node(), Symbol.of(home.reason()));
        }
        if (phases != null) {
            phases.drawSites(svg);
        } else if (equipment == null) {
            drawServed(svg);
        } else {
            equipment.drawSites(svg);
            equipment.drawCabinets(svg);
        }
        drawGaps(svg);
        for (int office : offices) {
            drawNode(svg, office, Symbol.OFFICE);
        }
        drawLabels(svg);
    }

    private void drawServed(Svg svg) throws XMLStreamException {
        for (int node = 0; node < placed.nodeCount(); node++) {
            if (survey.isServed(node) && placed.isHome(node)) {
                drawNode(svg, node, Symbol.SERVED);
            }
        }
    }

    private void drawCandidates(Svg svg) throws XMLStreamException {
        Edges edges = placed.instance().edges();
        Envelope frame = new Envelope(0, Viewport.WIDTH, Viewport.TOP, Viewport.TOP + view.height());
        List<List<Coordinate>> open = new ArrayList<>();
        List<List<Coordinate>> closed = new ArrayList<>();
        for (int edge = 0; edge < edges.count(); edge++) {
            List<Coordinate> course =
                    placed.kind(edge) == MapEdges.STREET ? view.course(placed.course(edge)) : List.of();
            Envelope box = new Envelope();
            course.forEach(box::expandToInclude);
            if (frame.intersects(box)) {
                (edges.isClosed(edge) ? closed : open).add(course);
            }
        }
        svg.lines(open, Palette.STREET, Math.max(0.5, radius * 0.65), SOLID);
        svg.lines(closed, Palette.FAULT, 1.4, DASHED);
    }

    private void drawSegments(Svg svg) throws XMLStreamException {
        Map<Stroke, List<List<Coordinate>>> lines =
                new TreeMap<>(Comparator.comparingDouble(Stroke::width).thenComparing(Stroke::colour));
        for (Segment segment : survey.segments()) {
            lines.computeIfAbsent(stroke(segment), unseen -> new ArrayList<>()).add(view.segment(segment));
        }
        for (Map.Entry<Stroke, List<List<Coordinate>>> entry : lines.entrySet()) {
            svg.lines(entry.getValue(), entry.getKey().colour, entry.getKey().width, SOLID);
        }
    }

    private Stroke stroke(Segment segment) {
        int office = Math.max(0, Arrays.binarySearch(offices, segment.root()));
        double width = width(segment.fibres());
        Stroke trench = new Stroke(width, Palette.TRENCHES.get(office % Palette.TRENCHES.size()));
        return switch (segment.use()) {
            case TRENCH -> trench;
            case DUCT -> new Stroke(width, Palette.DUCT);
            case DROP -> placed.isOffice(segment.to()) ? trench : new Stroke(width * 0.6, Palette.DROP);
        };
    }

    private void drawNode(Svg svg, int node, Symbol symbol) throws XMLStreamException {
        Coordinate at = view.node(node);
        if (at != null) {
            symbol.draw(svg, at, radius, survey.nodeId(node) + ": " + symbol.caption());
        }
    }

    private void drawGaps(Svg svg) throws XMLStreamException {
        Set<Unserved.Gap> drawn = new HashSet<>();
        for (Unserved home : view.isDiagram() ? List.<Unserved>of() : survey.unserved()) {
            Unserved.Gap gap = home.gap();
            Coordinate from = gap == null ? null : gap.from();
            Coordinate to = gap == null ? null : gap.to();
            if (home.reason() == Unserved.Reason.CUT_OFF
                    && gap != null
                    && from != null
                    && to != null
                    && drawn.add(gap)) {
                List<Coordinate> ends = view.course(List.of(from, to));
                svg.lines(gap.closedEdge() == null ? List.of(ends) : List.of(), Palette.FAULT, 1.4, DASHED);
                Coordinate middle = new Envelope(ends.get(0), ends.get(1)).centre();
                Symbol.GAP.draw(svg, middle, radius, "Gap of " + Rounding.rounded(gap.length()));
            }
        }
    }

    /** Offices are named, and so is every node of a small design, where there is room. */
    private void drawLabels(Svg svg) throws XMLStreamException {
        int[] named = IntStream.range(0, placed.nodeCount())
                .filter(node ->
                        view.node(node) != null && (!placed.isMap() || placed.isHome(node) || placed.isOffice(node)))
                .toArray();
        IntStream others = named.length <= MOST_LABELS ? IntStream.of(named) : IntStream.empty();
        for (int node : IntStream.concat(IntStream.of(offices), others)
                .distinct()
                .limit(MOST_LABELS)
                .toArray()) {
            Coordinate at = view.node(node);
            if (at != null) {
                drawLabel(svg, at, placed.label(node).isEmpty() ? survey.nodeId(node) : placed.label(node), node);
            }
        }
    }

    private void drawLabel(Svg svg, Coordinate at, String label, int node) throws XMLStreamException {
        boolean isAtRight = at.x > Viewport.WIDTH * 0.85;
        String text = DesignPicture.shortened(label);
        double x = at.x + (isAtRight ? -10 : 10);
        Envelope room =
                new Envelope(x, x + (isAtRight ? -1 : 1) * Legend.LETTER_WIDTH * text.length(), at.y - 20, at.y - 7);
        if (labelled.stream().anyMatch(room::intersects)) {
            return;
        }
        labelled.add(room);
        svg.open(
                "g",
                "font-size",
                placed.isOffice(node) ? 14 : 12,
                "font-weight",
                placed.isOffice(node) ? "bold" : "normal",
                "text-anchor",
                isAtRight ? "end" : "start");
        svg.text(
                "text",
                text,
                "x",
                x,
                "y",
                at.y - 9,
                "stroke",
                Palette.GROUND,
                "stroke-width",
                4,
                "fill",
                Palette.GROUND);
        svg.text("text", text, "x", x, "y", at.y - 9);
        svg.close();
    }
}
