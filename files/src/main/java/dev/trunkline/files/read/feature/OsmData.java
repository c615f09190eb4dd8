package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.table.Column;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Collects OpenStreetMap's elements in any order. Buildings, addresses and squares become areas or points, and all else lines. */
final class OsmData {
    private static final String ATTRIBUTION = "© OpenStreetMap contributors, ODbL";
    private static final int ABSENT = -1;
    private static final int LONGEST_REMARK_SHOWN = 200;
    private static final double UNITS_PER_DEGREE = 1e7;

    private static final Pattern FAILURE = Pattern.compile("(?i)error|timed out|out of memory");
    private static final long[] NONE = {};

    private final boolean readsAll;
    private final Set<String> placesKept = new HashSet<>();
    private final PropertyPicker properties;
    private final Long2IntOpenHashMap slotByNode = new Long2IntOpenHashMap();
    private final DoubleArrayList positions = new DoubleArrayList();
    private final Long2ObjectOpenHashMap<long[]> nodesByWay = new Long2ObjectOpenHashMap<>();
    private final List<Element> elements = new ArrayList<>();
    private int brokenStreets;
    private long nextUnnamedNode = Long.MIN_VALUE;

    private enum Role {
        STREET,
        OTHER_LINE,
        BUILDING,
        BUILDING_RELATION,
        SQUARE_RELATION,
        WATER_RELATION
    }

    private record Element(Role role, String place, long[] members, long[] innerWays, Map<Column, String> values) {}

    OsmData(List<Column> wanted, OsmScope scope) {
        this.readsAll = scope == OsmScope.ALL;
        this.properties = new PropertyPicker(wanted);
        slotByNode.defaultReturnValue(ABSENT);
    }

    void addNode(long id, double longitude, double latitude, Map<String, String> tags) {
        slotByNode.put(id, positions.size());
        // OpenStreetMap keeps seven decimals; rounding makes its XML and its PBF agree to the bit.
        positions.add(Math.rint(longitude * UNITS_PER_DEGREE) / UNITS_PER_DEGREE);
        positions.add(Math.rint(latitude * UNITS_PER_DEGREE) / UNITS_PER_DEGREE);
        if (isBuilding(tags)
                || (readsAll && (tags.containsKey("addr:housenumber") || tags.containsKey("addr:flats")))) {
            keep(Role.BUILDING, "node", id, new long[] {id}, NONE, tags);
        }
    }

    /** A position that Overpass lists inside a way or a relation. Returns an id for it. */
    long addUnnamedNode(double longitude, double latitude) {
        addNode(nextUnnamedNode, longitude, latitude, Map.of());
        return nextUnnamedNode++;
    }

    /** The id of a node that the file lacks. */
    long missingNode() {
        return nextUnnamedNode++;
    }

    void addWay(long id, long[] nodes, Map<String, String> tags) {
        // Overpass may list a way again, without its tags.
        nodesByWay.put(id, nodes);
        if (isBuilding(tags)) {
            keep(Role.BUILDING, "way", id, nodes, NONE, tags);
        } else if (tags.containsKey("highway")) {
            keep(Role.STREET, "way", id, nodes, NONE, tags);
        } else if (readsAll && (isWater(tags) || tags.containsKey("railway") || "ferry".equals(tags.get("route")))) {
            keep(Role.OTHER_LINE, "way", id, nodes, NONE, tags);
        }
    }

    /** The course of a way as a relation lists it. */
    void addMember(long way, long[] nodes) {
        if (readsAll && nodes.length > 0) {
            nodesByWay.putIfAbsent(way, nodes);
        }
    }

    /** A building of which Overpass gives the centre, and perhaps nothing else. */
    void addCentre(String type, long id, long node, Map<String, String> tags) {
        if (readsAll && isBuilding(tags)) {
            keep(Role.BUILDING, type, id, new long[] {node}, NONE, tags);
        }
    }

    void addRelation(long id, long[] outerWays, long[] innerWays, Map<String, String> tags) {
        if (!"multipolygon".equals(tags.get("type"))) {
            return;
        }
        if (isBuilding(tags)) {
            keep(Role.BUILDING_RELATION, "relation", id, outerWays, innerWays, tags);
        } else if (readsAll && tags.containsKey("highway")) {
            keep(Role.SQUARE_RELATION, "relation", id, outerWays, innerWays, tags);
        } else if (readsAll && isWater(tags)) {
            keep(Role.WATER_RELATION, "relation", id, outerWays, innerWays, tags);
        }
    }

    /** Overpass answers a query that it gave up on with what it has so far, and says so only in a remark. */
    void addRemark(String remark) {
        if (readsAll && FAILURE.matcher(remark).find()) {
            String said = remark.strip().replaceAll("\\s+", " ");
            throw new BadInputException("the download is incomplete, and ends in Overpass's remark \""
                    + said.substring(0, Math.min(said.length(), LONGEST_REMARK_SHOWN))
                    + "\"; download it again, with a smaller area or a longer timeout");
        }
    }

    boolean readsAll() {
        return readsAll;
    }

    private static boolean isWater(Map<String, String> tags) {
        return tags.containsKey("waterway")
                || tags.getOrDefault("natural", "").matches("water|coastline")
                || tags.getOrDefault("landuse", "").matches("reservoir|basin");
    }

    private static boolean isBuilding(Map<String, String> tags) {
        return !tags.getOrDefault("building", "no").equals("no");
    }

    private void keep(Role role, String type, long id, long[] members, long[] innerWays, Map<String, String> tags) {
        String place = type + " " + id;
        if (readsAll && members.length > 0 && !placesKept.add(place)) {
            return;
        }
        // The three types number their elements separately.
        properties.offer("id", type.equals("way") ? Long.toString(id) : type + "/" + id);
        tags.forEach(properties::offer);
        elements.add(new Element(role, place, members, innerWays, properties.take()));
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
            case STREET -> street(element.members);
            case OTHER_LINE -> knownStretches(element.members);
            case BUILDING -> Shapes.area(known(element.members));
            case BUILDING_RELATION ->
                (readsAll ? area(element) : Optional.<Geometry>empty()).orElseGet(() -> hull(element.members));
            case SQUARE_RELATION -> area(element).orElseGet(() -> lines(element.members));
            case WATER_RELATION ->
                lines(LongStream.concat(Arrays.stream(element.members), Arrays.stream(element.innerWays))
                        .toArray());
        };
    }

    private Optional<Geometry> area(Element relation) {
        return OsmRings.area(lines(relation.members), lines(relation.innerWays));
    }

    private Geometry lines(long[] ways) {
        return Shapes.all(Arrays.stream(ways)
                .mapToObj(way -> knownStretches(nodesByWay.getOrDefault(way, NONE)))
                .toList());
    }

    /** Stands for an outline of which an extract lacks a part. */
    private Geometry hull(long[] ways) {
        return Shapes.all(Arrays.stream(ways)
                        .mapToObj(way -> Shapes.line(known(nodesByWay.getOrDefault(way, NONE))))
                        .toList())
                .convexHull();
    }

    private Geometry street(long[] nodes) {
        brokenStreets += Arrays.stream(nodes).allMatch(slotByNode::containsKey) ? 0 : 1;
        return knownStretches(nodes);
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
