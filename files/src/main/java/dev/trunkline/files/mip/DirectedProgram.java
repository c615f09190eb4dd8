package dev.trunkline.files.mip;

import dev.trunkline.core.graph.Adjacency;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.files.mip.Mps.Sense;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.stream.IntStream;

/**
 * The zero-one program of Nastansky, Selkow and Stewart: an arc enters each required node, and no arc leaves another
 * node unless one enters it. That makes a tree only where there is no cycle. A prized node has a variable for being
 * left out.
 */
final class DirectedProgram extends IntegerProgram {
    private final Nodes nodes;
    private final Edges edges;
    private final int[] arcs;
    private final int[] tails;
    private final int[] heads;
    private final Adjacency outgoing;

    DirectedProgram(Instance instance) {
        nodes = instance.nodes();
        edges = instance.edges();
        arcs = IntStream.range(0, edges.count())
                .filter(arc ->
                        !edges.isClosed(arc) && edges.from()[arc] != edges.to()[arc] && !nodes.isRoot(edges.to()[arc]))
                .toArray();
        tails = IntStream.of(arcs).map(arc -> edges.from()[arc]).toArray();
        heads = IntStream.of(arcs).map(arc -> edges.to()[arc]).toArray();
        outgoing = Adjacency.outgoing(nodes.count(), tails, heads, arcs.length);
        refuseCycles();
    }

    /** Peels off the nodes that no arc enters. Each node that is left has a predecessor that is left too. */
    private void refuseCycles() {
        int[] entering = new int[nodes.count()];
        IntStream.of(heads).forEach(head -> entering[head]++);
        IntArrayList free =
                IntArrayList.toList(IntStream.range(0, nodes.count()).filter(node -> entering[node] == 0));
        while (!free.isEmpty()) {
            int node = free.popInt();
            for (int slot = outgoing.start()[node]; slot < outgoing.start()[node + 1]; slot++) {
                if (--entering[outgoing.neighbour()[slot]] == 0) {
                    free.add(outgoing.neighbour()[slot]);
                }
            }
        }
        int[] left = IntStream.range(0, arcs.length)
                .filter(i -> entering[tails[i]] > 0)
                .toArray();
        if (left.length > 0) {
            throw new BadInputException("the zero-one program needs a graph with no cycle, but node \""
                    + nodes.ids().get(nodeOnCycle(left)) + "\" lies on one");
        }
    }

    private int nodeOnCycle(int[] arcsLeft) {
        int[] predecessor = new int[nodes.count()];
        IntStream.of(arcsLeft).forEach(i -> predecessor[heads[i]] = tails[i]);
        int node = heads[arcsLeft[0]];
        for (int step = 0; step < nodes.count(); step++) {
            node = predecessor[node];
        }
        return node;
    }

    @Override
    public String name() {
        return "ZEROONE";
    }

    @Override
    void writeRows(Mps mps) throws IOException {
        for (int node = 0; node < nodes.count(); node++) {
            if (isWanted(node)) {
                mps.row("reach_" + (node + 1), Sense.AT_LEAST, 1);
            }
            if (isGate(node)) {
                mps.row("pass_" + (node + 1), Sense.AT_LEAST, 0);
            }
        }
    }

    @Override
    void writeColumns(Mps mps) throws IOException {
        for (int i = 0; i < arcs.length; i++) {
            mps.binary("x_e" + (arcs[i] + 1), edges.costToBuild(arcs[i]));
            if (isWanted(heads[i])) {
                mps.entry("reach_" + (heads[i] + 1), 1);
            }
            if (isGate(heads[i])) {
                mps.entry("pass_" + (heads[i] + 1), outgoing.degree(heads[i]));
            }
            if (isGate(tails[i])) {
                mps.entry("pass_" + (tails[i] + 1), -1);
            }
        }
        for (int node = 0; node < nodes.count(); node++) {
            if (isWanted(node) && !nodes.isRequired(node)) {
                mps.binary("missed_" + (node + 1), nodes.prize()[node]);
                mps.entry("reach_" + (node + 1), 1);
            }
        }
    }

    private boolean isWanted(int node) {
        return !nodes.isRoot(node) && (nodes.isRequired(node) || nodes.prize()[node] > 0);
    }

    /** Whether arcs leave the node although a tree may lack it. */
    private boolean isGate(int node) {
        return !nodes.isRoot(node) && !nodes.isRequired(node) && outgoing.degree(node) > 0;
    }
}
