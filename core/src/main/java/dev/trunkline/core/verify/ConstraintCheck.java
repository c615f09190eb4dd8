package dev.trunkline.core.verify;

import static dev.trunkline.core.model.Constraints.plain;

import dev.trunkline.core.model.Constraints;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Layer;
import dev.trunkline.core.model.Nodes;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Holds a design of any problem to the budget, the coverage and the reach. */
final class ConstraintCheck {
    /** Above what the solvers allow themselves, since they add up in another order. */
    private static final double TOLERANCE = 2 * Constraints.ROUNDING;

    private final Forest forest;
    private final Faults faults;
    private final Nodes nodes;
    private final Constraints constraints;

    ConstraintCheck(Forest forest, Faults faults) {
        this.forest = forest;
        this.faults = faults;
        this.nodes = forest.nodes();
        this.constraints = Constraints.of(forest.instance().terms());
    }

    /** Returns the costing with its homes and its goal. */
    Costing judge(Costing costing) {
        if (costing.spend() > constraints.budget() * (1 + TOLERANCE)) {
            faults.add("the design spends " + plain(costing.spend()) + ", and the budget is "
                    + plain(constraints.budget()));
        }
        double all = constraints.coverage() > 0 ? nodes.homesInAll() : 0;
        double homes = nodes.homesAt(served(), costing.nodesServed());
        if (homes < constraints.coverage() * all * (1 - TOLERANCE)) {
            faults.addOwed("the design serves " + plain(homes) + " of " + plain(all) + " homes, and the coverage is "
                    + BigDecimal.valueOf(constraints.coverage())
                            .movePointRight(2)
                            .stripTrailingZeros()
                            .toPlainString() + "%");
        }
        // The rules of a problem with layers follow its cables, which may double back.
        if (constraints.hasReach() && forest.layers().isEmpty()) {
            checkReach(costing.nodesWanted() > 0
                    && IntStream.range(0, nodes.count()).noneMatch(this::isMarked));
        }
        return costing.with(homes, constraints.prizesAlone());
    }

    private boolean isMarked(int node) {
        return nodes.isRequired(node) || nodes.prize()[node] > 0;
    }

    /** The last layer holds those that a problem serves. With no layers, the tree serves all that it holds. */
    private IntStream served() {
        List<Layer> layers = forest.layers();
        return IntStream.of(
                layers.isEmpty()
                        ? forest.ownNodes()
                        : layers.get(layers.size() - 1).nodes());
    }

    private void checkReach(boolean servesAll) {
        double[] cable = cableFromRoots();
        served().filter(node -> servesAll || isMarked(node) || nodes.homes(node) > 0)
                .filter(node -> cable[node] > constraints.reach() * (1 + TOLERANCE))
                .forEach(node -> faults.add("node " + forest.name(node) + " has " + plain(cable[node])
                        + " of cable to its root, and the reach is " + plain(constraints.reach())));
    }

    /** NaN where no root is joined, which is a fault already. */
    private double[] cableFromRoots() {
        Int2ObjectOpenHashMap<IntArrayList> connectionsAt = new Int2ObjectOpenHashMap<>();
        for (int connection = 0; connection < forest.connectionCount(); connection++) {
            connectionsAt
                    .computeIfAbsent(forest.from(connection), unused -> new IntArrayList())
                    .add(connection);
            connectionsAt
                    .computeIfAbsent(forest.to(connection), unused -> new IntArrayList())
                    .add(connection);
        }
        double[] cable = new double[forest.nodeCount()];
        Arrays.fill(cable, Double.NaN);
        IntArrayList outwards = new IntArrayList(nodes.roots());
        outwards.intStream().forEach(root -> cable[root] = 0);
        for (int i = 0; i < outwards.size(); i++) {
            int near = outwards.getInt(i);
            for (int connection :
                    connectionsAt.getOrDefault(near, new IntArrayList()).toIntArray()) {
                int far = forest.from(connection) == near ? forest.to(connection) : forest.from(connection);
                if (Double.isNaN(cable[far])) {
                    cable[far] = cable[near] + length(connection);
                    outwards.add(far);
                }
            }
        }
        return cable;
    }

    private double length(int connection) {
        Instance instance = forest.instance();
        return instance.points() == null
                ? instance.edges().cableLength(forest.edge(connection))
                : forest.links().length(forest.from(connection), forest.to(connection));
    }
}
