package dev.trunkline.core.constrained.local;

import dev.trunkline.core.constrained.graph.Outcome;
import dev.trunkline.core.constrained.graph.RootedTree;
import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.graph.Marks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A tree that is changed in place, one node at a time, with running totals. */
final class WorkingTree {
    static final int NONE = -1;

    final int root;
    final int[] arcInto;
    final int[] firstChild;
    final int[] nextSibling;
    final double[] depth;
    final double[] cableCost;
    final IntArrayList members = new IntArrayList();
    double spend;
    double missed;
    double homes;

    private final RouteGraph graph;
    private final int[] previousSibling;
    private final int[] placeAmongMembers;
    private final int[] savedArcs;
    private final IntArrayList changedSinceSaved = new IntArrayList();
    private final Marks isChanged;

    WorkingTree(RouteGraph graph, RootedTree start) {
        this.graph = graph;
        root = start.root();
        arcInto = RootedTree.noArcs(graph);
        firstChild = new int[graph.nodeCount];
        nextSibling = new int[graph.nodeCount];
        previousSibling = new int[graph.nodeCount];
        placeAmongMembers = new int[graph.nodeCount];
        depth = new double[graph.nodeCount];
        cableCost = new double[graph.nodeCount];
        savedArcs = start.copyOfArcs();
        isChanged = new Marks(graph.nodeCount);
        Arrays.fill(firstChild, NONE);
        arcInto[root] = RootedTree.TOP;
        IntStream.of(start.topDown()).skip(1).forEach(node -> add(start.arcInto(node)));
        Outcome measured = start.outcome();
        spend = measured.spend();
        missed = measured.missed();
        homes = measured.homes();
    }

    boolean holds(int node) {
        return arcInto[node] != RootedTree.OUT;
    }

    int parent(int node) {
        return graph.tail[arcInto[node]];
    }

    boolean hasOneChild(int node) {
        return firstChild[node] != NONE && nextSibling[firstChild[node]] == NONE;
    }

    /** Whether the node is more than a step on the way to another. */
    boolean isKey(int node) {
        return graph.wanted[node] || !hasOneChild(node);
    }

    double ownSpend(int node) {
        return graph.trench[arcInto[node]] + graph.cables[node] * cableCost[node];
    }

    /** Adds the arc's head as a leaf. */
    void add(int arc) {
        int node = graph.head[arc];
        placeAmongMembers[node] = members.size();
        members.add(node);
        hang(arc);
        measure(node);
        spend += ownSpend(node);
        missed -= graph.prize[node];
        homes += graph.homes[node];
    }

    /** Removes a node. What hangs from it must be removed or hung elsewhere too. */
    void remove(int node) {
        spend -= ownSpend(node);
        missed += graph.prize[node];
        homes -= graph.homes[node];
        unhang(node);
        int last = members.popInt();
        if (last != node) {
            members.set(placeAmongMembers[node], last);
            placeAmongMembers[last] = placeAmongMembers[node];
        }
    }

    /** Links the arc's head to its tail, and leaves the totals and the depths to the caller. */
    void hang(int arc) {
        int node = graph.head[arc];
        int parent = graph.tail[arc];
        arcInto[node] = arc;
        noteChange(node);
        previousSibling[node] = NONE;
        nextSibling[node] = firstChild[parent];
        if (firstChild[parent] != NONE) {
            previousSibling[firstChild[parent]] = node;
        }
        firstChild[parent] = node;
    }

    void unhang(int node) {
        if (previousSibling[node] == NONE) {
            firstChild[parent(node)] = nextSibling[node];
        } else {
            nextSibling[previousSibling[node]] = nextSibling[node];
        }
        if (nextSibling[node] != NONE) {
            previousSibling[nextSibling[node]] = previousSibling[node];
        }
        arcInto[node] = RootedTree.OUT;
        noteChange(node);
    }

    private void noteChange(int node) {
        if (!isChanged.has(node)) {
            isChanged.add(node);
            changedSinceSaved.add(node);
        }
    }

    /** Remembers the tree as it is, in time linear in what has changed since it last did. */
    void save() {
        changedSinceSaved.forEach(node -> savedArcs[node] = arcInto[node]);
        changedSinceSaved.clear();
        isChanged.clear();
    }

    RootedTree saved() {
        return new RootedTree(graph, root, savedArcs.clone());
    }

    /** Sets the node's depth and cable cost from its parent's. */
    void measure(int node) {
        depth[node] = depth[parent(node)] + graph.length[arcInto[node]];
        cableCost[node] = cableCost[parent(node)] + graph.cable[arcInto[node]];
    }

    RootedTree toTree() {
        return new RootedTree(graph, root, arcInto.clone());
    }
}
