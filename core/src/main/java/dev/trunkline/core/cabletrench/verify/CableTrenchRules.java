package dev.trunkline.core.cabletrench.verify;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Costing;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import dev.trunkline.core.verify.Faults;
import dev.trunkline.core.verify.Forest;
import dev.trunkline.core.verify.Rules;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** A rooted forest costs its trenches, a cable from the root to each served node or home, and the prizes that it leaves out. */
public final class CableTrenchRules implements Rules {
    @Override
    public Costing judge(Forest forest, Faults faults) {
        Nodes nodes = forest.nodes();
        if (nodes.roots().length == 0) {
            throw new BadInputException("a cable-trench problem needs a root; name one with --root");
        }
        boolean allRequired = IntStream.range(0, nodes.count()).noneMatch(node -> isMarked(nodes, node));
        Walk walk = new Walk(forest);
        double[] cablesAt = new double[forest.nodeCount()];
        DoubleSummaryStatistics won = new DoubleSummaryStatistics();
        DoubleSummaryStatistics missed = new DoubleSummaryStatistics();
        for (int node = 0; node < nodes.count(); node++) {
            if (allRequired ? nodes.isRoot(node) : !isMarked(nodes, node)) {
                continue;
            }
            (forest.holds(node) ? won : missed).accept(nodes.prize()[node]);
            if (forest.holds(node)) {
                cablesAt[node] = CableTrenchKind.cablesTo(forest.instance(), node);
            } else if (allRequired) {
                faults.addOwed(
                        "node " + forest.name(node) + " is left out; with none required or prized, all are required");
            }
        }
        double built = forest.instance().terms().trenchFactor() * walk.trench.getSum();
        double cables = forest.instance().terms().cableFactor() * walk.cableLength(cablesAt);
        int served = (int) won.getCount();
        return new Costing(
                Costing.linesOfTree(built, cables, missed.getSum()),
                won.getSum(),
                served,
                served + (int) missed.getCount());
    }

    private static boolean isMarked(Nodes nodes, int node) {
        return nodes.isRequired(node) || nodes.prize()[node] > 0;
    }

    /** Measures the forest outwards from its roots, since Murray's weights depend on which end of a link is the far one. */
    private static final class Walk {
        private static final int NONE = -1;

        private final Forest forest;
        private final IntArrayList outwards;
        private final int[] nearEnd;
        private final double[] cableAbove;
        private final DoubleSummaryStatistics trench = new DoubleSummaryStatistics();
        /** Each node's connections as a linked list of their ends: end 2c is connection c's start, 2c + 1 its finish. */
        private final int[] firstEnd;

        private final int[] nextEnd;

        Walk(Forest forest) {
            this.forest = forest;
            outwards = new IntArrayList(forest.nodes().roots());
            nearEnd = new int[forest.nodeCount()];
            cableAbove = new double[forest.nodeCount()];
            Arrays.fill(nearEnd, NONE);
            firstEnd = new int[forest.nodeCount()];
            nextEnd = new int[2 * forest.connectionCount()];
            Arrays.fill(firstEnd, NONE);
            for (int end = 0; end < nextEnd.length; end++) {
                nextEnd[end] = firstEnd[nodeAt(end)];
                firstEnd[nodeAt(end)] = end;
            }
            spreadFromRoots();
        }

        /** Counts the cables through each connection, since adding lengths along a long path would lose digits. */
        double cableLength(double[] cablesAt) {
            DoubleSummaryStatistics length = new DoubleSummaryStatistics();
            for (int i = outwards.size() - 1; nearEnd[outwards.getInt(i)] != NONE; i--) {
                int far = outwards.getInt(i);
                length.accept(cablesAt[far] * cableAbove[far]);
                cablesAt[nearEnd[far]] += cablesAt[far];
            }
            return length.getSum();
        }

        private int nodeAt(int end) {
            return end % 2 == 0 ? forest.from(end / 2) : forest.to(end / 2);
        }

        private void spreadFromRoots() {
            BitSet reached = new BitSet();
            outwards.intStream().forEach(reached::set);
            for (int i = 0; i < outwards.size(); i++) {
                int near = outwards.getInt(i);
                for (int end = firstEnd[near]; end != NONE; end = nextEnd[end]) {
                    int far = nodeAt(end ^ 1);
                    if (!reached.get(far)) {
                        reached.set(far);
                        outwards.add(far);
                        nearEnd[far] = near;
                        measure(end / 2, near, far);
                    }
                }
            }
        }

        private void measure(int connection, int near, int far) {
            Instance instance = forest.instance();
            PointSet points = instance.points();
            if (points == null) {
                trench.accept(instance.edges().costToBuild(forest.edge(connection)));
                cableAbove[far] = instance.edges().cableLength(forest.edge(connection));
                return;
            }
            double[] radii = points.radius();
            double radius = radii == null || far >= radii.length ? 1 : radii[far];
            double length = forest.links().length(near, far);
            trench.accept(length * radius * radius);
            cableAbove[far] = length / radius;
        }
    }
}
