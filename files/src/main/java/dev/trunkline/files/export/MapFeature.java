package dev.trunkline.files.export;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** One thing on a design's map, whatever the format that stores it. Its properties are flat, for GIS. */
public final class MapFeature {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private final String kind;
    private final @Nullable Geometry geometry;
    private final Map<String, Object> properties = new LinkedHashMap<>();

    private MapFeature(String kind, String id, @Nullable Geometry geometry) {
        this.kind = kind;
        this.geometry = geometry;
        properties.put("kind", kind);
        properties.put("id", id);
    }

    static MapFeature point(String kind, String id, @Nullable Coordinate position) {
        return new MapFeature(kind, id, position == null ? null : FACTORY.createPoint(position));
    }

    static MapFeature line(String kind, String id, List<Coordinate> course) {
        return new MapFeature(
                kind, id, course.isEmpty() ? null : FACTORY.createLineString(course.toArray(Coordinate[]::new)));
    }

    static MapFeature area(String kind, String id, List<Coordinate> ring) {
        return new MapFeature(kind, id, ring.isEmpty() ? null : FACTORY.createPolygon(ring.toArray(Coordinate[]::new)));
    }

    /** Leaves the property out if the value is null. */
    MapFeature with(String name, @Nullable Object value) {
        if (value != null) {
            properties.put(name, value);
        }
        return this;
    }

    /** Leaves the property out if the text is empty. */
    MapFeature withText(String name, String text) {
        return with(name, text.isEmpty() ? null : text);
    }

    MapFeature withFigure(String name, double value) {
        return with(name, Rounding.figure(value));
    }

    /** All features of one kind have one type of geometry. */
    public String kind() {
        return kind;
    }

    /** A point, a line or a polygon with no holes, in the instance's coordinates; null where it gives none. */
    public @Nullable Geometry geometry() {
        return geometry;
    }

    /** In order, from {@code kind} and {@code id}. Each is text, a {@link Boolean} or a {@link Number}. */
    public Map<String, Object> properties() {
        return Collections.unmodifiableMap(properties);
    }
}
