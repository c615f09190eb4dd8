package dev.trunkline.files.map;

import dev.trunkline.files.read.feature.Feature;
import dev.trunkline.files.read.feature.Layer;
import dev.trunkline.files.read.feature.OtherTags;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Lineal;

/** Tells the features that are premises from the others in their file. */
final class PremisesFilter implements Predicate<Feature> {
    private final WantedProperties properties;
    private final MapRules rules;
    private final Layer layer;
    private final boolean isAmongStreets;
    private final boolean hasBuildings;
    private final boolean hasAllTags;

    /** @param isAmongStreets whether the file was given as streets, and not as premises */
    PremisesFilter(Layer layer, boolean isAmongStreets, WantedProperties properties, MapRules rules) {
        this.properties = properties;
        this.rules = rules;
        this.layer = layer;
        this.isAmongStreets = isAmongStreets;
        this.hasBuildings = layer.features().stream()
                .anyMatch(
                        feature -> feature.has(Tags.BUILDING) && feature.shape().getDimension() == 2);
        this.hasAllTags = layer.features().stream().anyMatch(feature -> feature.has(OtherTags.PACKED));
    }

    @Override
    public boolean test(Feature feature) {
        boolean isOsm = layer.form() == Layer.Form.OPENSTREETMAP;
        if ((isOsm || isAmongStreets)
                && (feature.shape().isEmpty() || feature.shape().getDimension() == 1)) {
            return false;
        }
        // A KML file has all its layers in one, and its streets are no premises that lack a position.
        if (layer.form() == Layer.Form.KML
                && feature.shape() instanceof Lineal
                && !(feature.shape() instanceof LineString line && line.isClosed())) {
            return false;
        }
        boolean isOther = isAmongStreets
                && !isOsm
                && !feature.has(properties.buildingClass)
                && (feature.has(properties.roadClass) || feature.has(properties.otherLine));
        if (rules.isFirst()) {
            return !isOther;
        }
        if (Tags.isSet(feature, Tags.BUILDING)
                || WantedProperties.classOf(feature, properties.roadClass).equals("building")) {
            return true;
        }
        if (feature.shape().getDimension() == 0
                && (feature.has(properties.houseNumber) || feature.has(Tags.FLAT_NUMBERS))) {
            return true;
        }
        if (!isOsm
                && Stream.of(properties.homes, properties.prize, properties.required, properties.root)
                        .anyMatch(feature::has)) {
            return !isOther;
        }
        if (isAmongStreets && (isOther || Way.of(feature, properties, false).use() == Way.Use.SQUARE)) {
            return false;
        }
        if (feature.shape().getDimension() > 0
                && !Obstacles.kindOf(feature, properties).isEmpty()) {
            return false;
        }
        return !isLand(feature)
                && !(properties.isFromOsm(feature, layer) && (isOsm || isAmongStreets || hasBuildings || hasAllTags));
    }

    /** A park, a lake, or a part of a building that is listed whole too. */
    private boolean isLand(Feature feature) {
        return hasBuildings
                && feature.shape().getDimension() == 2
                && (Tags.isSet(feature, Tags.NATURAL)
                        || Tags.isSet(feature, Tags.LANDUSE)
                        || Tags.isSet(feature, Tags.BUILDING_PART)
                        || WantedProperties.classOf(feature, Tags.BUILDING).equals("no"));
    }
}
