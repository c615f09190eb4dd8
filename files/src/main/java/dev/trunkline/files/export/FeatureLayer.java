package dev.trunkline.files.export;

import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.files.plant.Plant;
import dev.trunkline.files.survey.Survey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;

/** A design's features of one kind, with the fields that a format with a schema must declare before them. */
record FeatureLayer(String kind, Map<String, FieldType> fields, List<MapFeature> features) {
    enum FieldType {
        BOOLEAN,
        INTEGER,
        REAL,
        TEXT;

        private static FieldType of(Object value) {
            if (value instanceof Number) {
                return value instanceof Integer ? INTEGER : REAL;
            }
            return value instanceof Boolean ? BOOLEAN : TEXT;
        }

        private FieldType widened(FieldType other) {
            return compareTo(other) >= 0 ? this : other;
        }
    }

    /** From the lowest to the highest. A design with no features has an empty layer, since a GIS opens no file without one. */
    static List<FeatureLayer> of(Survey survey) {
        Map<String, FeatureLayer> byKind = new LinkedHashMap<>();
        for (MapFeature feature : DesignFeatures.of(survey)) {
            FeatureLayer layer = byKind.computeIfAbsent(feature.kind(), FeatureLayer::empty);
            layer.features.add(feature);
            feature.properties()
                    .forEach((name, value) -> layer.fields.merge(name, FieldType.of(value), FieldType::widened));
        }
        return byKind.isEmpty() ? List.of(empty("trench")) : List.copyOf(byKind.values());
    }

    /** What must travel with the layers: the credit for the map, and any caveat on the prices. */
    static String description(Survey survey) {
        Geography geography = survey.placed().instance().geography();
        Plant plant = survey.plant();
        return Stream.of(
                        geography == null ? "" : geography.attribution(),
                        plant != null && plant.catalogue().isIllustrative() ? Plant.ILLUSTRATIVE : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(". "));
    }

    private static FeatureLayer empty(String kind) {
        return new FeatureLayer(kind, new LinkedHashMap<>(), new ArrayList<>());
    }

    Stream<Geometry> shapes() {
        return features.stream().flatMap(feature -> Stream.ofNullable(feature.geometry()));
    }
}
