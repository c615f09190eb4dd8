package dev.trunkline.core.edit;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.geo.FlatMap;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Measures on a map. Positions are x and y, and a line is positions one after another. */
record Ground(boolean onEarth) {
    private static final double STEP = 1e-4;

    /** A plane in metres around a position, which is true to a part in a thousand for some kilometres. */
    record View(boolean onEarth, double x, double y, double metresPerX, double metresPerY) {
        double east(double[] line, int point) {
            double step = line[2 * point] - x;
            return metresPerX * (onEarth && Math.abs(step) > 180 ? Math.IEEEremainder(step, 360) : step);
        }

        double north(double[] line, int point) {
            return metresPerY * (line[2 * point + 1] - y);
        }
    }

    View around(double[] position) {
        double x = position[0];
        double y = position[1];
        FlatMap plane = new FlatMap(onEarth, x, y);
        return onEarth
                ? new View(
                        true,
                        x,
                        y,
                        plane.east(x + STEP) / STEP,
                        (plane.north(y + STEP) - plane.north(y - STEP)) / (2 * STEP))
                : new View(false, x, y, 1, 1);
    }

    double metres(double[] from, double[] to) {
        FlatMap plane = new FlatMap(onEarth, from[0], (from[1] + to[1]) / 2);
        return StrictMath.hypot(plane.east(to[0]), plane.north(to[1]) - plane.north(from[1]));
    }

    double metresAlong(double[] line) {
        double metres = 0;
        for (int point = 1; point < line.length / 2; point++) {
            metres += metres(point(line, point - 1), point(line, point));
        }
        return metres;
    }

    /** The position that lies so many segments along a line, as in 2.5 for the middle of the third. */
    double[] at(double[] line, double along) {
        int segment = (int) along;
        double[] start = point(line, segment);
        if (along == segment) {
            return start;
        }
        double[] end = point(line, segment + 1);
        double fraction = along - segment;
        return new double[] {
            new FlatMap(onEarth, start[0], start[1]).xBetween(start[0], end[0], fraction),
            start[1] + fraction * (end[1] - start[1])
        };
    }

    static double[] point(double[] line, int point) {
        return Arrays.copyOfRange(line, 2 * point, 2 * point + 2);
    }

    /** The points of a line that lie strictly between two places along it. */
    static double[] bends(double[] line, double from, double to) {
        int first = (int) from + 1;
        return Arrays.copyOfRange(
                line,
                Math.min(line.length, 2 * first),
                2 * Math.min(line.length / 2, Math.max(first, (int) Math.ceil(to))));
    }

    static double[] joined(double[]... lines) {
        return Stream.of(lines).flatMapToDouble(DoubleStream::of).toArray();
    }

    boolean holds(double[] position) {
        return Math.abs(position[0]) <= (onEarth ? 180 : 1e9) && Math.abs(position[1]) <= (onEarth ? 90 : 1e9);
    }

    void check(String owner, double[] position) {
        if (!holds(position)) {
            throw new BadInputException(owner + ": " + position[0] + "," + position[1] + " is not "
                    + (onEarth ? "a longitude and a latitude" : "a position on the plan's grid of metres"));
        }
    }

    static String show(double metres) {
        return metres < 10_000
                ? String.format(Locale.ROOT, "%.0f m", metres)
                : String.format(Locale.ROOT, "%.0f km", metres / 1000);
    }
}
