package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;

/** Makes premises of buildings and address points, and counts their homes. */
final class Homes {
    private static final Set<String> OUTBUILDINGS = Set.of(
            "garage",
            "garages",
            "carport",
            "parking",
            "shed",
            "outbuilding",
            "roof",
            "canopy",
            "shelter",
            "greenhouse",
            "glasshouse",
            "conservatory",
            "barn",
            "stable",
            "cowshed",
            "sty",
            "farm_auxiliary",
            "silo",
            "storage_tank",
            "slurry_tank",
            "digester",
            "boathouse",
            "hangar",
            "sauna",
            "allotment_house",
            "container",
            "bunker",
            "service",
            "utility",
            "transformer_tower",
            "water_tower",
            "toilets",
            "entrance",
            "bridge",
            "ruins",
            "collapsed",
            "demolished");

    /** In square metres. With less, and no type or address, a building is a shed. */
    private static final int LEAST_FOOTPRINT = 15;

    /** In a planner's own list these may mean something else, so they count only as the value of "building". */
    private static final Set<String> AMBIGUOUS = Set.of("entrance", "service", "utility", "shelter", "parking");

    private static final String TINY = "tiny";

    private final WantedProperties properties;
    private final Findings findings;
    private final Set<String> included;
    private final double prizeOfHome;
    private double estimatedHomes;

    Homes(MapOptions options, WantedProperties properties, Findings findings) {
        this.properties = properties;
        this.findings = findings;
        this.included = Set.copyOf(options.items(MapSetting.INCLUDE_CLASS));
        this.prizeOfHome = options.amount(MapSetting.PRIZE, 0);
    }

    List<Site> premises(List<Building> all, Ruler ruler) {
        List<Building> buildings = withoutRepeats(withoutOutbuildings(all));
        AddressPoints points = new AddressPoints(buildings, properties, ruler);
        if (points.absorbedCount() > 0) {
            findings.assumed("Points that lie in a building or repeat its address count as part of it: "
                    + points.absorbedCount());
        }
        List<Site> premises = buildings.stream()
                .filter(building -> !points.isAbsorbed(building))
                .map(building -> site(building, points.of(building)))
                .toList();
        if (estimatedHomes > 0) {
            findings.assumed("Homes are estimated from type, levels and area, at " + HomeCount.SQUARE_METRES_PER_FLAT
                    + " m² a flat: " + Math.round(estimatedHomes) + " in " + findings.count(Finding.ESTIMATED_HOMES)
                    + " of the buildings; a property \"homes\" gives the true number");
        }
        return premises;
    }

    private List<Building> withoutOutbuildings(List<Building> buildings) {
        Tally leftOut = new Tally();
        List<Building> kept = new ArrayList<>();
        for (Building building : buildings) {
            String kind = isTiny(building) ? TINY : building.type();
            if ((kind.equals(TINY) || isOutbuilding(building))
                    && !included.contains(kind)
                    && !building.hasOwnValues()
                    && Double.isNaN(HomeCount.given(building))) {
                leftOut.add(kind);
                findings.mark(
                        Finding.OUTBUILDING,
                        building.site().place() + ": is no home (" + kind + ")",
                        building.site().position());
            } else {
                kept.add(building);
            }
        }
        if (kept.isEmpty() && !leftOut.isEmpty()) {
            throw new BadInputException(
                    "the map holds no homes, only outbuildings: " + leftOut + "; see --include-class");
        }
        if (!leftOut.isEmpty()) {
            findings.leftOut(
                    "Outbuildings are no homes, and are left out unless --include-class names them: " + leftOut);
        }
        return kept;
    }

    private static boolean isOutbuilding(Building building) {
        String type = building.type();
        return (type.contains(";") ? Tags.parts(type).allMatch(OUTBUILDINGS::contains) : OUTBUILDINGS.contains(type))
                && (!AMBIGUOUS.contains(type)
                        || building.isOutline()
                        || building.feature().has(Tags.BUILDING));
    }

    private static boolean isTiny(Building building) {
        if (!building.type().equals("yes") || !building.address().isEmpty()) {
            return false;
        }
        double footprint = building.footprint();
        return footprint > 0 && footprint < LEAST_FOOTPRINT;
    }

    /** Extracts that overlap list a building twice. */
    private List<Building> withoutRepeats(List<Building> buildings) {
        Map<Coordinate, Building> firstByMiddle = new HashMap<>(2 * buildings.size());
        List<Building> kept = new ArrayList<>();
        for (Building building : buildings) {
            Site site = building.site();
            double stepsPerUnit = building.placed().crs().onEarth() ? 1e7 : 100;
            Building first = !building.isOutline()
                    ? null
                    : firstByMiddle.putIfAbsent(
                            new Coordinate(
                                    Math.rint(site.position().x * stepsPerUnit),
                                    Math.rint(site.position().y * stepsPerUnit)),
                            building);
            if (first != null && isRepeat(first, building)) {
                findings.mark(
                        Finding.REPEATED_BUILDING,
                        site.place() + " repeats " + first.site().place(),
                        site.position());
            } else {
                kept.add(building);
            }
        }
        if (kept.size() < buildings.size()) {
            findings.leftOut(
                    "Buildings that are listed twice count once: " + findings.countAndFirst(Finding.REPEATED_BUILDING));
        }
        return kept;
    }

    /** Registers give each flat the outline of its house, with an address or values of its own. */
    private static boolean isRepeat(Building first, Building second) {
        return first.address().equals(second.address())
                && (!second.hasOwnValues()
                        || (!first.site().id().isEmpty()
                                && first.site().id().equals(second.site().id())));
    }

    private Site site(Building building, List<Building> points) {
        Site own = building.site();
        HomeCount count = HomeCount.of(building, points);
        if (count.isEstimate()) {
            estimatedHomes += count.homes();
            findings.mark(
                    Finding.ESTIMATED_HOMES,
                    own.place() + ": is estimated to hold " + Math.round(count.homes()) + " homes",
                    own.position());
        }
        if (points.isEmpty()) {
            return own.withHomes(count.homes());
        }
        Site point = points.get(0).site();
        return new Site(
                own.id().isEmpty() ? point.id() : own.id(),
                own.label().isEmpty() && points.size() == 1 ? point.label() : own.label(),
                own.place(),
                own.position(),
                false,
                count.homes(),
                Double.isNaN(own.prize()) ? prize(points, count.homes()) : own.prize(),
                own.isRequired()
                        || points.stream().anyMatch(inside -> inside.site().isRequired()));
    }

    /** The points' own prizes, and the usual one for each other home. Not a number if none has its own. */
    private double prize(List<Building> points, double homes) {
        double prize = 0;
        double unvalued = homes;
        boolean hasAny = false;
        for (Building point : points) {
            if (!Double.isNaN(point.site().prize())) {
                hasAny = true;
                prize += point.site().prize();
                unvalued -= Double.isNaN(HomeCount.given(point)) ? 1 : HomeCount.given(point);
            }
        }
        return hasAny ? prize + Math.max(0, unvalued) * prizeOfHome : Double.NaN;
    }
}
