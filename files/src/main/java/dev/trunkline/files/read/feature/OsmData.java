package dev.trunkline.files.read.feature;

import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.table.Column;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Collects OpenStreetMap's elements in any order. Its highways become lines, and its buildings areas or points. */
final class OsmData {
    private static final String ATTRIBUTION = "© OpenStreetMap contributors, ODbL";
    private static final int ABSENT = -1;
    private static final double UNITS_PER_DEGREE = 1e7;

    private final PropertyPicker properties;
    private final Long2IntOpenHashMap slotByNode = new Long2IntOpenHashMap();
    private final DoubleArrayList positions = new DoubleArrayList();
    private final Long2ObjectOpenHashMap<long[]> nodesByWay = new Long2ObjectOpenHashMap<>();
    private final List<Element> elements = new ArrayList<>();
    private int brokenStreets;

    private enum Role {
        STREET,
        BUILDING_NODE,
        BUILDING_WAY,
        BUILDING_RELATION
    }

    private record Element(Role role, String place, long[] members, Map<Column, String> values) {}

    OsmData(List<Column> wanted) {
        this.properties = new PropertyPicker(wanted);
        slotByNode.defaultReturnValue(ABSENT);
    }

    void addNode(long id, double longitude, double latitude, Map<String, String> tags) {
        slotByNode.put(id, positions.size());
        // OpenStreetMap keeps seven decimals; rounding makes its XML and its PBF agree to the bit.
        positions.add(Math.rint(longitude * UNITS_PER_DEGREE) / UNITS_PER_DEGREE);
        positions.add(Math.rint(latitude * UNITS_PER_DEGREE) / UNITS_PER_DEGREE);
        if (isBuilding(tags)) {
            keep(Role.BUILDING_NODE, "node", id, new long[] {id}, tags);
        }
    }

    void addWay(long id, long[] nodes, Map<String, String> tags) {
        // Overpass may list a way again, without its tags.
        nodesByWay.put(id, nodes);
        if (isBuilding(tags)) {
            keep(Role.BUILDING_WAY, "way", id, nodes, tags);
        } else if (tags.containsKey("highway")) {
            keep(Role.STREET, "way", id, nodes, tags);
        }
    }

    void addRelation(long id, long[] outerWays, Map<String, String> tags) {
        if (isBuilding(tags) && "multipolygon".equals(tags.get("type"))) {
            keep(Role.BUILDING_RELATION, "relation", id, outerWays, tags);
        }
    }

    private static boolean isBuilding(Map<String, String> tags) {
        return !tags.getOrDefault("building", "no").equals("no");
    }

    private void keep(Role role, String type, long id, long[] members, Map<String, String> tags) {
        // The three types number their elements separately.
        properties.offer("id", type.equals("way") ? Long.toString(id) : type + "/" + id);
        tags.forEach(properties::offer);
        elements.add(new Element(role, type + " " + id, members, properties.take()));
    }

    Layer toLayer(Source source) {
        List<Feature> features = elements.stream()
                .map(element -> new Feature(element.place, shape(element), element.values))
                .toList();
        if (brokenStreets > 0) {
            source.note("streets that refer to nodes which the file lacks end there: " + brokenStreets);
        }
        return new Layer(
                Layer.Form.OPENSTREETMAP, features, Layer.LONGITUDE_LATITUDE, ATTRIBUTION, properties.otherNames());
    }

    private Geometry shape(Element element) {
        return switch (element.role) {
            case STREET -> knownStretches(element.members);
            case BUILDING_NODE, BUILDING_WAY -> Shapes.area(known(element.members));
            case BUILDING_RELATION -> outline(element.members);
        };
    }

    /** The hull, since an outline may be made of several ways in any order, and an extract may lack some. */
    private Geometry outline(long[] ways) {
        return Shapes.all(Arrays.stream(ways)
                        .mapToObj(way -> Shapes.line(known(nodesByWay.getOrDefault(way, new long[0]))))
                        .toList())
                .convexHull();
    }

    /** A line across missing nodes would be a street that does not exist. */
    private Geometry knownStretches(long[] nodes) {
        List<Geometry> stretches = new ArrayList<>();
        List<Coordinate> stretch = new ArrayList<>();
        for (long node : nodes) {
            Coordinate position = position(node);
            if (position != null) {
                stretch.add(position);
            } else {
                stretches.add(Shapes.line(stretch));
                stretch.clear();
            }
        }
        brokenStreets += stretches.isEmpty() ? 0 : 1;
        stretches.add(Shapes.line(stretch));
        return Shapes.all(stretches);
    }

    private List<Coordinate> known(long[] nodes) {
        return Arrays.stream(nodes)
                .mapToObj(this::position)
                .filter(Objects::nonNull)
                .toList();
    }

    private @Nullable Coordinate position(long node) {
        int slot = slotByNode.get(node);
        return slot == ABSENT ? null : new Coordinate(positions.getDouble(slot), positions.getDouble(slot + 1));
    }
}
