package dev.trunkline.core.verify;

import dev.trunkline.core.model.Coordinates;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.PointSet;
import java.util.Arrays;
import java.util.Objects;

/** Where the points of a point set and a design's branch points lie, and so how long a link between two of them is. */
public final class Links {
    /** Allows for another program's rounding of a distance. */
    private static final double CUTOFF_TOLERANCE = 1e-12;

    private final Coordinates coordinates;
    private final double cutoff;
    private final int pointCount;
    private final double[] branchPoints;

    Links(Instance instance, PointSet points, double[] branchPoints, Faults faults) {
        this.coordinates = Objects.requireNonNull(instance.nodes().coordinates());
        this.cutoff = points.cutoff();
        this.pointCount = instance.nodes().count();
        this.branchPoints = branchPoints;
        if (branchPoints.length % dimensions() != 0
                || !Arrays.stream(branchPoints).allMatch(Double::isFinite)) {
            faults.add("each branch point needs " + dimensions() + " finite coordinates");
        }
    }

    public int dimensions() {
        return coordinates.dimensions();
    }

    int branchCount() {
        return branchPoints.length / dimensions();
    }

    public double coordinate(int node, int axis) {
        return node < pointCount
                ? coordinates.get(node, axis)
                : branchPoints[(node - pointCount) * dimensions() + axis];
    }

    /** The Euclidean distance. */
    public double length(int from, int to) {
        double squares = 0;
        for (int axis = 0; axis < dimensions(); axis++) {
            double step = coordinate(to, axis) - coordinate(from, axis);
            squares += step * step;
        }
        return Math.sqrt(squares);
    }

    boolean exceedsCutoff(int from, int to) {
        return length(from, to) > cutoff * (1 + CUTOFF_TOLERANCE);
    }
}
