package dev.trunkline.core.directed;

import dev.trunkline.core.solve.Bounds;

/** A part of a graph that can be solved alone, with its best tree and bound. The lanes of a process share it. */
final class Part {
    private final Digraph graph;
    private Arborescence tree;
    private double objective;
    private double lowerBound;

    Part(Arborescence first) {
        graph = first.graph();
        tree = first;
        objective = first.objective();
        lowerBound = graph.nodeCount() == 2 ? objective : 0;
    }

    Digraph graph() {
        return graph;
    }

    synchronized void offer(Arborescence found) {
        double value = found.objective();
        if (value < objective) {
            tree = found;
            objective = value;
        }
    }

    synchronized void raiseBound(double bound) {
        lowerBound = Math.max(lowerBound, bound);
    }

    synchronized Arborescence tree() {
        return tree;
    }

    synchronized double objective() {
        return objective;
    }

    synchronized double lowerBound() {
        return Bounds.checked(lowerBound, objective);
    }

    synchronized boolean isSolved() {
        return lowerBound >= objective;
    }
}
