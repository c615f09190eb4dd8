package dev.trunkline.api;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.directed.Origin;
import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.ktree.model.KTreeKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Coordinates;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import dev.trunkline.core.model.Terms;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Builds a network of points in any dimension, of which any two may be linked. Adding an id again, or a position in
 * another dimension, throws an {@link IllegalArgumentException}. Not thread-safe.
 */
public final class Points {
    private final InstanceBuilder builder = new InstanceBuilder();
    private final DoubleArrayList positions = new DoubleArrayList();
    private final Map<String, Double> radiusById = new HashMap<>();
    private int dimensions;
    private double cutoff = Double.POSITIVE_INFINITY;

    private Points() {}

    public static Points builder() {
        return new Points();
    }

    /** Adds a point that is worth nothing itself. If no point is required or prized, all are served. */
    public Points point(String id, double... position) {
        return add(id, 0, 0, position);
    }

    /** Adds a point whose prize is lost if the design leaves it out. */
    public Points prized(String id, double prize, double[] position) {
        return add(id, prize, 0, position);
    }

    /** Adds a point that every design must hold. */
    public Points required(String id, double... position) {
        return add(id, 0, Nodes.REQUIRED, position);
    }

    /** Adds a root. */
    public Points root(String id, double... position) {
        return add(id, 0, Nodes.ROOT, position);
    }

    /** Gives a point a radius other than 1, for Murray's weights in a cable-trench problem. */
    public Points radius(String id, double radius) {
        radiusById.put(Objects.requireNonNull(id, "id"), radius);
        return this;
    }

    /** Allows no link longer than this. */
    public Points cutoff(double distance) {
        cutoff = distance;
        return this;
    }

    /** The points so far as a cable-trench problem, with the costs of a unit of trench and of cable. */
    public Network buildCableTrench(double trenchCost, double cableCost) {
        return new Network(instance(CableTrenchKind.of(trenchCost, cableCost)));
    }

    /** The points so far as a k-tree problem, where k counts links. */
    public Network buildKTree(int k) {
        return new Network(instance(KTreeKind.of(k)));
    }

    /** The points so far as a directed problem under the 1-norm. With no root, the origin is added as one. */
    public Network buildDirected() {
        return new Network(Origin.added(instance(Terms.of(DirectedKind.DIRECTED))));
    }

    private Points add(String id, double prize, int flags, double[] position) {
        if (position.length == 0 || (dimensions > 0 && position.length != dimensions)) {
            throw new BadInputException("point \"" + id + "\" has " + position.length
                    + " coordinates; every point needs the same number, and one at least");
        }
        builder.addNode(Objects.requireNonNull(id, "id"), prize, flags);
        dimensions = position.length;
        positions.addElements(positions.size(), position);
        return this;
    }

    private Instance instance(Terms terms) {
        Nodes listed = builder.build(terms).nodes();
        Coordinates coordinates = new Coordinates(dimensions, positions.toDoubleArray());
        Nodes nodes = new Nodes(listed.ids(), listed.prize(), listed.flags(), coordinates);
        PointSet points = new PointSet(cutoff, radiusById.isEmpty() ? null : radii(nodes.ids()));
        return InstanceCheck.check(new Instance(terms, nodes, Edges.none(), points));
    }

    private double[] radii(Ids ids) {
        double[] radii = new double[ids.count()];
        Arrays.fill(radii, 1);
        radiusById.forEach((id, radius) -> {
            if (ids.indexOf(id) < 0) {
                throw new BadInputException("a radius is given for the unknown point \"" + id + "\"");
            }
            radii[ids.indexOf(id)] = radius;
        });
        return radii;
    }
}
