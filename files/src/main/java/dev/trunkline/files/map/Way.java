package dev.trunkline.files.map;

import dev.trunkline.files.read.feature.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a feature among the streets is.
 *
 * @param roadClass the class of a road, or what else the line is; blank if the file does not say
 * @param traits those of private, bridge and tunnel that hold, which flags can name as if they were classes
 * @param level tells a bridge from the street below it; blank on the ground
 */
record Way(Use use, String roadClass, List<String> traits, String level) {
    static final String PRIVATE = "private";

    private static final String FERRY = "ferry";
    private static final Set<String> OTHER_ROUTES =
            Set.of("pipeline", "power", "railway", "train", "tram", "piste", "canoe");

    /** Classes by which a file with one column for all its lines tells those that are no roads. */
    private static final Set<String> NO_ROADS = Set.of(
            "ferry",
            "ferry route",
            "rail",
            "railway",
            "railroad",
            "tram",
            "subway",
            "light_rail",
            "narrow_gauge",
            "monorail",
            "funicular",
            "standard_gauge",
            "river",
            "stream",
            "canal",
            "ditch",
            "drain",
            "water",
            "coastline",
            "boundary",
            "fence",
            "wall",
            "hedge",
            "pipeline",
            "power",
            "power_line",
            "runway",
            "taxiway",
            "cable_car",
            "chair_lift",
            "building",
            "rest_area",
            "services",
            "via_ferrata",
            "ladder",
            "bus_stop",
            "disused",
            "demolished",
            "removed",
            "no");

    enum Use {
        ROAD,
        SQUARE,
        OTHER_LINE,
        NONE
    }

    /** Lines are streets unless they say that they are something else; an area only if it is a paved one. */
    static Way byFirstRules(Feature feature, WantedProperties properties) {
        boolean isOther = feature.has(properties.otherLine) || feature.has(properties.buildingClass);
        boolean isRoad = feature.has(properties.roadClass);
        boolean isStreet = switch (dimension(feature)) {
            case 1 -> isRoad || !isOther;
            case 2 -> isRoad && !isOther;
            default -> false;
        };
        return new Way(
                isStreet ? Use.ROAD : Use.NONE,
                WantedProperties.classOf(feature, properties.roadClass),
                List.of(),
                feature.text(properties.level).replaceFirst("^0$", ""));
    }

    /** @param needsClass whether a line with no class is no road, as in an export of all of OpenStreetMap's lines */
    static Way of(Feature feature, WantedProperties properties, boolean needsClass) {
        String own = WantedProperties.classOf(feature, properties.roadClass);
        String other = otherKind(feature, properties, own, needsClass);
        boolean isBuilding = Tags.isSet(feature, Tags.BUILDING) || Tags.isSet(feature, Tags.BUILDING_PART);
        Use use = Use.NONE;
        if (dimension(feature) == 1 && !(own.isEmpty() && isBuilding)) {
            use = !other.isEmpty() ? Use.OTHER_LINE : Tags.isYes(feature, Tags.AREA) ? Use.SQUARE : Use.ROAD;
        } else if (dimension(feature) == 2 && !own.isEmpty() && other.isEmpty() && !isBuilding) {
            boolean isPaved = Tags.isSet(feature, Tags.HIGHWAY)
                    || own.matches("pedestrian|square|plaza")
                    || !(feature.has(properties.otherLine) || feature.has(properties.buildingClass));
            use = isPaved ? Use.SQUARE : Use.NONE;
        }
        return new Way(use, other.isEmpty() ? own : other, traits(feature), level(feature, properties));
    }

    private static int dimension(Feature feature) {
        return feature.shape().isEmpty() ? 0 : feature.shape().getDimension();
    }

    /** Blank for a road. */
    private static String otherKind(Feature feature, WantedProperties properties, String own, boolean needsClass) {
        String route = Tags.value(feature, Tags.ROUTE);
        if (route.equals(FERRY) || own.startsWith(FERRY)) {
            return FERRY;
        }
        if (Tags.isYes(feature, Tags.INDOOR) && !own.matches("corridor|elevator|platform")) {
            return "indoor";
        }
        if (!own.isEmpty()) {
            return NO_ROADS.contains(own) ? own : "";
        }
        String type = Tags.value(feature, Tags.TYPE);
        return Stream.of(
                        Tags.value(feature, properties.otherLine),
                        Tags.value(feature, Tags.NO_ROAD),
                        OTHER_ROUTES.contains(route) ? route : "",
                        NO_ROADS.contains(type) ? type : "",
                        needsClass ? "unclassed" : "")
                .filter(kind -> !kind.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static List<String> traits(Feature feature) {
        List<String> traits = new ArrayList<>();
        String access = WantedProperties.classOf(feature, Tags.ACCESS);
        if (access.equals(PRIVATE)
                || (access.equals("no") && !Tags.isSet(feature, Tags.FOOT))
                || Tags.isYes(feature, Tags.PRIVATE)) {
            traits.add(PRIVATE);
        }
        if (Tags.isOnBridge(feature)) {
            traits.add("bridge");
        } else if (Tags.isInTunnel(feature)) {
            traits.add("tunnel");
        }
        return traits;
    }

    /** Only a number is a level, since a GIS that merges files puts their names in a property "layer". */
    private static String level(Feature feature, WantedProperties properties) {
        long layer = Math.round(Tags.number(feature, properties.level));
        if (layer != 0) {
            return Long.toString(layer);
        }
        return Tags.isOnBridge(feature) ? "1" : Tags.isInTunnel(feature) ? "-1" : "";
    }

    /** The traits, and then the class. */
    Stream<String> classes() {
        return Stream.concat(traits.stream(), Stream.of(roadClass));
    }

    Street.Build build() {
        if (traits.contains("bridge")
                || traits.contains("tunnel")
                || (use == Use.OTHER_LINE && roadClass.equals(FERRY))) {
            return Street.Build.SPAN;
        }
        return use == Use.SQUARE ? Street.Build.SQUARE : Street.Build.ROAD;
    }
}
