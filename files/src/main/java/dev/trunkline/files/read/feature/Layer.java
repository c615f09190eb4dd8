package dev.trunkline.files.read.feature;

import java.util.List;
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

    public enum Form {
        GEOJSON,
        OPENSTREETMAP,
        TABLE
    }
}
