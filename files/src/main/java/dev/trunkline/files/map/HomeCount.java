package dev.trunkline.files.map;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How many homes a building holds, and whether that is an estimate. */
record HomeCount(double homes, boolean isEstimate) {
    /** Of floor inside the outline, with a share of walls and stairs. */
    static final int SQUARE_METRES_PER_FLAT = 90;

    private static final double FOOTPRINT_OF_TERRACED_HOUSE = 80;
    private static final double USUAL_FOOTPRINT_OF_BLOCK = 200;

    /** With less, a tall building of no stated type is a town house. */
    private static final double LEAST_FOOTPRINT_OF_BLOCK = 120;

    /** With more, it is a shopping centre or offices, unless it says that it is residential. */
    private static final double MOST_FOOTPRINT_OF_BLOCK = 1_500;

    private static final double LEAST_LEVELS_OF_BLOCK = 3;
    private static final double MOST_LEVELS = 200;
    private static final double METRES_PER_LEVEL = 3;

    private static final Set<String> BLOCKS = Set.of("apartments", "apartment", "flats", "dormitory");
    private static final Set<String> UNSPECIFIC = Set.of("", "yes", "residential", "block");
    private static final Pattern RANGE = Pattern.compile("\\s*(\\d{1,5})\\s*-\\s*(\\d{1,5})\\s*");

    /** Takes the planner's number, then the building's number of flats, then its addresses, and then an estimate. */
    static HomeCount of(Building building, List<Building> points) {
        double given = given(building);
        if (!Double.isNaN(given)) {
            return new HomeCount(given, false);
        }
        double addresses = points.isEmpty() ? 1 : addresses(points);
        double levels = levels(building);
        // A house number may stand for a staircase, which shows in there being fewer of them than floors.
        boolean countsHomes = points.stream().anyMatch(point -> !Double.isNaN(given(point)))
                || (addresses > 1
                        && !(addresses < levels
                                && points.stream()
                                        .noneMatch(point -> point.feature().has(Tags.UNIT))));
        double estimate = countsHomes ? 0 : Math.rint(estimate(building, levels));
        return estimate > Math.max(addresses, 1) ? new HomeCount(estimate, true) : new HomeCount(addresses, false);
    }

    /** Not a number unless the feature itself says. */
    static double given(Building building) {
        if (!Double.isNaN(building.site().homes())) {
            return building.site().homes();
        }
        double flats = Tags.number(building.feature(), Tags.FLATS);
        if (flats >= 1) {
            return flats;
        }
        if (!building.feature().has(Tags.FLAT_NUMBERS)) {
            return Double.NaN;
        }
        return Arrays.stream(building.feature().text(Tags.FLAT_NUMBERS).split("[;,]", -1))
                .filter(part -> !part.isBlank())
                .mapToInt(HomeCount::flatsIn)
                .sum();
    }

    private static int flatsIn(String numbers) {
        Matcher range = RANGE.matcher(numbers);
        return range.matches()
                ? Math.max(1, Integer.parseInt(range.group(2)) - Integer.parseInt(range.group(1)) + 1)
                : 1;
    }

    /** One for each address, however many shops repeat it. A point of OpenStreetMap's with no address is no home. */
    private static double addresses(List<Building> points) {
        Map<String, Double> homesByAddress = new HashMap<>();
        double others = 0;
        for (Building point : points) {
            double given = given(point);
            if (!point.address().isEmpty() && !point.hasOwnValues()) {
                homesByAddress.merge(point.address(), Double.isNaN(given) ? 1 : given, Math::max);
            } else if (!Double.isNaN(given)) {
                others += given;
            } else if (point.hasOwnValues()
                    || (point.type().isEmpty()
                            && !point.feature().has(Tags.OTHER_USE)
                            && !point.feature().has(Tags.OSM_ID))) {
                others++;
            }
        }
        double homes = others
                + homesByAddress.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum();
        return homes > 0 || points.stream().anyMatch(point -> given(point) == 0) ? homes : 1;
    }

    private static double levels(Building building) {
        double levels = Tags.number(building.feature(), Tags.LEVELS);
        if (Double.isNaN(levels) && BLOCKS.contains(building.type())) {
            levels = Math.floor(Tags.number(building.feature(), Tags.HEIGHT) / METRES_PER_LEVEL);
        }
        return levels >= 1 && levels <= MOST_LEVELS ? levels : Double.NaN;
    }

    /** Anything that is not plainly several homes, a school or a shop too, is one customer. */
    private static double estimate(Building building, double levels) {
        String type = building.type();
        if (BLOCKS.contains(type)) {
            double footprint =
                    building.isOutline() ? building.footprint() : Double.isNaN(levels) ? 0 : USUAL_FOOTPRINT_OF_BLOCK;
            return footprint * (Double.isNaN(levels) ? LEAST_LEVELS_OF_BLOCK : levels) / SQUARE_METRES_PER_FLAT;
        }
        if (UNSPECIFIC.contains(type)
                && levels >= LEAST_LEVELS_OF_BLOCK
                && !building.feature().has(Tags.OTHER_USE)) {
            double footprint = building.footprint();
            boolean isBlock = footprint >= LEAST_FOOTPRINT_OF_BLOCK
                    && (footprint <= MOST_FOOTPRINT_OF_BLOCK || type.equals("residential"));
            return isBlock ? footprint * levels / SQUARE_METRES_PER_FLAT : 1;
        }
        if (type.equals("terrace")) {
            return Math.floor(building.footprint() / FOOTPRINT_OF_TERRACED_HOUSE);
        }
        return type.equals("duplex") ? 2 : 1;
    }
}
