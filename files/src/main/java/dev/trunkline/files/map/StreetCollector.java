package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.geo.MapEdges;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.feature.Feature;
import dev.trunkline.files.read.feature.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineString;

/** Picks the usable streets from layers, and prices them. */
final class StreetCollector {
    /** Roads that cannot be dug, and OpenStreetMap highways that are no road on the ground. */
    private static final List<String> UNUSABLE = List.of(
            "motorway",
            "motorway_link",
            "trunk",
            "trunk_link",
            "raceway",
            "bus_guideway",
            "escape",
            "proposed",
            "planned",
            "construction",
            "abandoned",
            "razed",
            "corridor",
            "elevator",
            "platform");

    private final WantedProperties properties;
    private final double usualRate;
    private final Map<String, Double> rateByClass = new LinkedHashMap<>();
    private final Set<String> excluded = new HashSet<>(UNUSABLE);
    private final Set<String> classesSeen = new HashSet<>();
    private final List<Street> streets = new ArrayList<>();
    private boolean sawOwnCost;

    StreetCollector(MapOptions options, WantedProperties properties) {
        this.properties = properties;
        this.usualRate = options.amount(MapSetting.COST_PER_METRE, 1);
        options.items(MapSetting.INCLUDE_CLASS).forEach(excluded::remove);
        for (String item : options.items(MapSetting.CLASS_COST)) {
            int sign = item.indexOf('=');
            if (sign <= 0) {
                throw new BadInputException("--class-cost takes CLASS=N, as in primary=60, not " + Quote.of(item));
            }
            String roadClass = item.substring(0, sign).strip();
            rateByClass.put(roadClass, MapOptions.amount(MapSetting.CLASS_COST, item.substring(sign + 1)));
            excluded.remove(roadClass);
        }
        excluded.addAll(options.items(MapSetting.EXCLUDE_CLASS));
    }

    void add(PlacedLayer placed) {
        int before = streets.size();
        Map<String, Integer> leftOut = new TreeMap<>();
        placed.forEach(feature -> {
            String roadClass = WantedProperties.classOf(feature, properties.roadClass);
            classesSeen.add(roadClass);
            if (excluded.contains(roadClass)) {
                leftOut.merge(roadClass, 1, Integer::sum);
            } else if (isStreet(feature)) {
                streets.add(street(feature, roadClass, placed));
            } else if (feature.shape().isEmpty() && placed.layer().form() != Layer.Form.OPENSTREETMAP) {
                leftOut.merge("with no shape", 1, Integer::sum);
            }
        });
        String tally = leftOut.entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .collect(Collectors.joining(", "));
        if (streets.size() == before) {
            throw new BadInputException(placed.source().name() + ": holds no "
                    + (tally.isEmpty()
                            ? "lines to use as streets"
                            : "usable streets, only " + tally + "; see --include-class"));
        }
        if (!tally.isEmpty()) {
            placed.source().note("streets left out: " + tally);
        }
    }

    /** Lines are streets unless they say that they are something else; an area only if it is a paved one. */
    boolean isStreet(Feature feature) {
        boolean isOther = feature.has(properties.otherLine) || feature.has(properties.buildingClass);
        boolean isRoad = feature.has(properties.roadClass);
        return switch (feature.shape().isEmpty() ? 0 : feature.shape().getDimension()) {
            case 1 -> isRoad || !isOther;
            case 2 -> isRoad && !isOther;
            default -> false;
        };
    }

    private Street street(Feature feature, String roadClass, PlacedLayer placed) {
        List<Coordinate[]> lines = new ArrayList<>();
        feature.shape().apply((GeometryComponentFilter) (Geometry part) -> {
            if (part instanceof LineString) {
                lines.add(Arrays.stream(part.getCoordinates())
                        .map(position -> placed.locate(feature, position))
                        .toArray(Coordinate[]::new));
            }
        });
        sawOwnCost |= feature.has(properties.rate) || feature.has(properties.cost);
        String id = properties.idOf(feature);
        return new Street(
                new MapEdges.Street(
                        id.isEmpty() ? "street-" + (streets.size() + 1) : id, feature.text(properties.name), roadClass),
                lines,
                feature.amount(properties.rate, rateByClass.getOrDefault(roadClass, usualRate)),
                feature.amount(properties.cost, Double.NaN),
                status(feature),
                feature.text(properties.level).replaceFirst("^0$", ""));
    }

    /** Other values of "status" are common in surveys, and mean something else. */
    private byte status(Feature feature) {
        String status = WantedProperties.classOf(feature, properties.status);
        if (status.equals("closed") || feature.flag(properties.closed)) {
            return Edges.CLOSED;
        }
        return status.equals("built") || feature.flag(properties.built) ? Edges.BUILT : Edges.OPEN;
    }

    List<Street> streets() {
        return streets;
    }

    /** Points out settings that had no effect, and the lack of any cost. */
    void review(MapOptions options, Set<String> buildingClasses, Consumer<String> notes) {
        Stream.concat(rateByClass.keySet().stream(), options.items(MapSetting.EXCLUDE_CLASS).stream())
                .filter(named -> !classesSeen.contains(named) && !buildingClasses.contains(named))
                .forEach(named -> notes.accept("Nothing on the map is of class " + Quote.of(named)));
        if (!options.has(MapSetting.COST_PER_METRE)) {
            notes.accept(
                    "With no --cost-per-metre, a metre costs 1" + (sawOwnCost ? " where the files give no cost" : ""));
        }
    }
}
