package dev.trunkline.core.cabletrench.local;

import dev.trunkline.core.cabletrench.site.GraphSite;
import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.PointSite;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.cabletrench.site.UsableLinks;
import dev.trunkline.core.solve.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulated annealing over all the moves. A node's temperature is in proportion to the trenches around it, so that a
 * town and its countryside melt and freeze together.
 */
public final class Annealing {
    private static final double COOLING = 0.03;
    private static final int TRIES_PER_VISIT = 6;
    /** The share of the work that goes to searching all points for parents. */
    private static final double FAR_SHARE = 0.3;

    private static final int NODES_BETWEEN_CHECKS = 1024;
    private static final int USUALLY_SETTLED = 8;
    private static final int MOST_SETTLED = 1024;
    private static final int SWEEPS_BETWEEN_SETTLING = 16;
    /** Draws from the exponential distribution, made once since a logarithm costs as much as a move. */
    private static final double[] LENIENCE = IntStream.range(0, 1024)
            .mapToDouble(i -> -Math.log((i + 0.5) / 1024))
            .toArray();

    private final Site site;
    private final UsableLinks usableLinks;
    private final double[] cableFloor;
    private final SplittableRandom random;
    private final double[] scale;
    private final boolean hasPrizes;
    private Moves moves;
    private WorkingTree tree;

    public Annealing(Layout start, double[] cableFloor, SplittableRandom random) {
        this.site = start.site();
        this.usableLinks = site.usableLinks();
        this.cableFloor = cableFloor;
        this.random = random;
        this.moves = new Moves(start, cableFloor);
        this.tree = moves.tree();
        this.scale = localScales();
        this.hasPrizes =
                IntStream.range(0, site.nodeCount()).anyMatch(node -> site.demand(node) > 0 && !site.isRequired(node));
    }

    /** On a graph, the trench that a served node needs on average. Among points, the trenches around each. */
    private double[] localScales() {
        double[] local = new double[site.nodeCount()];
        Arrays.setAll(local, this::trenchAround);
        double dug = nodesInTree().mapToDouble(tree::trenchCost).sum();
        if (site instanceof GraphSite && dug > 0) {
            Arrays.fill(
                    local,
                    dug / nodesInTree().filter(node -> site.demand(node) > 0).count());
        }
        return local;
    }

    private IntStream nodesInTree() {
        return IntStream.range(0, site.nodeCount()).filter(tree::holds);
    }

    /** A mean that plays down the odd long link. */
    private double trenchAround(int node) {
        double roots = 0;
        for (int slot = usableLinks.first(node); slot < usableLinks.end(node); slot++) {
            int neighbour = usableLinks.neighbour()[slot];
            double length =
                    Math.max(usableLinks.trench()[slot], tree.holds(neighbour) ? tree.trenchLength(neighbour) : 0);
            roots += Math.sqrt(length) / usableLinks.degree(node);
        }
        return roots * roots * site.trenchFactor(node);
    }

    /** Cools from the given heat until either the work or the budget is spent, and returns the tree as it then is. */
    public Layout cool(double heat, long work, Budget budget) {
        double progress = 0;
        long farWork = 0;
        for (int sweep = 1; progress < 1 && !budget.isExhausted(); sweep++) {
            double present = heat * Math.pow(COOLING, progress);
            if (site instanceof PointSite points && farWork < FAR_SHARE * budget.spent()) {
                long before = budget.spent();
                moves.tryAllParents(points, node -> threshold(present * scale[node]), budget);
                farWork += budget.spent() - before;
            }
            sweep(present, budget);
            progress = Math.max(budget.fractionUsed(), (double) budget.spent() / work);
            if (hasPrizes && sweep % SWEEPS_BETWEEN_SETTLING == 0) {
                moves = new Moves(Descent.settle(tree.snapshot(), random.nextDouble(4), budget), cableFloor);
                tree = moves.tree();
            }
            tree.refresh();
            budget.spend(site.nodeCount());
        }
        return tree.snapshot();
    }

    private void sweep(double heat, Budget budget) {
        for (int node = 0; node < site.nodeCount(); node++) {
            if (!tree.isRoot(node) && usableLinks.degree(node) > 0) {
                visit(node, heat * scale[node]);
            }
            if (node % NODES_BETWEEN_CHECKS == 0) {
                budget.spend(moves.takeWork());
                if (budget.isExhausted()) {
                    return;
                }
            }
        }
        budget.spend(moves.takeWork());
    }

    private void visit(int node, double temperature) {
        if (!tree.holds(node)) {
            moves.add(node, threshold(temperature), mostSettled());
        } else if (site instanceof PointSite points) {
            for (int i = 0; i < TRIES_PER_VISIT; i++) {
                tryPoint(points, node, threshold(temperature));
            }
        } else {
            moves.follow(node, anySlot(node), threshold(temperature), mostSettled());
        }
        if (hasPrizes && tree.holds(node)) {
            moves.drop(node, threshold(temperature));
        }
    }

    private void tryPoint(PointSite points, int node, double threshold) {
        switch (below(8)) {
            case 0, 1, 2 -> moves.follow(node, anySlot(node), threshold, 1);
            case 3 -> moves.link(points, node, anyNeighbour(anyNeighbour(node)), threshold);
            case 4 -> moves.link(points, node, anyNeighbour(tree.parent(node)), threshold);
            case 5 -> moves.link(points, node, above(anyNeighbour(node)), threshold);
            case 6 ->
                moves.link(
                        points,
                        node,
                        above(below(2) == 0 ? tree.parent(node) : anyNeighbour(tree.parent(node))),
                        threshold);
            default -> moves.link(points, node, atAnyScale(node), threshold);
        }
    }

    private int above(int node) {
        return tree.holds(node) && !tree.isRoot(node) ? tree.parent(node) : node;
    }

    /** Points with near numbers lie near each other, so this draws a point at any order of distance. */
    private int atAnyScale(int node) {
        int span = 16 << below(8);
        int other = node + below(2 * span) - span;
        return other >= 0 && other < site.nodeCount() ? other : node;
    }

    private int anySlot(int node) {
        return usableLinks.first(node) + below(usableLinks.degree(node));
    }

    private int anyNeighbour(int node) {
        return usableLinks.neighbour()[anySlot(node)];
    }

    private double threshold(double temperature) {
        return temperature * LENIENCE[below(LENIENCE.length)];
    }

    /** Mostly few, and now and then many. */
    private int mostSettled() {
        return MOST_SETTLED / (1 + below(MOST_SETTLED / USUALLY_SETTLED));
    }

    /** As {@code nextInt(bound)}, without its division. */
    private int below(int bound) {
        return (int) (((random.nextLong() >>> Integer.SIZE) * bound) >>> Integer.SIZE);
    }
}
