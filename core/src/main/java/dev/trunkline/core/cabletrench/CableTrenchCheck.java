package dev.trunkline.core.cabletrench;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.cabletrench.site.PointSite;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the cable-trench problem asks of a well-formed instance. */
final class CableTrenchCheck {
    private static final double LARGEST_TOTAL = 1e300;
    private static final double LARGEST_COORDINATE = 1e150;

    private static final int MOST_CABLES = 1_000_000_000;

    private CableTrenchCheck() {}

    static void check(Instance instance) {
        if (instance.nodes().roots().length == 0) {
            throw new BadInputException(
                    "a cable-trench problem needs a root; mark a node as one, or name it with --root");
        }
        if (instance.terms().isOn(CableTrenchKind.CABLE_PER_HOME)) {
            checkHomes(instance);
        }
        PointSet points = instance.points();
        if (points == null) {
            checkTotal(
                    instance,
                    IntStream.range(0, instance.edges().count())
                                    .mapToDouble(instance.edges()::cableLength)
                                    .sum()
                            * instance.terms().cableFactor());
        } else {
            checkPoints(instance, points);
        }
        if (points == null || Double.isFinite(points.cutoff())) {
            checkReach(instance);
        }
    }

    private static void checkHomes(Instance instance) {
        Nodes nodes = instance.nodes();
        boolean allRequired = Site.requiresAll(nodes);
        double total = 0;
        for (int node = 0; node < nodes.count(); node++) {
            if (!nodes.isRoot(node) && (allRequired || nodes.isRequired(node) || nodes.prize()[node] > 0)) {
                double cables = CableTrenchKind.cablesTo(instance, node);
                if (cables < 1 || cables != Math.rint(cables)) {
                    throw new BadInputException(name(instance, node) + " has " + cables
                            + " homes, but a cable for each home needs a whole number from 1");
                }
                total += cables;
            }
        }
        if (total > MOST_CABLES) {
            throw new BadInputException(
                    "a cable for each home allows " + MOST_CABLES + " homes in all, not " + (long) total);
        }
    }

    private static void checkPoints(Instance instance, PointSet points) {
        Nodes nodes = instance.nodes();
        double[] values = Objects.requireNonNull(nodes.coordinates()).values();
        double extent = DoubleStream.of(values).map(Math::abs).max().orElse(0);
        if (extent > LARGEST_COORDINATE) {
            throw new BadInputException("a coordinate is beyond 1e150; use a larger unit");
        }
        double[] radii = points.radius();
        double rates = 0;
        for (int node = 0; node < nodes.count(); node++) {
            double radius = radii == null || nodes.isRoot(node) ? 1 : radii[node];
            if (radius == 0) {
                throw new BadInputException(name(instance, node) + " has a radius of 0, which makes its cable endless");
            }
            rates += instance.terms().trenchFactor() * radius * radius
                    + instance.terms().cableFactor() / radius;
        }
        checkTotal(instance, rates * extent);
    }

    /** Every node's cable may run along every link. */
    private static void checkTotal(Instance instance, double alongAllLinks) {
        if (!(alongAllLinks
                        * (instance.terms().isOn(CableTrenchKind.CABLE_PER_HOME)
                                ? MOST_CABLES
                                : instance.nodes().count())
                <= LARGEST_TOTAL)) {
            throw new BadInputException("the cables and trenches could add up to more than 1e300; use a larger unit");
        }
    }

    private static void checkReach(Instance instance) {
        Site site = Site.of(instance);
        BitSet reached = site.reachable();
        int[] stranded = IntStream.range(0, site.nodeCount())
                .filter(node -> site.isRequired(node) && !reached.get(node))
                .map(site::original)
                .sorted()
                .toArray();
        if (stranded.length > 0) {
            String others = stranded.length > 1 ? " and " + (stranded.length - 1) + " more" : "";
            String means = site instanceof PointSite points ? " by links within the cut-off of " + points.cutoff() : "";
            String reason =
                    Site.requiresAll(instance.nodes()) ? "; with no node required or prized, all are required" : "";
            throw new InfeasibleException("required " + name(instance, stranded[0]) + others
                    + " cannot be reached from a root" + means + reason);
        }
    }

    private static String name(Instance instance, int node) {
        return "node \"" + instance.nodes().ids().get(node) + "\"";
    }
}
