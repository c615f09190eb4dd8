package dev.trunkline.files.mip;

import dev.trunkline.core.cabletrench.site.Layout;
import dev.trunkline.core.cabletrench.site.PointSite;
import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.files.mip.Mps.Sense;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The flow programs of Vasko et al. (MFCTP, MFGCTP) and Landquist et al. (MFGSCTP): x counts the cables along a link in
 * one direction, and y says whether it is dug. With radii a trench's cost depends on its direction, so each has its own
 * y. A prized node has a variable for being left out, and then no cable may enter it.
 */
final class CableTrenchProgram extends IntegerProgram {
    private static final int MOST_POINT_LINKS = 1_000_000;

    private final Instance instance;
    private final Site site;
    private final List<Trench> trenches = new ArrayList<>();
    private final int cables;

    /** One y. Cables may run from one end to the other, and back too unless it is one-way. */
    private record Trench(String name, int from, int to, int edge, boolean oneWay) {}

    CableTrenchProgram(Instance instance) {
        this.instance = instance;
        this.site = Site.of(instance);
        this.cables = IntStream.range(0, site.nodeCount()).map(site::demand).sum();
        if (site instanceof PointSite points) {
            addLinks(points);
        } else {
            addEdges(instance.edges());
        }
    }

    private void addEdges(Edges edges) {
        for (int edge = 0; edge < edges.count(); edge++) {
            int from = edges.from()[edge];
            int to = edges.to()[edge];
            if (!edges.isClosed(edge) && from != to && !(site.isRoot(from) && site.isRoot(to))) {
                trenches.add(new Trench("e" + (edge + 1), from, to, edge, false));
            }
        }
    }

    private void addLinks(PointSite points) {
        for (int point = 0; point < site.nodeCount(); point++) {
            int from = point;
            points.boxes().forEachWithin(from, points.cutoff(), to -> {
                boolean isOwnTrench = points.hasRadii() || site.isRoot(from) || number(from) < number(to);
                if (isOwnTrench && !site.isRoot(to)) {
                    trenches.add(
                            new Trench(number(from) + "_" + number(to), from, to, Layout.NO_EDGE, points.hasRadii()));
                }
            });
            if (trenches.size() > MOST_POINT_LINKS) {
                throw new BadInputException("the program would have more than " + MOST_POINT_LINKS
                        + " links between points; leave the long ones out with --cutoff");
            }
        }
    }

    @Override
    public String name() {
        if (!site.isSpanning()) {
            return "MFGSCTP";
        }
        boolean hasOneLength = trenches.stream()
                .allMatch(trench -> !trench.oneWay()
                        && (instance.points() != null
                                || instance.edges().costToBuild(trench.edge())
                                        == instance.edges().cableLength(trench.edge())));
        return hasOneLength ? "MFCTP" : "MFGCTP";
    }

    @Override
    void writeRows(Mps mps) throws IOException {
        mps.row("supply", Sense.EQUAL, cables);
        for (int node = 0; node < site.nodeCount(); node++) {
            if (!site.isRoot(node)) {
                mps.row("flow_" + number(node), Sense.EQUAL, -site.demand(node));
            }
            if (isOptional(node)) {
                mps.row("enter_" + number(node), Sense.AT_MOST, cables);
            }
        }
        mps.row("fewest", Sense.AT_LEAST, (double)
                IntStream.range(0, site.nodeCount()).filter(site::isRequired).count());
        mps.row("most", Sense.AT_MOST, site.nodeCount() - site.roots().length);
        for (Trench trench : trenches) {
            mps.row("dug_" + trench.name(), Sense.AT_LEAST, 0);
        }
    }

    @Override
    void writeColumns(Mps mps) throws IOException {
        for (Trench trench : trenches) {
            writeCables(mps, "x_", trench, trench.from(), trench.to());
            if (!trench.oneWay()) {
                writeCables(mps, "xback_", trench, trench.to(), trench.from());
            }
        }
        for (Trench trench : trenches) {
            double length = site.trenchLength(trench.from(), trench.to(), trench.edge());
            mps.binary("y_" + trench.name(), length * site.trenchFactor(trench.to()));
            mps.entry("fewest", 1);
            mps.entry("most", 1);
            mps.entry("dug_" + trench.name(), cables);
        }
        for (int node = 0; node < site.nodeCount(); node++) {
            if (isOptional(node)) {
                mps.binary("missed_" + number(node), site.prize(node));
                mps.entry("supply", site.demand(node));
                mps.entry("flow_" + number(node), -site.demand(node));
                mps.entry("enter_" + number(node), cables);
            }
        }
    }

    private void writeCables(Mps mps, String prefix, Trench trench, int from, int to) throws IOException {
        if (site.isRoot(to)) {
            return;
        }
        mps.continuous(prefix + trench.name(), site.cableLength(from, to, trench.edge()) * site.cableFactor(to));
        mps.entry(site.isRoot(from) ? "supply" : "flow_" + number(from), 1);
        mps.entry("flow_" + number(to), -1);
        mps.entry("dug_" + trench.name(), -1);
        if (isOptional(to)) {
            mps.entry("enter_" + number(to), 1);
        }
    }

    private boolean isOptional(int node) {
        return site.demand(node) > 0 && !site.isRequired(node);
    }

    private int number(int node) {
        return site.original(node) + 1;
    }
}
