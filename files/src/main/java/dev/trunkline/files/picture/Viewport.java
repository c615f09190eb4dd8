package dev.trunkline.files.picture;

import dev.trunkline.core.model.Edges;
import dev.trunkline.files.plant.Route;
import dev.trunkline.files.survey.PlacedInstance;
import dev.trunkline.files.survey.Segment;
import dev.trunkline.files.survey.Survey;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Fits a design into the map's frame, and gives everything its place in pixels. */
final class Viewport {
    static final double WIDTH = 1200;
    static final double TOP = 132;
    private static final double PADDING = 36;
    private static final double LOWEST = 420;
    private static final double HIGHEST = 1200;

    /** Unserved homes widen the view only if they are within this many times the design's size of it. */
    private static final double FARTHEST_SHOWN = 4;

    private final PlacedInstance placed;
    private final @Nullable Map<Integer, Coordinate> diagram;
    private final Coordinate centre;
    private final double height;
    private final double scale;

    Viewport(Survey survey) {
        this.placed = survey.placed();
        boolean isPlaced = IntStream.range(0, placed.nodeCount())
                .filter(survey::holds)
                .allMatch(node -> placed.position(node) != null);
        this.diagram = isPlaced ? null : TreeDiagram.place(survey);
        Envelope extent = extent(survey);
        double size = extent.maxExtent() > 0 ? extent.maxExtent() : 1;
        double across = (WIDTH - 2 * PADDING) / Math.max(extent.getWidth(), size / 1000);
        this.centre = extent.centre();
        this.height = Math.ceil(Math.max(LOWEST, Math.min(HIGHEST, extent.getHeight() * across + 2 * PADDING)));
        this.scale = Math.min(across, (height - 2 * PADDING) / Math.max(extent.getHeight(), size / 1000));
    }

    private Envelope extent(Survey survey) {
        Envelope extent = new Envelope();
        IntStream.range(0, placed.nodeCount())
                .filter(survey::holds)
                .forEach(node -> extent.expandToInclude(flat(node)));
        if (diagram == null) {
            survey.segments()
                    .forEach(segment ->
                            placed.course(segment).forEach(bend -> extent.expandToInclude(placed.flat(bend))));
        }
        Envelope surroundings = extent.copy();
        surroundings.expandBy(FARTHEST_SHOWN * extent.maxExtent());
        survey.unserved().forEach(home -> {
            Coordinate position = flat(home.node());
            if (position != null
                    && (home.gap() == null || survey.segments().isEmpty() || surroundings.covers(position))) {
                extent.expandToInclude(position);
            }
        });
        return extent;
    }

    private @Nullable Coordinate flat(int node) {
        if (diagram != null) {
            return diagram.get(node);
        }
        Coordinate position = placed.position(node);
        return position == null ? null : placed.flat(position);
    }

    boolean isDiagram() {
        return diagram != null;
    }

    double height() {
        return height;
    }

    double pixelsPerMetre() {
        return scale * placed.plane().stretch(placed.plane().y(centre.y));
    }

    /** Null if the node has no place, or one outside the frame. */
    @Nullable
    Coordinate node(int node) {
        Coordinate flat = flat(node);
        return flat == null || !shows(pixel(flat)) ? null : pixel(flat);
    }

    List<Coordinate> segment(Segment segment) {
        if (diagram == null) {
            return course(placed.course(segment));
        }
        return elbow(diagram, segment.from(), segment.to());
    }

    /** One line, or in a diagram one for each edge. */
    List<List<Coordinate>> route(Route route) {
        Map<Integer, Coordinate> places = diagram;
        if (places == null) {
            return route.edges().length == 0 ? List.of() : List.of(course(placed.course(route)));
        }
        Edges edges = placed.instance().edges();
        return IntStream.of(route.edges())
                .mapToObj(edge -> elbow(places, edges.from()[edge], edges.to()[edge]))
                .toList();
    }

    private List<Coordinate> elbow(Map<Integer, Coordinate> places, int start, int end) {
        Coordinate from = pixel(places.getOrDefault(start, centre));
        Coordinate to = pixel(places.getOrDefault(end, centre));
        return List.of(from, from.x < to.x ? new Coordinate(from.x, to.y) : new Coordinate(to.x, from.y), to);
    }

    List<Coordinate> course(List<Coordinate> positions) {
        return positions.stream().map(position -> pixel(placed.flat(position))).toList();
    }

    boolean shows(Coordinate pixel) {
        return pixel.x >= 0 && pixel.x <= WIDTH && pixel.y >= TOP && pixel.y <= TOP + height;
    }

    private Coordinate pixel(Coordinate flat) {
        return new Coordinate(WIDTH / 2 + (flat.x - centre.x) * scale, TOP + height / 2 - (flat.y - centre.y) * scale);
    }
}
