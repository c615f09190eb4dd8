package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Quote;
import java.util.Arrays;
import java.util.Locale;

/** What a user can say about a map. The command line's flags and an upload's fields are made from this list. */
public enum MapSetting {
    OFFICE("LON,LAT", true, "An office. Repeat it for several, which get one tree each."),
    PRIZE("N", false, "What each home is worth, where its premises have no prize of their own."),
    SERVE_ALL("", false, "Serve all premises that an office can reach. The default if there are no prizes."),
    COST_PER_METRE("N", false, "The cost of a metre of trench. Default: 1."),
    DROP_COST_PER_METRE("N", false, "The cost of a metre of drop. Default: that of trench."),
    CLASS_COST("CLASS=N", true, "The cost of a metre along a class of road, as in primary=60."),
    EXCLUDE_CLASS("CLASS", true, "Leave out a class of road or of building, as in footway, private or church."),
    INCLUDE_CLASS("CLASS", true, "Use a class that is left out by default, as in trunk, ferry or garage."),
    MAX_DROP("METRES", false, "The longest drop. Default: 200."),
    CROSS_CLASS("CLASS", true, "Let drops cross a class of obstacle, as in stream."),
    TOLERANCE("METRES", false, "How near streets must come to join, or to count as one. Default: 1."),
    JOIN_CROSSINGS("", false, "Join streets that cross on one level with no shared vertex."),
    SKIP_BAD_ROWS("", false, "Go on without the rows and features that cannot be used, and list them."),
    MAP_RULES("N", false, "The rules that make a graph of a map: 1 for those of release 0.1.0. Default: 2."),
    CRS("CRS", false, "The files' coordinate system: EPSG:3067, a PROJ string, latlon, or local for plain metres."),
    PREMISES_CRS("CRS", false, "The same, for premises and offices alone."),
    ID_PROPERTY("NAME", false, "The property that holds ids. Default: id, osm_id and the like."),
    PRIZE_PROPERTY("NAME", false, "The property that holds a prize. Default: prize."),
    HOMES_PROPERTY("NAME", false, "The property that counts the homes of premises. Default: homes."),
    REQUIRED_PROPERTY("NAME", false, "The property that marks premises that must be served. Default: required."),
    COST_PROPERTY("NAME", false, "The property that holds a whole street's or an edge's cost. Default: cost."),
    COST_PER_METRE_PROPERTY("NAME", false, "The property that holds a street's rate. Default: cost_per_metre."),
    BUILT_PROPERTY("NAME", false, "The property that marks a street with a duct to reuse. Default: built."),
    CLASS_PROPERTY("NAME", false, "The property that holds the class. Default: highway, building and the like.");

    private final String valueLabel;
    private final boolean repeatable;
    private final String description;

    MapSetting(String valueLabel, boolean repeatable, String description) {
        this.valueLabel = valueLabel;
        this.repeatable = repeatable;
        this.description = description;
    }

    /** Finds a setting by its flag's name, such as cost-per-metre. */
    public static MapSetting named(String name) {
        return Arrays.stream(values())
                .filter(setting -> setting.flag().equals("--" + name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("a map has no setting " + Quote.of(name)));
    }

    public String flag() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Blank for a switch. */
    public String valueLabel() {
        return valueLabel;
    }

    public boolean isRepeatable() {
        return repeatable;
    }

    public String description() {
        return description;
    }
}
