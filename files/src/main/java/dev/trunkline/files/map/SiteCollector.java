package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Decimals;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.feature.Feature;
import dev.trunkline.files.read.feature.Layer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/** Picks premises and offices from layers and flags. */
final class SiteCollector {
    private final WantedProperties properties;
    private final Set<String> excluded;
    private final Set<String> classesSeen = new HashSet<>();
    private final List<Site> sites = new ArrayList<>();

    SiteCollector(MapOptions options, WantedProperties properties) {
        this.properties = properties;
        this.excluded = Set.copyOf(options.items(MapSetting.EXCLUDE_CLASS));
    }

    /** An office as LON,LAT or, where the numbers cannot be degrees or the map is local, in the map's own system. */
    void addOffice(String text, Crs ofMap) {
        String[] parts = text.split("\\s*[,;\\s]\\s*", -1);
        Coordinate given = parts.length == 2
                ? new Coordinate(Decimals.parse(parts[0]), Decimals.parse(parts[1]))
                : new Coordinate(Double.NaN, Double.NaN);
        if (!given.isValid()) {
            throw new BadInputException("--office takes LON,LAT, as in 26.95,60.53, not " + Quote.of(text));
        }
        boolean inMapSystem = ofMap.kind() != Crs.Kind.DEGREES && !Crs.isInDegrees(given);
        Coordinate position = inMapSystem ? ofMap.convert(given) : given;
        if (ofMap.onEarth() && !Crs.isInDegrees(position)) {
            boolean swapped = Crs.isInDegrees(new Coordinate(given.y, given.x));
            throw new BadInputException("--office " + text + " is not a longitude and a latitude"
                    + (swapped ? "; they look swapped, and the longitude comes first" : ""));
        }
        sites.add(Site.office("", "", "--office " + text, position));
    }

    /** Adds those features of the layer that pass the test, as offices or as premises. Returns how many. */
    int add(PlacedLayer placed, boolean asOffices, Predicate<Feature> test) {
        int before = sites.size();
        List<String> shapeless = new ArrayList<>();
        placed.forEach(feature -> {
            String buildingClass = WantedProperties.classOf(feature, properties.buildingClass);
            classesSeen.add(buildingClass);
            if (!test.test(feature) || (!asOffices && excluded.contains(buildingClass))) {
                return;
            }
            if (isSite(feature.shape())) {
                sites.add(site(feature, placed, asOffices));
            } else if (feature.flag(properties.required)) {
                throw feature.error("the premises are required, but have no position");
            } else {
                shapeless.add(feature.place());
            }
        });
        if (!shapeless.isEmpty()) {
            placed.source()
                    .note("left out for want of a point or an outline: " + shapeless.size() + ", the first at "
                            + shapeless.get(0));
        }
        return sites.size() - before;
    }

    private static boolean isSite(Geometry shape) {
        return !shape.isEmpty() && (shape.getDimension() != 1 || (shape instanceof LineString line && line.isClosed()));
    }

    private Site site(Feature feature, PlacedLayer placed, boolean asOffice) {
        String id = properties.idOf(feature);
        if (id.isEmpty() && placed.layer().form() != Layer.Form.OPENSTREETMAP) {
            id = feature.text(properties.name);
        }
        String label = feature.has(properties.name)
                ? feature.text(properties.name)
                : (feature.text(properties.street) + " " + feature.text(properties.houseNumber)).strip();
        String place = placed.source().name() + ": " + feature.place();
        Coordinate position = placed.locate(feature, middle(feature.shape()));
        if (asOffice || feature.flag(properties.root)) {
            return Site.office(id, label, place, position);
        }
        return new Site(
                id,
                label,
                place,
                position,
                false,
                feature.amount(properties.homes, 1),
                feature.amount(properties.prize, Double.NaN),
                feature.flag(properties.required));
    }

    /** The centroid, unless that is outside the building. */
    private static Coordinate middle(Geometry shape) {
        if (shape.getNumPoints() == 1) {
            return shape.getCoordinate();
        }
        Coordinate centroid = shape.getCentroid().getCoordinate();
        boolean isOutside = shape.getArea() > 0 && !SimplePointInAreaLocator.isContained(centroid, shape);
        return isOutside ? shape.getInteriorPoint().getCoordinate() : centroid;
    }

    /** The offices first. */
    List<Site> sites() {
        List<Site> ordered = new ArrayList<>(sites);
        ordered.sort((first, second) -> Boolean.compare(second.isOffice(), first.isOffice()));
        return ordered;
    }

    Set<String> classesSeen() {
        return classesSeen;
    }
}
