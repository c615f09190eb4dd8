package dev.trunkline.core.directed.verify;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.verify.Faults;
import dev.trunkline.core.verify.Forest;
import dev.trunkline.core.verify.Links;
import dev.trunkline.core.verify.Rules;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * A well-shaped forest whose arcs all point away from the roots. It costs its arcs, plus the prizes left out. Between
 * points, a link costs its length under the 1-norm, and on no axis may it lead back towards the root.
 */
public final class DirectedRules implements Rules {
    @Override
    public Costing judge(Forest forest, Faults faults) {
        int[] roots = forest.nodes().roots();
        boolean points = forest.instance().points() != null;
        if (roots.length == 0 || (points && roots.length > 1)) {
            throw new BadInputException("a directed problem needs " + (points ? "exactly one root" : "a root")
                    + ": mark one in the instance, or give --root");
        }
        checkDirections(forest, faults);
        double built = points ? checkLinks(forest, roots[0], faults) : forest.costToBuild();
        Nodes nodes = forest.nodes();
        boolean allRequired = points
                && IntStream.range(0, nodes.count()).noneMatch(node -> !nodes.isRoot(node) && isWanted(nodes, node));
        // These keep compensated sums.
        DoubleSummaryStatistics won = new DoubleSummaryStatistics();
        DoubleSummaryStatistics missed = new DoubleSummaryStatistics();
        for (int node = 0; node < nodes.count(); node++) {
            boolean implied = allRequired && !nodes.isRoot(node);
            if (implied || isWanted(nodes, node)) {
                (forest.holds(node) ? won : missed).accept(nodes.prize()[node]);
            }
            if (implied && !forest.holds(node)) {
                faults.add("point " + forest.name(node) + " is left out");
            }
        }
        int served = (int) won.getCount();
        int wanted = served + (int) missed.getCount();
        return new Costing(Costing.linesOfTree(built, 0, missed.getSum()), won.getSum(), served, wanted);
    }

    private static boolean isWanted(Nodes nodes, int node) {
        return nodes.isRequired(node) || nodes.prize()[node] > 0;
    }

    /** A tree's arcs all point away from its root if none enters the root and no two enter one node. */
    private static void checkDirections(Forest forest, Faults faults) {
        BitSet entered = new BitSet();
        for (int i = 0; i < forest.connectionCount(); i++) {
            int head = forest.to(i);
            if (head < forest.nodes().count() && forest.nodes().isRoot(head)) {
                faults.add(forest.describe(i) + " points into a root");
            } else if (entered.get(head)) {
                faults.add(forest.describe(i) + " is a second arc into its node, so one points the wrong way");
            }
            entered.set(head);
        }
    }

    /** Returns the links' length. */
    private static double checkLinks(Forest forest, int root, Faults faults) {
        Links links = forest.links();
        DoubleSummaryStatistics length = new DoubleSummaryStatistics();
        for (int i = 0; i < forest.connectionCount(); i++) {
            boolean monotone = true;
            for (int axis = 0; axis < links.dimensions(); axis++) {
                double origin = links.coordinate(root, axis);
                double from = links.coordinate(forest.from(i), axis);
                double to = links.coordinate(forest.to(i), axis);
                monotone &= (origin <= from && from <= to) || (origin >= from && from >= to);
                length.accept(Math.abs(to - from));
            }
            if (!monotone) {
                faults.add(forest.describe(i) + " leads back towards the origin");
            }
        }
        return length.getSum();
    }
}
