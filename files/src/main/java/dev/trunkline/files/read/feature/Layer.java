package dev.trunkline.files.read.feature;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The features of one file.
 *
 * @param crs the coordinate system that the file declares or its form implies
 * @param otherProperties some of the property names that nobody asked for
 */
public record Layer(
        Form form, List<Feature> features, @Nullable String crs, String attribution, List<String> otherProperties) {
    static final String LONGITUDE_LATITUDE = "EPSG:4326";

    public Layer withFeatures(List<Feature> others) {
        return new Layer(form, others, crs, attribution, otherProperties);
    }

    public enum Form {
        /** And the shapefiles and GeoPackages that, like it, may declare any coordinate system. */
        GEOJSON,
        OPENSTREETMAP,
        TABLE,
        KML,
        OFDS
    }

    /** With the features of another layer of the same file and system. */
    Layer plus(Layer other) {
        return new Layer(
                form,
                Stream.concat(features.stream(), other.features.stream()).toList(),
                crs,
                attribution,
                Stream.concat(otherProperties.stream(), other.otherProperties.stream())
                        .distinct()
                        .toList());
    }
}
