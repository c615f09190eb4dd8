package dev.trunkline.core.constrained.local;

import dev.trunkline.core.constrained.graph.RouteGraph;
import dev.trunkline.core.graph.Marks;
import dev.trunkline.core.graph.MinHeap;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Finds the cheapest path from a tree to a node within a length. It searches backwards from the node, and passes a node
 * again when it arrives by a dearer but clearly shorter path.
 */
final class PathSearch {
    /** With lengths that all differ, a node would otherwise be passed very often. */
    private static final int MOST_PASSES = 40;

    private static final int NONE = -1;

    /** Nodes of the tree that a path may neither pass nor start from. */
    final Marks barred;

    /** Nodes of the tree that a path may pass as if they were outside it. */
    final Marks freed;

    /** The arcs of the path that was found last, from the tree outwards. */
    final IntArrayList arcs = new IntArrayList();

    long work;

    private final RouteGraph graph;
    private final WorkingTree tree;
    private final double clearlyShorter;
    private final MinHeap queue = new MinHeap();
    private final Marks passed;
    private final double[] lengthWhenPassed;
    private final IntArrayList labelArc = new IntArrayList();
    private final IntArrayList labelBefore = new IntArrayList();
    private final DoubleArrayList labelLength = new DoubleArrayList();

    PathSearch(RouteGraph graph, WorkingTree tree) {
        this.graph = graph;
        this.tree = tree;
        clearlyShorter = graph.mostCable / MOST_PASSES;
        barred = new Marks(graph.nodeCount);
        freed = new Marks(graph.nodeCount);
        passed = new Marks(graph.nodeCount);
        lengthWhenPassed = new double[graph.nodeCount];
    }

    /**
     * Returns whether there is a path.
     *
     * @param load the cables that will run to the node from the root
     * @param mostDepth the most length from the root to the node
     * @param mostCost what the path and those cables must cost less than
     */
    boolean find(int end, double load, double mostDepth, double mostCost, int bannedArc) {
        passed.clear();
        queue.clear();
        labelArc.clear();
        labelBefore.clear();
        labelLength.clear();
        queue.push(label(NONE, NONE, 0), 0);
        double least = mostCost;
        int found = NONE;
        while (!queue.isEmpty() && queue.minKey() < least) {
            double cost = queue.minKey();
            int label = queue.pop();
            int node = label == 0 ? end : graph.tail[labelArc.getInt(label)];
            double length = labelLength.getDouble(label);
            if (isBeaten(node, length)) {
                continue;
            }
            passed.add(node);
            lengthWhenPassed[node] = length;
            work += 4;
            for (int arc = graph.start[node]; arc < graph.start[node + 1] && cost + graph.trench[arc] < least; arc++) {
                work++;
                int next = graph.tail[arc];
                double longer = length + graph.length[arc];
                double dearer = cost + graph.trench[arc] + load * graph.cable[arc];
                if (arc == bannedArc || barred.has(next)) {
                    continue;
                }
                if (tree.holds(next) && !freed.has(next)) {
                    if (tree.depth[next] + longer <= mostDepth && dearer + load * tree.cableCost[next] < least) {
                        least = dearer + load * tree.cableCost[next];
                        found = label(arc, label, longer);
                    }
                } else if (graph.shortest.distance()[next] + longer <= mostDepth
                        && dearer + load * graph.cableFloor[next] < least
                        && !isBeaten(next, longer)) {
                    queue.push(label(arc, label, longer), dearer);
                }
            }
        }
        arcs.clear();
        for (int label = found; label > 0; label = labelBefore.getInt(label)) {
            arcs.add(labelArc.getInt(label));
        }
        return found != NONE;
    }

    private boolean isBeaten(int node, double length) {
        return passed.has(node) && length >= lengthWhenPassed[node] - clearlyShorter;
    }

    private int label(int arc, int before, double length) {
        labelArc.add(arc);
        labelBefore.add(before);
        labelLength.add(length);
        return labelArc.size() - 1;
    }
}
