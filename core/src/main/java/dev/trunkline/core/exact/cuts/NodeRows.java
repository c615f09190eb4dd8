package dev.trunkline.core.exact.cuts;

import dev.trunkline.core.solve.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/**
 * The rows about single nodes: a node is entered once at most, an arc leaves it only if another enters it, and one with no
 * prize is no leaf. Only the last excludes any tree, and some best tree obeys it. The others speed up the cuts.
 */
final class NodeRows {
    private final Network network;
    private final Program program;
    private final int[] start;
    private final int[] twin;

    NodeRows(Network network, Program program) {
        this.network = network;
        this.program = program;
        start = network.arcs().start();
        twin = network.twin();
    }

    void separate(double tolerance, Budget budget) {
        for (int node = 0; node < network.nodeCount(); node++) {
            if (node != network.root()) {
                separate(node, tolerance);
            }
        }
        budget.spend(3L * network.arcCount() + program.takeWork());
    }

    private void separate(int node, double tolerance) {
        double entering = 0;
        double leaving = 0;
        for (int arc = start[node]; arc < start[node + 1]; arc++) {
            entering += program.value(arc);
            leaving += program.value(twin[arc]);
        }
        boolean prized = network.prize()[node] > 0;
        if (entering + program.value(network.leavingOut(node)) > 1 + tolerance) {
            add(
                    IntStream.empty(),
                    prized ? IntStream.concat(arcsInto(node), IntStream.of(network.leavingOut(node))) : arcsInto(node),
                    -1);
        }
        if (!prized && entering > leaving + tolerance) {
            add(arcsInto(node).map(arc -> twin[arc]), arcsInto(node), 0);
        }
        for (int arc = start[node]; arc < start[node + 1]; arc++) {
            if (program.value(arc) + program.value(twin[arc]) > entering + tolerance) {
                int back = arc;
                add(arcsInto(node).filter(other -> other != back), IntStream.of(twin[arc]), 0);
            }
        }
    }

    private IntStream arcsInto(int node) {
        return IntStream.range(start[node], start[node + 1]);
    }

    private void add(IntStream added, IntStream subtracted, int least) {
        IntArrayList variables = new IntArrayList();
        added.filter(variable -> !program.isDropped(variable)).forEach(variables::add);
        int addedCount = variables.size();
        subtracted.filter(variable -> !program.isDropped(variable)).forEach(variables::add);
        program.add(new Row(variables.toIntArray(), addedCount, least));
    }
}
