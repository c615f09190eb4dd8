package dev.trunkline.core.cabletrench.flow;

import dev.trunkline.core.cabletrench.site.Site;
import dev.trunkline.core.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The trees that use only some of the arcs and hold some further nodes, with a bound on their objectives. */
final class Branch {
    private final ArcList all;
    private final BitSet forced;
    private int[] arcs;
    private Adjacency outgoing;
    private double bound;

    private Branch(ArcList all, int[] arcs, BitSet forced, double bound) {
        this.all = all;
        this.arcs = arcs;
        this.forced = forced;
        this.bound = bound;
        this.outgoing = adjacency(all.tail(), all.head());
    }

    static Branch whole(ArcList all) {
        BitSet required = new BitSet();
        IntStream.range(0, all.site().nodeCount())
                .filter(all.site()::isRequired)
                .forEach(required::set);
        return new Branch(all, IntStream.range(0, all.count()).toArray(), required, 0);
    }

    Branch using(int chosen) {
        int tail = all.tail()[chosen];
        int head = all.head()[chosen];
        BitSet held = (BitSet) forced.clone();
        held.set(head);
        held.set(tail, !all.site().isRoot(tail));
        IntPredicate conflicts = arc -> all.head()[arc] == head || (all.head()[arc] == tail && all.tail()[arc] == head);
        return new Branch(all, filtered(arc -> arc == chosen || !conflicts.test(arc)), held, bound);
    }

    Branch avoiding(int chosen) {
        return new Branch(all, filtered(arc -> arc != chosen), forced, bound);
    }

    int[] arcs() {
        return arcs;
    }

    /** The arcs that leave each node, by their numbers among all arcs. */
    Adjacency outgoing() {
        return outgoing;
    }

    boolean isForced(int node) {
        return forced.get(node);
    }

    double bound() {
        return bound;
    }

    void raiseBound(double value) {
        bound = Math.max(bound, value);
    }

    void keep(IntPredicate isKept) {
        int[] kept = filtered(isKept);
        if (kept.length < arcs.length) {
            arcs = kept;
            outgoing = adjacency(all.tail(), all.head());
        }
    }

    /** Keeps the arcs on some way from a root to a node that can be served. */
    void dropDeadEnds() {
        Site site = all.site();
        BitSet fed = reached(outgoing, site::isRoot);
        BitSet useful = reached(adjacency(all.head(), all.tail()), node -> site.demand(node) > 0);
        keep(arc -> fed.get(all.tail()[arc]) && useful.get(all.head()[arc]));
    }

    private BitSet reached(Adjacency links, IntPredicate isSource) {
        IntArrayList waiting =
                IntArrayList.toList(IntStream.range(0, all.site().nodeCount()).filter(isSource));
        BitSet reached = new BitSet();
        waiting.forEach(reached::set);
        while (!waiting.isEmpty()) {
            int node = waiting.popInt();
            for (int slot = links.start()[node]; slot < links.start()[node + 1]; slot++) {
                if (!reached.get(links.neighbour()[slot])) {
                    reached.set(links.neighbour()[slot]);
                    waiting.add(links.neighbour()[slot]);
                }
            }
        }
        return reached;
    }

    private int[] filtered(IntPredicate isKept) {
        return IntStream.of(arcs).filter(isKept).toArray();
    }

    private Adjacency adjacency(int[] from, int[] to) {
        Adjacency adjacency = Adjacency.outgoing(
                all.site().nodeCount(),
                IntStream.of(arcs).map(arc -> from[arc]).toArray(),
                IntStream.of(arcs).map(arc -> to[arc]).toArray(),
                arcs.length);
        Arrays.setAll(adjacency.edge(), slot -> arcs[adjacency.edge()[slot]]);
        return adjacency;
    }
}
