package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.feature.Feature;
import dev.trunkline.files.read.feature.Layer;
import dev.trunkline.files.read.feature.OfdsFeatures;
import dev.trunkline.files.read.feature.OtherTags;
import dev.trunkline.files.read.table.Column;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The properties that a map's features are searched for: those that the user named, or else their usual names. */
final class WantedProperties {
    private static final Pattern OSM_ELEMENT = Pattern.compile("(node|way|relation)/\\d+");

    private final MapOptions options;
    private final MapRules rules;
    private final Map<MapSetting, Column> named = new EnumMap<>(MapSetting.class);
    private final Column usualId = Column.text(
            "id",
            "feature id",
            "osm id",
            "osm way id",
            "premises id",
            "building id",
            "address id",
            "site id",
            "home id",
            "street id",
            "uprn",
            "guid",
            "uuid",
            "fid",
            "gid",
            "object id");

    final Column id;
    final Column prize;
    final Column homes;
    final Column required;
    final Column cost;
    final Column rate;
    final Column built;
    final Column roadClass;
    final Column buildingClass;
    final Column name = Column.text("name", "label", "address");
    final Column street;
    final Column houseNumber;
    final Column root = Column.text("root");
    final Column status = Column.text("status");
    final Column closed = Column.text("closed");
    final Column level = Column.text("layer");
    final Column otherLine = Column.text("railway", "waterway", "barrier", "power", "natural", "boundary", "landuse");

    WantedProperties(MapOptions options, MapRules rules) {
        this.options = options;
        this.rules = rules;
        street = rules.isFirst() ? Column.text("addr:street") : Column.text("addr:street", "addr:stree");
        houseNumber = rules.isFirst()
                ? Column.text("addr:housenumber")
                : Column.text("addr:housenumber", "addr:house", "house number", "housenumbe");
        id = choose(MapSetting.ID_PROPERTY, Column::text, "id");
        prize = choose(MapSetting.PRIZE_PROPERTY, Column::number, "prize", "revenue", "profit");
        homes = choose(MapSetting.HOMES_PROPERTY, Column::number, "homes");
        required = choose(MapSetting.REQUIRED_PROPERTY, Column::text, "required", "is required", "mandatory");
        cost = choose(MapSetting.COST_PROPERTY, Column::number, "cost");
        rate = choose(
                MapSetting.COST_PER_METRE_PROPERTY, Column::number, "cost_per_metre", "cost per meter", "cost per m");
        built = choose(MapSetting.BUILT_PROPERTY, Column::text, "built", "is built");
        roadClass = choose(MapSetting.CLASS_PROPERTY, Column::text, "highway", "road class", "fclass", "class");
        buildingClass = options.has(MapSetting.CLASS_PROPERTY) ? roadClass : Column.text("building", "class");
    }

    private Column choose(MapSetting setting, Function<String[], Column> kind, String... usualNames) {
        String chosen = options.text(setting);
        Column column = kind.apply(chosen == null ? usualNames : new String[] {chosen});
        if (chosen != null) {
            named.put(setting, column);
        }
        return column;
    }

    List<Column> ofSites() {
        return withTags(
                Stream.of(Tags.OF_BUILDINGS, Tags.OF_WAYS, OfdsFeatures.COLUMNS)
                        .flatMap(List::stream)
                        .toList(),
                Stream.of(id, usualId, name, street, houseNumber, prize, homes, required, root, buildingClass));
    }

    /** A file of streets may hold the premises too. */
    List<Column> ofStreets() {
        return withTags(
                Tags.OF_WAYS,
                Stream.concat(
                        ofSites().stream(), Stream.of(cost, rate, built, roadClass, status, closed, level, otherLine)));
    }

    List<Column> ofObstacles() {
        return withTags(Tags.OF_WAYS, Stream.of(roadClass, level));
    }

    private List<Column> withTags(List<Column> tags, Stream<Column> columns) {
        return Stream.concat(columns, rules.isFirst() ? Stream.empty() : tags.stream())
                .distinct()
                .toList();
    }

    /** Such a feature is only what its tags say, where a planner's own is what its file was given as. */
    boolean isFromOsm(Feature feature, Layer layer) {
        return layer.form() == Layer.Form.OPENSTREETMAP
                || feature.has(Tags.OSM_ID)
                || feature.has(OtherTags.PACKED)
                || (feature.text(usualId).contains("/")
                        && OSM_ELEMENT.matcher(feature.text(usualId)).matches());
    }

    /** Blank if the feature has none. */
    String idOf(Feature feature) {
        return feature.text(options.has(MapSetting.ID_PROPERTY) && feature.has(id) ? id : usualId);
    }

    static String classOf(Feature feature, Column property) {
        return feature.text(property).strip().toLowerCase(Locale.ROOT);
    }

    /** A name that no feature has is a slip, which would otherwise leave the default in force unnoticed. */
    void requireNamed(List<Layer> layers) {
        named.forEach((setting, column) -> {
            List<String> others = new ArrayList<>();
            for (Layer layer : layers) {
                if (layer.features().stream().anyMatch(feature -> feature.has(column))) {
                    return;
                }
                layer.otherProperties().forEach(other -> others.add(Quote.of(other)));
            }
            throw new BadInputException(setting.flag() + " names " + Quote.of(column.name()) + ", which nothing has"
                    + (others.isEmpty() ? "" : "; the files have " + String.join(", ", others)));
        });
    }
}
