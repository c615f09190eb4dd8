package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Decimals;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.feature.Feature;
import dev.trunkline.files.read.feature.Layer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/** Picks premises and offices from layers and flags. */
final class SiteCollector {
    private static final int MOST_PLACES_SHOWN = 20;

    private final WantedProperties properties;
    private final MapRules rules;
    private final Findings findings;
    private final Homes homes;
    private final Set<String> excluded;
    private final Set<String> classesSeen = new HashSet<>();
    private final List<Site> offices = new ArrayList<>();
    private final List<Building> buildings = new ArrayList<>();
    private final Map<String, List<String>> unplacedByFile = new LinkedHashMap<>();

    SiteCollector(MapOptions options, WantedProperties properties, MapRules rules, Findings findings) {
        this.properties = properties;
        this.rules = rules;
        this.findings = findings;
        this.homes = new Homes(options, properties, findings);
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
        offices.add(Site.office("", "", "--office " + text, position));
    }

    /** Adds those features of the layer that pass the test, as offices or as premises. Returns how many. */
    int add(PlacedLayer placed, boolean asOffices, Predicate<Feature> test) {
        int before = offices.size() + buildings.size();
        placed.forEach(feature -> {
            String type = typeOf(feature);
            classesSeen.add(type);
            if (!test.test(feature) || (!asOffices && excluded.contains(type))) {
                return;
            }
            if (isSite(feature.shape())
                    && (rules.isFirst() || !MissingPositions.isPlain(feature.shape(), placed.crs()))) {
                add(feature, placed, type, asOffices);
            } else {
                leaveOutUnplaced(feature, placed);
            }
        });
        return offices.size() + buildings.size() - before;
    }

    private String typeOf(Feature feature) {
        String type = WantedProperties.classOf(feature, properties.buildingClass);
        return (type.isEmpty() || type.equals("building")) && Tags.isSet(feature, Tags.TYPE)
                ? Tags.value(feature, Tags.TYPE)
                : type;
    }

    private void leaveOutUnplaced(Feature feature, PlacedLayer placed) {
        if (feature.flag(properties.required)) {
            throw feature.error("the premises are required, but have no position");
        }
        String id = properties.idOf(feature);
        String place = feature.place() + (id.isEmpty() ? "" : " (" + Quote.of(id) + ")");
        unplacedByFile
                .computeIfAbsent(placed.source().name(), first -> new ArrayList<>())
                .add(place);
        findings.mark(Finding.MISSING_POSITION, placed.source().name() + ": " + place + ": has no position", null);
    }

    private static boolean isSite(Geometry shape) {
        return !shape.isEmpty() && (shape.getDimension() != 1 || (shape instanceof LineString line && line.isClosed()));
    }

    private void add(Feature feature, PlacedLayer placed, String type, boolean asOffice) {
        String id = properties.idOf(feature);
        if (id.isEmpty() && placed.layer().form() != Layer.Form.OPENSTREETMAP) {
            id = feature.text(properties.name);
        }
        String label = feature.has(properties.name)
                ? feature.text(properties.name)
                : (feature.text(properties.street) + " " + feature.text(properties.houseNumber)).strip();
        Coordinate position = placed.locate(feature, middle(feature, placed));
        if (asOffice || feature.flag(properties.root)) {
            offices.add(Site.office(id, label, placed.place(feature), position));
            return;
        }
        Site site = new Site(
                id,
                label,
                placed.place(feature),
                position,
                false,
                feature.amount(properties.homes, rules.isFirst() ? 1 : Double.NaN),
                feature.amount(properties.prize, Double.NaN),
                feature.flag(properties.required));
        buildings.add(new Building(site, feature, placed, type, address(feature)));
    }

    private Coordinate middle(Feature feature, PlacedLayer placed) {
        if (rules.isFirst()) {
            return Outlines.middle(placed.shapeByFirstRules(feature));
        }
        Geometry outline = Outlines.filled(feature.shape());
        return placed.crs().kind() == Crs.Kind.DEGREES ? Outlines.middleInDegrees(outline) : Outlines.middle(outline);
    }

    private String address(Feature feature) {
        return !feature.has(properties.houseNumber)
                ? ""
                : Stream.of(properties.street, properties.houseNumber, Tags.UNIT, Tags.FLAT_NUMBERS)
                        .map(part -> WantedProperties.classOf(feature, part))
                        .collect(Collectors.joining("|"));
    }

    /** The offices, and then the premises. To be called once, when all files have been added. */
    List<Site> finish(List<Street> streets, boolean onEarth) {
        if (!rules.isFirst()) {
            leaveOutPlaceholders(MissingPositions.among(buildings, offices, streets, onEarth));
        }
        unplacedByFile.forEach((file, places) ->
                findings.leftOut(file + ": left out for want of a position (blank, or such as 0,0 far from all else): "
                        + places.stream().limit(MOST_PLACES_SHOWN).collect(Collectors.joining("; "))
                        + (places.size() > MOST_PLACES_SHOWN
                                ? " and " + (places.size() - MOST_PLACES_SHOWN) + " more, which trunkline check lists"
                                : "")));
        List<Site> sites = new ArrayList<>(offices);
        if (rules.isFirst()) {
            buildings.forEach(building -> sites.add(building.site()));
        } else if (!buildings.isEmpty()) {
            sites.addAll(homes.premises(
                    buildings, Ruler.around(buildings.get(0).site().position(), onEarth)));
        }
        buildings.clear();
        return sites;
    }

    private void leaveOutPlaceholders(Predicate<Building> isMissing) {
        Map<Boolean, List<Building>> byMissing = buildings.stream().collect(Collectors.partitioningBy(isMissing));
        List<Building> missing = byMissing.getOrDefault(true, List.of());
        if (!missing.isEmpty() && missing.size() == buildings.size()) {
            throw new BadInputException(missing.get(0).site().place() + ": these and all other premises lie at "
                    + Ruler.show(missing.get(0).feature().shape().getCoordinate())
                    + " or the like, far from the rest of the map; they seem not to be geocoded");
        }
        for (Building building : missing) {
            building.placed().revisit(building.feature(), feature -> leaveOutUnplaced(feature, building.placed()));
        }
        buildings.clear();
        buildings.addAll(byMissing.getOrDefault(false, List.of()));
    }

    Optional<Site> firstOffice() {
        return offices.stream().findFirst();
    }

    Set<String> classesSeen() {
        return classesSeen;
    }
}
