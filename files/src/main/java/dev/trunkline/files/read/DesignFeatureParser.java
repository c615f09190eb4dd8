package dev.trunkline.files.read;

import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Listing;
import dev.trunkline.core.model.NamedTree.BranchPoint;
import dev.trunkline.core.verify.ClaimedDesign.Edge;
import dev.trunkline.files.read.JsonCursor.Members;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the features of our GeoJSON, perhaps edited in a GIS. Its segments are the edges, and its cabinets, terminals
 * and premises say what is placed on them. The other kinds follow from these.
 */
final class DesignFeatureParser {
    private static final Set<String> NO_SEGMENTS =
            Set.of("office", "premises", "cabinet", "terminal", "closure", "cable", "cabinet area");

    /** The kind of feature in each layer of a fibre design, which is also the property by which the next names its parent. */
    private static final List<String> PLACED = List.of("cabinet", "terminal", "premises");

    private static final JsonFields FEATURE = new JsonFields("a feature", List.of("properties"), Map.of());
    private static final JsonFields PROPERTIES =
            new JsonFields("a feature", List.of("kind", "id", "from", "to"), Map.of());
    private static final JsonFields GEOMETRY = new JsonFields("a geometry", List.of("coordinates"), Map.of());

    private final JsonCursor json;
    private final List<String> layers;
    private final @Nullable Ids ownPoints;
    private final List<Edge> edges = new ArrayList<>();
    private final List<Listing.Placement> placements = new ArrayList<>();
    private final Map<String, BranchPoint> lineEnds = new LinkedHashMap<>();

    /** @param ownPoints the instance's, if its designs may add branch points to them */
    DesignFeatureParser(JsonCursor json, List<String> layers, @Nullable Ids ownPoints) {
        this.json = json;
        this.layers = layers;
        this.ownPoints = ownPoints;
    }

    /** Takes the list of features, at the cursor. */
    void parse() throws IOException {
        boolean places = layers.size() == PLACED.size();
        JsonFields wanted = places ? PROPERTIES.with("cabinet").with("terminal") : PROPERTIES;
        JsonFields parts = ownPoints == null ? FEATURE : FEATURE.with("geometry");
        json.expectArray("features");
        while (json.nextElement()) {
            Map<String, String> values = new HashMap<>();
            List<double[]> course = new ArrayList<>();
            Members feature = json.object(parts);
            for (String part = feature.next(); part != null; part = feature.next()) {
                if (part.equals("geometry")) {
                    readGeometry(course);
                } else {
                    Members properties = json.object(wanted);
                    for (String name = properties.next(); name != null; name = properties.next()) {
                        // A GIS may write an empty cell as empty text.
                        if (!PLACED.contains(name) || json.tokens().getTextLength() > 0) {
                            values.put(name, json.text(name));
                        }
                    }
                }
            }
            String kind = values.getOrDefault("kind", "");
            if (!NO_SEGMENTS.contains(kind)) {
                addSegment(values, course, feature);
            } else if (places && PLACED.contains(kind)) {
                place(PLACED.indexOf(kind), feature.required(values.get("id"), "id"), values);
            }
        }
    }

    private void readGeometry(List<double[]> course) throws IOException {

        Members geometry = json.object(GEOMETRY);
        while (geometry.next() != null) {
            readPositions(course);
        }
    }

    /** A GIS may have wrapped a line in a MultiLineString, so positions are taken at any depth. */
    private void readPositions(List<double[]> course) throws IOException {
        json.expectArray("coordinates");
        DoubleArrayList position = new DoubleArrayList();
        while (json.nextElement()) {
            if (json.isArray()) {
                readPositions(course);
            } else {
                position.add(json.number("coordinates"));
            }
        }
        if (!position.isEmpty()) {
            course.add(position.toDoubleArray());
        }
    }

    private void addSegment(Map<String, String> values, List<double[]> course, Members feature) {
        String from = values.get("from");
        String to = values.get("to");
        if (from == null || to == null) {
            edges.add(new Edge(feature.required(values.get("id"), "id"), null, null));
            return;
        }
        edges.add(new Edge(values.get("id"), from, to));
        if (!course.isEmpty()) {
            noteEnd(from, course.get(0));
            noteEnd(to, course.get(course.size() - 1));
        }
    }

    private void noteEnd(String id, double[] position) {
        if (ownPoints != null && ownPoints.indexOf(id) < 0) {
            lineEnds.putIfAbsent(id, new BranchPoint(id, position));
        }
    }

    /** Premises with no terminal are unserved. */
    private void place(int level, String id, Map<String, String> values) {
        String parent = level == 0 ? null : values.get(PLACED.get(level - 1));
        if (level == 0 || parent != null) {
            placements.add(new Listing.Placement(layers.get(level), id, parent));
        } else if (level + 1 < PLACED.size()) {
            throw json.error(
                    "the " + PLACED.get(level) + " at " + Quote.of(id) + " has no \"" + PLACED.get(level - 1) + "\"");
        }
    }

    List<Edge> edges() {
        return edges;
    }

    List<Listing.Placement> placements() {
        return placements;
    }

    /** Those that the file lists or, if a GIS has dropped the list, those at the ends of its lines. */
    List<BranchPoint> branchPoints(List<BranchPoint> listed) {
        return listed.isEmpty() ? List.copyOf(lineEnds.values()) : listed;
    }
}
