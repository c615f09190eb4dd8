package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.feature.Feature;
import dev.trunkline.files.read.feature.Layer;
import dev.trunkline.files.read.table.Column;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;

/** Collects what no drop may cross: the lines, and the edges of the areas, of water, railways and motorways. */
final class Obstacles {
    /** Ditches, drains and tram lines run along streets, and drops cross them every day. */
    private static final Set<String> KINDS = Set.of(
            "river",
            "riverbank",
            "canal",
            "stream",
            "tidal_channel",
            "dock",
            "water",
            "lake",
            "pond",
            "reservoir",
            "basin",
            "coastline",
            "rail",
            "railway",
            "railroad",
            "standard_gauge",
            "narrow_gauge",
            "light_rail",
            "subway",
            "funicular",
            "preserved",
            "motorway",
            "motorway_link");

    private final WantedProperties properties;
    private final Set<String> crossable;
    private final Set<String> classesSeen = new HashSet<>();
    private final List<Coordinate[]> lines = new ArrayList<>();
    private int count;

    Obstacles(MapOptions options, WantedProperties properties) {
        this.properties = properties;
        this.crossable = Set.copyOf(options.items(MapSetting.CROSS_CLASS));
    }

    /** Blank for what is no obstacle by its tags. */
    static String kindOf(Feature feature, WantedProperties properties) {
        if (Tags.isSet(feature, Tags.BUILDING)) {
            return "";
        }
        String landUse = Tags.value(feature, Tags.LANDUSE);
        if (landUse.equals("reservoir") || landUse.equals("basin")) {
            return landUse;
        }
        for (Column tag :
                List.of(Tags.WATERWAY, Tags.RAILWAY, Tags.NATURAL, Tags.HIGHWAY, properties.roadClass, Tags.TYPE)) {
            String kind = kindIn(Tags.value(feature, tag));
            if (!kind.isEmpty()) {
                return kind;
            }
        }
        // A line with this property may be a street that names what it bridges.
        return feature.shape().getDimension() == 2 ? kindIn(Tags.value(feature, Tags.WATER)) : "";
    }

    private static String kindIn(String value) {
        return value.isEmpty()
                ? ""
                : Tags.parts(value).filter(KINDS::contains).findFirst().orElse("");
    }

    /** Adds the features that are obstacles by their tags. */
    void addTagged(PlacedLayer placed) {
        add(placed, false);
    }

    /** Adds every line and area, unless the file is OpenStreetMap's, which holds all sorts. */
    void addFile(PlacedLayer placed, Findings findings) {
        int before = count;
        add(placed, placed.layer().form() != Layer.Form.OPENSTREETMAP);
        if (count > before) {
            return;
        }
        if (!placed.layer().features().isEmpty()
                && placed.layer().features().stream()
                        .allMatch(feature -> feature.shape().getDimension() < 1)) {
            throw new BadInputException(placed.source().name() + ": holds no lines or areas to use as obstacles");
        }
        findings.suspect(placed.source().name() + ": holds nothing that stands in the way of a drop");
    }

    private void add(PlacedLayer placed, boolean takesAll) {
        placed.forEach(feature -> {
            if (feature.shape().getDimension() < 1) {
                return;
            }
            String kind = kindOf(feature, properties);
            classesSeen.add(kind);
            boolean isOffGround = Tags.isOnBridge(feature)
                    || Tags.isInTunnel(feature)
                    || (kind.equals("subway") && Tags.number(feature, properties.level) < 0);
            if ((takesAll || !kind.isEmpty()) && !isOffGround && !crossable.contains(kind)) {
                count += lines.addAll(placed.lines(feature, feature.shape())) ? 1 : 0;
            }
        });
    }

    /** Points out classes that had no effect. */
    void review(Findings findings) {
        crossable.stream()
                .filter(named -> !classesSeen.contains(named))
                .sorted()
                .forEach(named -> findings.assumed("No obstacle on the map is of class " + Quote.of(named)));
    }

    int count() {
        return count;
    }

    Walls toWalls(Ruler ruler) {
        return new Walls(lines, ruler);
    }
}
