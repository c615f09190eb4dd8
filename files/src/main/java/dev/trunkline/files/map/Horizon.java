package dev.trunkline.files.map;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * The directions in which walls hide everything from a home beyond some distance. It spares a home that is walled in the
 * exact search along each street. Streets must be offered from the nearest to the farthest.
 */
final class Horizon {
    private static final double TURN = 2 * Math.PI;

    private final Coordinate home;
    private final PriorityQueue<Wall> waiting = new PriorityQueue<>(Comparator.comparingDouble(Wall::farthest));

    /** Arcs that do not touch, from the angle at which each starts to that at which it ends. */
    private final TreeMap<Double, Double> hidden = new TreeMap<>();

    private record Wall(LineSegment line, double farthest) {}

    /** @param margin how far before a street a wall must end for it to count */
    Horizon(Coordinate home, List<LineSegment> walls, double margin) {
        this.home = home;
        for (LineSegment wall : walls) {
            if (!Rough.isWithin(wall, home, margin)) {
                waiting.add(new Wall(wall, Math.max(wall.p0.distance(home), wall.p1.distance(home)) + margin));
            }
        }
    }

    boolean hides(LineSegment street) {
        double distance = street.distance(home);
        while (!waiting.isEmpty() && waiting.element().farthest < distance) {
            for (double[] arc : arcs(waiting.remove().line)) {
                hide(arc[0], arc[1]);
            }
        }
        for (double[] arc : arcs(street)) {
            Map.Entry<Double, Double> around = hidden.floorEntry(arc[0]);
            if (around == null || around.getValue() < arc[1]) {
                return false;
            }
        }
        return true;
    }

    /** Two if the line passes due west of the home, where angles wrap. */
    private double[][] arcs(LineSegment line) {
        double first = Angle.angle(home, line.p0);
        double second = Angle.angle(home, line.p1);
        double from = Math.min(first, second);
        double to = Math.max(first, second);
        return to - from <= Math.PI ? new double[][] {{from, to}} : new double[][] {{-TURN, from}, {to, TURN}};
    }

    private void hide(double from, double to) {
        double start = from;
        double end = to;
        for (Map.Entry<Double, Double> arc = hidden.floorEntry(end);
                arc != null && arc.getValue() >= start;
                arc = hidden.floorEntry(end)) {
            start = Math.min(start, arc.getKey());
            end = Math.max(end, arc.getValue());
            hidden.remove(arc.getKey());
        }
        hidden.put(start, end);
    }
}
