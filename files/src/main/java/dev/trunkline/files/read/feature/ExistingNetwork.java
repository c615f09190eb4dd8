package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.Subject;
import dev.trunkline.files.read.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;

/** Collects what stands of a network in the Open Fibre Data Standard: its spans as built streets, or its nodes as sites. */
final class ExistingNetwork {
    private static final Set<String> NOT_STANDING =
            Set.of("proposed", "planned", "underconstruction", "decommissioned");

    private final Source source;
    private final PropertyPicker properties;
    private final List<Feature> features = new ArrayList<>();
    private final Map<String, Integer> leftOut = new TreeMap<>();
    private int straightSpans;

    /** A node or a span, with those of its fields that are text, a number or a list of such. */
    record Item(String place, Map<String, String> fields, List<Coordinate> positions) {
        String field(String name) {
            return fields.getOrDefault(name, "");
        }
    }

    ExistingNetwork(Source source, List<Column> wanted) {
        this.source = source;
        this.properties = new PropertyPicker(wanted);
    }

    boolean wantsNodes() {
        return source.portion().subject() == Subject.SITES;
    }

    void addNode(Item node) {
        add(node, Shapes.all(node.positions.stream().map(Shapes::point).toList()));
    }

    /** A route need not quite reach its nodes, and may run either way, but spans must meet where they share one. */
    void addSpan(Item span, @Nullable Coordinate start, @Nullable Coordinate end) {
        List<Coordinate> route = span.positions;
        boolean isReversed = !route.isEmpty()
                && gap(start, route.get(route.size() - 1)) + gap(end, route.get(0))
                        < gap(start, route.get(0)) + gap(end, route.get(route.size() - 1));
        CoordinateList path = new CoordinateList();
        Stream.of(
                        Stream.ofNullable(isReversed ? end : start),
                        route.stream(),
                        Stream.ofNullable(isReversed ? start : end))
                .flatMap(part -> part)
                .forEach(position -> path.add(position, false));
        add(span, Shapes.line(path));
    }

    private static double gap(@Nullable Coordinate node, Coordinate position) {
        return node == null ? 0 : node.distance(position);
    }

    void add(Item item, Geometry shape) {
        String status = item.field("status");
        String reason = NOT_STANDING.contains(status.toLowerCase(Locale.ROOT))
                ? status
                : item.field("transmissionMedium").equals("microwave")
                        ? "microwave"
                        : shape.isEmpty() ? "with no position" : "";
        if (!reason.isEmpty()) {
            leftOut.merge(reason, 1, Integer::sum);
            return;
        }
        straightSpans += item.positions.isEmpty() ? 1 : 0;
        properties.offer("status", "built");
        properties.offer("id", item.field("id"));
        properties.offer("name", item.field("name"));
        features.add(new Feature(item.place, shape, properties.take()));
    }

    /**
     * @param lead opens the error for a network of which nothing stands
     * @param hint ends it, unless something was left out
     */
    List<Feature> finish(String lead, String hint) {
        String kinds = wantsNodes() ? "nodes" : "spans";
        String tally = leftOut.entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .collect(Collectors.joining(", "));
        if (features.isEmpty()) {
            throw new BadInputException(
                    lead + " it has no " + kinds + " that stand" + (tally.isEmpty() ? "; " + hint : ", only " + tally));
        }
        source.note(kinds + " of an existing network" + (wantsNodes() ? "" : ", which are free to use") + ": "
                + features.size() + (tally.isEmpty() ? "" : "; left out: " + tally));
        if (straightSpans > 0) {
            source.note("spans with no route, which were drawn straight: " + straightSpans);
        }
        return features;
    }
}
