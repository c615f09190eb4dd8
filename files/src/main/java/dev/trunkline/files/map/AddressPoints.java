package dev.trunkline.files.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the points that stand for the same premises as an outline, or as another point. */
final class AddressPoints {
    /** An entrance lies on its wall, and two surveys of one town never quite agree. */
    private static final double NEAR_METRES = 1;

    /** How far from its building a point with the same address may lie, as at a gate. */
    private static final double SAME_ADDRESS_METRES = 60;

    /** A larger area that does not say that it is a building is a district or a field. */
    private static final double LARGEST_UNTYPED_OUTLINE = 10_000;

    private final Ruler ruler;
    private final STRtree outlines = new STRtree();
    private final Map<String, List<Building>> hostsByAddress = new HashMap<>();
    private final IdentityHashMap<Building, List<Building>> pointsByHost = new IdentityHashMap<>();
    private final Set<Building> absorbed = Collections.newSetFromMap(new IdentityHashMap<>());

    private record Outline(Building building, Geometry flat) {}

    AddressPoints(List<Building> buildings, WantedProperties properties, Ruler ruler) {
        this.ruler = ruler;
        List<Building> points =
                buildings.stream().filter(building -> !building.isOutline()).toList();
        if (!points.isEmpty()) {
            buildings.stream().filter(Building::isOutline).forEach(this::addOutline);
        }
        for (Building point : points) {
            Building host = outlineAt(point).or(() -> sameAddress(point)).orElse(null);
            if (host != null && !(host.hasOwnValues() && point.hasOwnValues())) {
                pointsByHost.computeIfAbsent(host, first -> new ArrayList<>()).add(point);
                absorbed.add(point);
            } else if (properties.isFromOsm(point.feature(), point.placed().layer())) {
                // Each shop repeats the address of its house there, whereas a planner's rows are customers.
                addAddress(point);
            }
        }
    }

    private void addOutline(Building building) {
        Geometry flat = building.flatOutline(ruler);
        if (!building.type().isEmpty() || flat.getArea() < LARGEST_UNTYPED_OUTLINE) {
            outlines.insert(flat.getEnvelopeInternal(), new Outline(building, flat));
            addAddress(building);
        }
    }

    private void addAddress(Building building) {
        if (!building.address().isEmpty()) {
            hostsByAddress
                    .computeIfAbsent(building.address(), first -> new ArrayList<>())
                    .add(building);
        }
    }

    private Optional<Building> outlineAt(Building building) {
        Point point = building.feature()
                .shape()
                .getFactory()
                .createPoint(ruler.flat(building.site().position()));
        Envelope box = point.getEnvelopeInternal();
        box.expandBy(NEAR_METRES);
        List<Outline> near = new ArrayList<>();
        outlines.query(box, item -> near.add((Outline) item));
        return near.stream()
                .filter(outline -> outline.flat.distance(point) <= NEAR_METRES)
                .min(Comparator.<Outline>comparingDouble(outline -> outline.flat.distance(point))
                        .thenComparingDouble(outline -> outline.flat.getArea()))
                .map(Outline::building);
    }

    /** A bare number, with no street, may recur around the corner. */
    private Optional<Building> sameAddress(Building point) {
        if (point.address().startsWith("|")) {
            return Optional.empty();
        }
        Coordinate flat = ruler.flat(point.site().position());
        return hostsByAddress.getOrDefault(point.address(), List.of()).stream()
                .filter(host -> ruler.flat(host.site().position()).distance(flat) <= SAME_ADDRESS_METRES)
                .findFirst();
    }

    boolean isAbsorbed(Building building) {
        return absorbed.contains(building);
    }

    int absorbedCount() {
        return absorbed.size();
    }

    List<Building> of(Building host) {
        return pointsByHost.getOrDefault(host, List.of());
    }
}
