package dev.trunkline.files.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.math.Vector2D;

/**
 * The points that streets on different levels share without meeting, as where a GIS has put a vertex at every crossing.
 * Levels meet where one of them ends, and stay apart where both pass through.
 */
final class Overpasses {
    /** Two lines that end at a point go on from each other if the cosine of their angle is below this. */
    private static final double STRAIGHT_ON = -0.7;

    private final Map<Coordinate, List<Arm>> armsByPosition = new HashMap<>();
    private final Map<Coordinate, List<String>> passingByPosition = new HashMap<>();

    /** A line at a point: one that passes through it, or one that leaves it towards a neighbour. */
    private record Arm(String level, boolean passes, Coordinate neighbour) {}

    Overpasses(List<Street> streets, Ruler ruler) {
        streets.stream()
                .filter(street -> !street.level().isEmpty())
                .flatMap(street -> street.lines().stream())
                .flatMap(Arrays::stream)
                .forEach(position -> armsByPosition.putIfAbsent(position, new ArrayList<>()));
        if (!armsByPosition.isEmpty()) {
            streets.forEach(street -> street.lines().forEach(line -> addArms(line, street.level())));
        }
        armsByPosition.forEach((position, arms) -> {
            List<String> passing = arms.stream()
                    .map(Arm::level)
                    .distinct()
                    .filter(level -> passes(position, arms, level, ruler))
                    .sorted()
                    .toList();
            if (passing.size() > 1) {
                passingByPosition.put(position, passing);
            }
        });
    }

    private void addArms(Coordinate[] given, String level) {
        Coordinate[] line = CoordinateArrays.removeRepeatedPoints(given);
        for (int i = 0; line.length > 1 && i < line.length; i++) {
            List<Arm> arms = armsByPosition.get(line[i]);
            if (arms != null) {
                arms.add(new Arm(level, i > 0 && i < line.length - 1, line[i == 0 ? 1 : i - 1]));
            }
        }
    }

    private static boolean passes(Coordinate position, List<Arm> all, String level, Ruler ruler) {
        List<Arm> arms = all.stream().filter(arm -> arm.level.equals(level)).toList();
        if (arms.stream().anyMatch(Arm::passes)) {
            return true;
        }
        List<Vector2D> directions = arms.stream()
                .map(arm -> new Vector2D(ruler.flat(position), ruler.flat(arm.neighbour)).normalize())
                .toList();
        return directions.stream()
                .anyMatch(first -> directions.stream().anyMatch(second -> first.dot(second) < STRAIGHT_ON));
    }

    /** The level of the street's vertex at a point. A street that ends where others pass meets the one on the ground, if any. */
    String levelAt(Coordinate position, Street street) {
        List<String> passing = passingByPosition.get(position);
        if (passing == null) {
            return "";
        }
        return passing.contains(street.level()) ? street.level() : passing.get(0);
    }
}
