package dev.trunkline.files.map;

import dev.trunkline.files.read.feature.Feature;
import dev.trunkline.files.read.feature.OtherTags;
import dev.trunkline.files.read.table.Column;
import dev.trunkline.files.read.table.YesNo;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * OpenStreetMap's tags, as the properties of a file in any format. Their further names are those of other publishers,
 * and what a shapefile's ten letters leave of them. A value that makes no sense is no error, since few users wrote it.
 */
final class Tags {
    static final Column HIGHWAY = Column.incidental("highway");
    static final Column RAILWAY = Column.incidental("railway");
    static final Column WATERWAY = Column.incidental("waterway");
    static final Column NATURAL = Column.incidental("natural");
    static final Column WATER = Column.incidental("water");
    static final Column LANDUSE = Column.incidental("landuse");
    static final Column ROUTE = Column.incidental("route");
    static final Column TYPE = Column.incidental("building type", "building t", "type", "subtype");
    static final Column NO_ROAD = Column.incidental(
            "aerialway", "aeroway", "man_made", "piste:type", "leisure", "public_transport", "public_tra");
    static final Column BRIDGE = Column.incidental("bridge", "is bridge");
    static final Column TUNNEL = Column.incidental("tunnel", "is tunnel");
    static final Column LOCATION = Column.incidental("location");
    static final Column FLOOR = Column.incidental("level");
    static final Column INDOOR = Column.incidental("indoor");
    static final Column AREA = Column.incidental("area");
    static final Column ACCESS = Column.incidental("access");
    static final Column FOOT = Column.incidental("foot");
    static final Column PRIVATE = Column.incidental("private", "is private");
    static final Column OSM_ID = Column.incidental("osm id", "osm way id");
    static final Column BUILDING = Column.incidental("building");
    static final Column BUILDING_PART = Column.incidental("building:part", "building:p");
    static final Column FLATS = Column.incidental(
            "building:flats", "building:f", "building:apartments", "building:units", "flats", "dwellings");
    static final Column LEVELS =
            Column.incidental("building:levels", "building:l", "levels", "num floors", "floors", "storeys");
    static final Column HEIGHT = Column.incidental("height");
    static final Column OTHER_USE = Column.incidental("amenity", "shop", "office", "tourism", "leisure", "man_made");
    static final Column FLAT_NUMBERS = Column.incidental("addr:flats");
    static final Column UNIT = Column.incidental("addr:unit", "addr:door", "unit");

    static final List<Column> OF_WAYS = List.of(
            HIGHWAY,
            RAILWAY,
            WATERWAY,
            NATURAL,
            WATER,
            LANDUSE,
            ROUTE,
            TYPE,
            NO_ROAD,
            BRIDGE,
            TUNNEL,
            LOCATION,
            FLOOR,
            INDOOR,
            AREA,
            ACCESS,
            FOOT,
            PRIVATE,
            OSM_ID,
            BUILDING,
            BUILDING_PART,
            OtherTags.PACKED);
    static final List<Column> OF_BUILDINGS = List.of(FLATS, LEVELS, HEIGHT, OTHER_USE, FLAT_NUMBERS, UNIT);

    private static final Set<String> BLANKS = Set.of("null", "none", "nan", "na", "n/a");
    private static final Pattern LEADING_NUMBER = Pattern.compile("[-+]?\\d{1,9}([.,]\\d{1,9})?(?=$|[;\\s]|m$)");

    private Tags() {}

    /** In lower case. Blank also for "no", and for the words that programs write where there is no value. */
    static String value(Feature feature, Column tag) {
        if (!feature.has(tag)) {
            return "";
        }
        String value = WantedProperties.classOf(feature, tag);
        return BLANKS.contains(value) || !YesNo.parse(value).orElse(true) ? "" : value;
    }

    /** A value may be a list, as in "garage;shed". */
    static Stream<String> parts(String value) {
        return Arrays.stream(value.split(";", -1)).map(String::strip);
    }

    static boolean isSet(Feature feature, Column tag) {
        return !value(feature, tag).isEmpty();
    }

    static boolean isYes(Feature feature, Column tag) {
        return feature.has(tag) && YesNo.parse(feature.text(tag)).orElse(false);
    }

    /** The first of a list, without its unit, or not a number. */
    static double number(Feature feature, Column tag) {
        if (!feature.has(tag)) {
            return Double.NaN;
        }
        Matcher number = LEADING_NUMBER.matcher(feature.text(tag).strip());
        return number.lookingAt() ? Double.parseDouble(number.group().replace(',', '.')) : Double.NaN;
    }

    /** A passage through a building is at street level. */
    static boolean isInTunnel(Feature feature) {
        String tunnel = value(feature, TUNNEL);
        return tunnel.isEmpty()
                ? value(feature, LOCATION).equals("underground") || number(feature, FLOOR) <= -1
                : !tunnel.endsWith("passage");
    }

    static boolean isOnBridge(Feature feature) {
        return isSet(feature, BRIDGE);
    }
}
