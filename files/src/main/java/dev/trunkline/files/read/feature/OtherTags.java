package dev.trunkline.files.read.feature;

import dev.trunkline.files.read.table.Column;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Unpacks the one property into which GDAL puts the tags of OpenStreetMap that it has no column for. */
public final class OtherTags {
    public static final Column PACKED = Column.text("other_tags", "all_tags");

    private static final String QUOTED = "\"([^\"\\\\]*+(?:\\\\.[^\"\\\\]*+)*+)\"";

    /** As PostgreSQL's hstore or as JSON. A shapefile cuts the text short, and the pairs before the cut still count. */
    private static final Pattern PAIR = Pattern.compile("\\G[\\s,{]*+" + QUOTED + "\\s*+(?:=>|:)\\s*+" + QUOTED);

    private OtherTags() {}

    /** A feature's own properties come first. */
    public static Layer unpack(Layer layer, List<Column> wanted) {
        PropertyPicker picker = new PropertyPicker(wanted);
        return layer.withFeatures(layer.features().stream()
                .map(feature -> feature.has(PACKED) ? unpack(feature, picker) : feature)
                .toList());
    }

    private static Feature unpack(Feature feature, PropertyPicker picker) {
        Matcher pair = PAIR.matcher(feature.text(PACKED));
        while (pair.find()) {
            picker.offer(pair.group(1), pair.group(2).replace("\\\"", "\"").replace("\\\\", "\\"));
        }
        Map<Column, String> values = new HashMap<>(picker.take());
        values.putAll(feature.values());
        return new Feature(feature.place(), feature.shape(), Map.copyOf(values));
    }
}
