package dev.trunkline.core.fibre.local;

import static dev.trunkline.core.fibre.graph.FibreGraph.NONE;

import dev.trunkline.core.fibre.graph.FibreGraph;
import dev.trunkline.core.graph.Marks;
import java.util.Arrays;

/**
 * A forest that spans the graph, and the cost of those of its edges that carry something. Below a node that is not
 * dug, none is, so such a node can take any parent. It keeps no depths, so that a subtree moves in the time of one path.
 */
final class Trenches {
    private final FibreGraph graph;
    private final Tally tally;
    private final Alterations alterations;
    private final Trail.Ints parent;
    private final Trail.Ints parentEdge;
    private final Trail.Ints linesOn;
    private final Marks aboveFirst;
    private final Marks aboveSecond;

    Trenches(FibreGraph graph, int[] parentEdges, Alterations alterations, Trail trail, Tally tally) {
        this.alterations = alterations;
        this.graph = graph;
        this.tally = tally;
        int[] parents = new int[parentEdges.length];
        Arrays.setAll(parents, node -> parentEdges[node] == NONE ? NONE : graph.otherEnd(parentEdges[node], node));
        parent = trail.column(parents);
        parentEdge = trail.column(parentEdges.clone());
        linesOn = trail.column(graph.edgeCount(), 0);
        aboveFirst = new Marks(parents.length);
        aboveSecond = new Marks(parents.length);
    }

    int parent(int node) {
        return parent.get(node);
    }

    int parentEdge(int node) {
        return parentEdge.get(node);
    }

    int[] parentEdges() {
        return parentEdge.copy();
    }

    /** How many drops and cables run along the edge. */
    int linesOn(int edge) {
        return linesOn.get(edge);
    }

    boolean isDug(int edge) {
        return linesOn.get(edge) > 0;
    }

    /** Whether the node is an office, or a trench leads to it. */
    boolean reaches(int node) {
        return parentEdge.get(node) == NONE ? graph.isOffice(node) : isDug(parentEdge.get(node));
    }

    /** Adds a drop or a cable to an edge, or takes one away. */
    void carry(int edge, int change) {
        int before = linesOn.get(edge);
        linesOn.set(edge, before + change);
        if (before == 0 || before + change == 0) {
            tally.spend += change * graph.trench[edge];
            tally.penalty += change * alterations.ofTrench(edge);
        }
    }

    /** The lowest node above both, or {@link FibreGraph#NONE} if they are in different trees. */
    int meeting(int one, int other) {
        aboveFirst.clear();
        aboveSecond.clear();
        int first = one;
        int second = other;
        while (first != NONE || second != NONE) {
            if (first != NONE) {
                if (aboveSecond.has(first)) {
                    return first;
                }
                aboveFirst.add(first);
                first = parent.get(first);
            }
            if (second != NONE) {
                if (aboveFirst.has(second)) {
                    return second;
                }
                aboveSecond.add(second);
                second = parent.get(second);
            }
        }
        return NONE;
    }

    /** Infinite between different trees. */
    double distance(int one, int other) {
        int meeting = meeting(one, other);
        return meeting == NONE ? Double.POSITIVE_INFINITY : climb(one, meeting) + climb(other, meeting);
    }

    double depth(int node) {
        return climb(node, NONE);
    }

    private double climb(int from, int top) {
        double metres = 0;
        for (int node = from; node != top && parent.get(node) != NONE; node = parent.get(node)) {
            metres += graph.metres[parentEdge.get(node)];
        }
        return metres;
    }

    /** Lays a drop or takes it up, and returns its length, which is infinite between different trees. */
    double carryBetween(int one, int other, int change) {
        int meeting = meeting(one, other);
        return meeting == NONE
                ? Double.POSITIVE_INFINITY
                : carryUp(one, meeting, change) + carryUp(other, meeting, change);
    }

    private double carryUp(int from, int top, int change) {
        double metres = 0;
        for (int node = from; node != top; node = parent.get(node)) {
            int edge = parentEdge.get(node);
            carry(edge, change);
            metres += graph.metres[edge];
        }
        return metres;
    }

    /** Whether the path between two nodes of one tree takes the edge above a third. */
    boolean passes(int one, int other, int lowerEnd) {
        int meeting = meeting(one, other);
        return liesBelow(lowerEnd, one, meeting) || liesBelow(lowerEnd, other, meeting);
    }

    private boolean liesBelow(int wanted, int from, int top) {
        int node = from;
        while (node != top && node != wanted) {
            node = parent.get(node);
        }
        return node != top;
    }

    /** Hangs a subtree from an edge at one of its nodes. Its old top is that node, or lies above it. */
    void rehang(int node, int edge, int oldTop) {
        int child = node;
        int newEdge = edge;
        while (true) {
            int oldParent = parent.get(child);
            int oldEdge = parentEdge.get(child);
            parent.set(child, graph.otherEnd(newEdge, child));
            parentEdge.set(child, newEdge);
            if (child == oldTop) {
                return;
            }
            child = oldParent;
            newEdge = oldEdge;
        }
    }
}
