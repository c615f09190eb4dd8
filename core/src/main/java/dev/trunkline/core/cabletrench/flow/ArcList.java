package dev.trunkline.core.cabletrench.flow;

import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.PointSite;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.cabletrench.site.UsableLinks;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every way to hang one node of a small site under another, with what its trench and one cable cost. */
record ArcList(Site site, int[] tail, int[] head, int[] edge, double[] trench, double[] cable) {
    private static final int MOST_DECIMALS = 6;
    private static final double MOST_STEPS = 1e11;

    /** An upper limit on the number of arcs. */
    static long mostArcs(Site site) {
        return site instanceof PointSite
                ? (long) site.nodeCount() * site.nodeCount()
                : site.usableLinks().edge().length;
    }

    static ArcList of(Site site) {
        List<int[]> arcs = new ArrayList<>();
        for (int head = 0; head < site.nodeCount(); head++) {
            if (!site.isRoot(head)) {
                addArcsInto(site, head, arcs);
            }
        }
        return new ArcList(
                site,
                arcs.stream().mapToInt(arc -> arc[0]).toArray(),
                arcs.stream().mapToInt(arc -> arc[1]).toArray(),
                arcs.stream().mapToInt(arc -> arc[2]).toArray(),
                arcs.stream()
                        .mapToDouble(arc -> site.trenchLength(arc[0], arc[1], arc[2]) * site.trenchFactor(arc[1]))
                        .toArray(),
                arcs.stream()
                        .mapToDouble(arc -> site.cableLength(arc[0], arc[1], arc[2]) * site.cableFactor(arc[1]))
                        .toArray());
    }

    private static void addArcsInto(Site site, int head, List<int[]> arcs) {
        if (site instanceof PointSite points) {
            // Without radii, a parent no nearer than a root has neither the shorter trench nor the shorter cable.
            int root = points.nearestRoot(head);
            points.boxes().forEachWithin(head, points.cutoff(), tail -> {
                if (points.hasRadii() || tail == root || points.distance(head, tail) < points.distance(head, root)) {
                    arcs.add(new int[] {tail, head, Layout.NO_EDGE});
                }
            });
            return;
        }
        UsableLinks usableLinks = site.usableLinks();
        for (int slot = usableLinks.first(head); slot < usableLinks.end(head); slot++) {
            arcs.add(new int[] {usableLinks.neighbour()[slot], head, usableLinks.edge()[slot]});
        }
    }

    int count() {
        return tail.length;
    }

    /** A step that every objective is a multiple of, or 0 if there is none that rounding leaves clear at this size. */
    double objectiveStep(double objective) {
        DoubleStream prizes = IntStream.range(0, site.nodeCount()).mapToDouble(site::prize);
        double[] values = Stream.of(DoubleStream.of(trench), DoubleStream.of(cable), prizes)
                .flatMapToDouble(stream -> stream)
                .filter(value -> value <= 2 * objective)
                .toArray();
        for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
            double scale = Math.pow(10, decimals);
            if (objective * scale < MOST_STEPS && DoubleStream.of(values).allMatch(value -> isWhole(value * scale))) {
                BigInteger divisor = DoubleStream.of(values)
                        .mapToObj(value -> BigInteger.valueOf(Math.round(value * scale)))
                        .reduce(BigInteger.ZERO, BigInteger::gcd);
                return divisor.doubleValue() / scale;
            }
        }
        return 0;
    }

    private static boolean isWhole(double value) {
        return Math.abs(value - Math.rint(value)) <= 4 * Math.ulp(value);
    }
}
